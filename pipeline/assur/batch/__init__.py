"""Internal. Works through the specs that a command names, and through their variants.

A run in which nothing has changed must not import the reader or NumPy, so `work` is imported only where it is needed.
"""
