"""Internal. Lines and a progress bar on any terminal."""

from __future__ import annotations

import codecs
import io
import os
import sys
import time
from contextlib import suppress
from typing import TextIO

from assur.locales.user import speaking
from assur.messages import Message, message

_IN_ASCII = {"≥": ">=", "≤": "<=", "−": "-", "–": "-", "·": "*", "°": " deg", "²": "^2", "…": "..."}


def say(said: Message | str) -> str:
    return speaking().plain(said)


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
            self._draw(say(message("cli.batch.progress", bar=bar, percent=int(100 * fraction), seconds=left)))

    def clear(self) -> None:
        self._draw("")

    def _draw(self, line: str) -> None:
        if line != self._line:
            with suppress(OSError):
                print(f"\r{line.ljust(len(self._line))}\r", end="", file=self._stream, flush=True)
            self._line = line


def tolerate_any_console() -> None:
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


def print_line(line: Message | str, stream: TextIO) -> None:
    try:
        print(" ".join(say(line).splitlines()), file=stream, flush=True)
    except OSError:
        # The reader has gone, as after `| head`; the reports are still wanted.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
