"""Internal. The command `assur`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from assur.commands import build, check, diff, init, new
from assur.console import print_line, say, tolerate_any_console
from assur.messages import message
from assur.version import __version__

_COMMANDS = {"build": build, "check": check, "diff": diff, "new": new, "init": init}
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    tolerate_any_console()
    options = _parser().parse_args(arguments)
    try:
        return int(_COMMANDS[options.command].run(options))
    except KeyboardInterrupt:
        print_line(message("cli.batch.interrupted"), sys.stderr)
        return _INTERRUPTED


def _parser() -> argparse.ArgumentParser:
    about, statuses = say(message("cli.help.about")), say(message("cli.help.statuses"))
    parser = argparse.ArgumentParser("assur", description=about, epilog=statuses)
    parser.add_argument("--version", action="version", version=f"assur {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in _COMMANDS.items():
        about = say(message(f"cli.help.{name}"))
        module.add_arguments(commands.add_parser(name, help=about, description=about))
    return parser
