"""`assur build`: calculates specs and writes their reports."""

from __future__ import annotations

import argparse
from pathlib import Path

from assur.commands import check
from assur.commands.check import help_on
from assur.console import say
from assur.outputs import DEFAULT_FORMATS, UnknownFormat, format_names


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", default="reports", metavar="DIR", help=help_on("out"))
    parser.add_argument("--format", type=_formats, metavar="LIST", help=help_on("format"))
    check.add_arguments(parser)
    parser.add_argument("--force", action="store_true", help=help_on("force"))
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--watch", action="store_true", help=help_on("watch"))
    either.add_argument("--verify", action="store_true", help=help_on("verify"))


def _formats(text: str) -> tuple[str, ...]:
    try:
        return format_names(text)
    except UnknownFormat as unknown:
        raise argparse.ArgumentTypeError(say(unknown.reason)) from None


def run(options: argparse.Namespace) -> int:
    asked = check.batch_options(options)._replace(
        mode="verify" if options.verify else "build",
        out=Path(options.out),
        formats=options.format or DEFAULT_FORMATS,
        needs_every_format=bool(options.format),
        force=options.force,
    )
    with check.working():
        from assur.batch.running import Run

        if options.watch:
            from assur.batch.watching import watch

            watch(options.specs, asked)
        return Run(options.specs, asked).carry_out()
