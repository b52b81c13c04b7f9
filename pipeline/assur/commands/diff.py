"""`assur diff`: which inputs, answers and checks differ between two specs, results or revisions."""

from __future__ import annotations

import argparse
import sys

from assur.console import print_line, say
from assur.messages import message


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", metavar="A", help=say(message("diff.help.first")))
    parser.add_argument("second", nargs="?", metavar="B", help=say(message("diff.help.second")))
    parser.add_argument("--revision", metavar="REV", help=say(message("diff.help.revision")))
    parser.add_argument("--format", choices=("text", "markdown"), default="text", help=say(message("diff.help.format")))
    parser.add_argument("--all", action="store_true", help=say(message("diff.help.all")))
    parser.add_argument("--exit-code", action="store_true", help=say(message("diff.help.exit_code")))


def run(options: argparse.Namespace) -> int:
    from pathlib import Path
    from tempfile import TemporaryDirectory

    from assur.comparison.changes import WrongRequest
    from assur.comparison.pairing import Comparison
    from assur.comparison.printing import Markdown, Text
    from assur.comparison.sides import find_sides
    from assur.locales.user import speaking

    try:
        with TemporaryDirectory(prefix="assur-") as scratch:
            comparison = Comparison(*find_sides(options.first, options.second, options.revision, Path(scratch)))
            specs = list(comparison.specs())
    except WrongRequest as wrong:
        print_line(wrong.reason, sys.stderr)
        return 2
    except OSError as error:
        print_line(message("diff.refusal.unreadable", name=error.filename or "", reason=error.strerror), sys.stderr)
        return 2
    catalogue = speaking(min(comparison.languages) if len(comparison.languages) == 1 else "")
    for problem in dict.fromkeys(map(catalogue.plain, comparison.problems)):
        print_line(problem, sys.stderr)
    for line in (Markdown if options.format == "markdown" else Text)(catalogue, options.all).lines(specs):
        print_line(line, sys.stdout)
    return 2 if comparison.is_wrong else int(options.exit_code and any(spec.differ for spec in specs))
