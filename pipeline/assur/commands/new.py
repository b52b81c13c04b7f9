"""`assur new`: lists the bundled examples, or copies one."""

from __future__ import annotations

import argparse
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
    try:
        with Path(example.name).open("xb") as copy:
            copy.write(example.read_bytes())
    except FileExistsError:
        print_line(message("cli.new.exists", path=example.name), sys.stderr)
        return 2
    except OSError as error:
        print_line(message("cli.new.failed", path=example.name, reason=error.strerror), sys.stderr)
        return 3
    print_line(message("cli.new.done", path=example.name), sys.stdout)
    return 0
