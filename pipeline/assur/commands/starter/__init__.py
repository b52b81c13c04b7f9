"""What `assur init` writes. In the templates, `<<name>>` is an entry of the catalogue's `init.text`."""
