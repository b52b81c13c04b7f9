"""Internal. A module for each command, with `add_arguments(parser)` and `run(options)`, which gives the exit status.

All are imported at every start, so each imports its libraries only in `run`.
"""
