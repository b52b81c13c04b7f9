"""`assur new`: lists the bundled examples, or copies one."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

from assur.console import print_line, say
from assur.messages import message
from assur.spec.bundled import EXAMPLES, SCHEMAS
from assur.spec.hints import suggestion


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help=say(message("cli.help.name")))


def run(options: argparse.Namespace) -> int:
    return _copy_example(options.name) if options.name else _list_examples()


def files_of(example: Path) -> list[Path]:
    """The spec, and its table of variants if it has one."""
    return [path for path in (example, example.with_suffix(".csv")) if path.is_file()]


def create(path: Path, content: bytes) -> None:
    """Never replaces a file, and leaves no part of one for a second attempt to take for the user's own."""
    stream = path.open("xb")
    try:
        with stream:
            stream.write(content)
    except BaseException:
        path.unlink()
        raise


def _examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.yaml"))}


def _list_examples() -> int:
    from assur.api import load

    examples = _examples()
    print_line(message("cli.new.examples"), sys.stdout)
    for name, path in examples.items():
        print_line(f"  {name:{max(map(len, examples))}}  {load(path).title}", sys.stdout)
    print_line(message("cli.new.schema"), sys.stdout)
    print_line(f"  # yaml-language-server: $schema={(SCHEMAS / 'spec.schema.json').as_uri()}", sys.stdout)
    return 0


def _copy_example(name: str) -> int:
    examples = _examples()
    example = examples.get(name.removesuffix(".yaml"))
    if example is None:
        print_line(message("cli.new.unknown", name=name, mend=suggestion(name, examples)), sys.stderr)
        return 2
    files = files_of(example)
    for file in files:
        if os.path.lexists(file.name):
            print_line(message("cli.new.exists", path=file.name), sys.stderr)
            return 2
    for file in files:
        try:
            create(Path(file.name), file.read_bytes())
        except OSError as error:
            print_line(message("cli.new.failed", path=file.name, reason=error.strerror), sys.stderr)
            return 3
        if file != example:
            print_line(message("cli.output.written", path=file.name), sys.stdout)
    print_line(message("cli.new.done", path=example.name), sys.stdout)
    return 0
