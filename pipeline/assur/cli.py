"""Internal. The command `assur`."""

from __future__ import annotations

import argparse
import atexit
import codecs
import gc
import io
import os
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from assur.locales.user import speaking
from assur.messages import Message, message
from assur.outputs import DEFAULT_FORMATS, UnknownFormat, format_names
from assur.progress import watched_by
from assur.spec.bundled import EXAMPLES, SCHEMAS
from assur.spec.hints import suggestion
from assur.version import __version__

_IN_ASCII = {"≥": ">=", "≤": "<=", "−": "-", "–": "-", "·": "*", "°": " deg", "²": "^2", "…": "..."}
_INTERRUPTED = 130


class ProgressBar:
    """One line of a terminal, drawn only once the work has lasted `patience` seconds, and wiped at its end."""

    _CELLS = 24

    def __init__(self, stream: TextIO, patience: float = 0.5) -> None:
        self._stream, self._patience = stream, patience
        self._began = 0.0
        self._line = ""

    def show(self, fraction: float) -> None:
        if not fraction:
            self._began = time.monotonic()
        elif (spent := time.monotonic() - self._began) >= self._patience:
            bar = ("#" * int(fraction * self._CELLS)).ljust(self._CELLS, ".")
            left = round(spent * (1 - fraction) / fraction)
            self._draw(_say(message("cli.batch.progress", bar=bar, percent=int(100 * fraction), seconds=left)))

    def clear(self) -> None:
        self._draw("")

    def _draw(self, line: str) -> None:
        if line != self._line:
            with suppress(OSError):
                print(f"\r{line.ljust(len(self._line))}\r", end="", file=self._stream, flush=True)
            self._line = line


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    _tolerate_any_console()
    options = _parser().parse_args(arguments)
    try:
        if options.command == "new":
            return _copy_example(options.name) if options.name else _list_examples()
        with watched_by(ProgressBar(sys.stderr) if sys.stderr and sys.stderr.isatty() else None):
            return _work_through(options)
    except KeyboardInterrupt:
        _print(message("cli.batch.interrupted"), sys.stderr)
        return _INTERRUPTED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("assur", description=_help("about"), epilog=_help("statuses"))
    parser.add_argument("--version", action="version", version=f"assur {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    build, check, new = (
        commands.add_parser(name, help=_help(name), description=_help(name)) for name in ("build", "check", "new")
    )
    for command in (build, check):
        command.add_argument("specs", nargs="+", metavar="SPEC", help=_help("spec"))
    build.add_argument("--out", default="reports", metavar="DIR", help=_help("out"))
    build.add_argument("--format", type=_formats, default=DEFAULT_FORMATS, metavar="LIST", help=_help("format"))
    build.add_argument("--jobs", type=_jobs, default=1, metavar="N", help=_help("jobs"))
    check.set_defaults(out="", format=None, jobs=1)
    new.add_argument("name", nargs="?", metavar="NAME", help=_help("name"))
    return parser


def _say(said: Message | str) -> str:
    return speaking().plain(said)


def _help(name: str) -> str:
    return _say(message(f"cli.help.{name}"))


def _formats(text: str) -> tuple[str, ...]:
    try:
        return format_names(text)
    except UnknownFormat as unknown:
        raise argparse.ArgumentTypeError(_say(unknown.reason)) from None


def _jobs(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(_say(message("cli.usage.jobs", value=text)))
    return int(text)


def _work_through(options: argparse.Namespace) -> int:
    # Imports and documents make many objects and little garbage; frequent collections only cost time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # nor need the interpreter look through it all on the way out
    # The matrices are tiny, so starting threads for them costs more than it saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from assur.batch import find_jobs, run_jobs

    status = 0
    for account in run_jobs(find_jobs(options.specs, Path(options.out), options.format), options.jobs):
        for line in account.complaints:
            _print(line, sys.stderr)
        for line in account.said:
            _print(line, sys.stdout)
        status = max(status, account.status)
    return status


def _examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.yaml"))}


def _list_examples() -> int:
    from assur.api import load

    examples = _examples()
    _print(message("cli.new.examples"), sys.stdout)
    for name, path in examples.items():
        _print(f"  {name:{max(map(len, examples))}}  {load(path).title}", sys.stdout)
    _print(message("cli.new.schema"), sys.stdout)
    _print(f"  # yaml-language-server: $schema={(SCHEMAS / 'spec.schema.json').as_uri()}", sys.stdout)
    return 0


def _copy_example(name: str) -> int:
    examples = _examples()
    example = examples.get(name.removesuffix(".yaml"))
    if example is None:
        _print(message("cli.new.unknown", name=name, mend=suggestion(name, examples)), sys.stderr)
        return 2
    try:
        with Path(example.name).open("xb") as copy:
            copy.write(example.read_bytes())
    except FileExistsError:
        _print(message("cli.new.exists", path=example.name), sys.stderr)
        return 2
    except OSError as error:
        _print(message("cli.new.failed", path=example.name, reason=error.strerror), sys.stderr)
        return 3
    _print(message("cli.new.done", path=example.name), sys.stdout)
    return 0


def _tolerate_any_console() -> None:
    codecs.register_error("assur", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="assur")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """What stands for the characters that the console's encoding lacks."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(_IN_ASCII.get(sign) or ascii(sign)[1:-1] for sign in lacking), error.end


def _print(line: Message | str, stream: TextIO) -> None:
    try:
        print(" ".join(_say(line).splitlines()), file=stream, flush=True)
    except OSError:
        # The reader has gone, as after `| head`; the reports are still wanted.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
