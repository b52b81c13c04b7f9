"""Internal. The command `assur`."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from assur.commands import build, check, diff, init, new
from assur.console import print_line, say, tolerate_any_console
from assur.messages import message
from assur.version import __version__

_COMMANDS = {"build": build, "check": check, "diff": diff, "new": new, "init": init}
_INTERRUPTED = 130
# What argparse itself says of the usual mistakes, by the catalogue's name for it.
_MISTAKES = {
    "required": r"the following arguments are required: (?P<what>.*)",
    "unknown": r"unrecognized arguments: (?P<what>.*)",
    "command": r"argument command: invalid choice: (?P<what>\S*).*",
    "value": r"argument (?P<what>\S+): expected one argument",
    "other": r"(?P<what>.*)",
}


class _Formatter(argparse.HelpFormatter):
    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, _word("usage") if prefix is None else prefix)

    def start_section(self, heading: str | None) -> None:
        super().start_section(_word("options" if heading == "options" else "arguments"))


class _Parser(argparse.ArgumentParser):
    """In the user's language, for which Python ships no translation of argparse."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_Formatter, add_help=False)
        self.add_argument("-h", "--help", action="help", help=_word("help"))

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        found = ((name, re.fullmatch(pattern, message, re.DOTALL)) for name, pattern in _MISTAKES.items())
        self.exit(2, next(f"{self.prog}: {_word(name, what=match['what'])}\n" for name, match in found if match))


def _word(name: str, **values: str) -> str:
    return say(message(f"cli.parser.{name}", **values))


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
    parser = _Parser(prog="assur", description=about, epilog=statuses)
    parser.add_argument("--version", action="version", version=f"assur {__version__}", help=_word("version"))
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in _COMMANDS.items():
        about = say(message(f"cli.help.{name}"))
        module.add_arguments(commands.add_parser(name, help=about, description=about))
    return parser
