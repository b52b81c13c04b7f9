"""`assur check`: calculates specs and prints their checks. `assur build` takes these arguments too."""

from __future__ import annotations

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from assur.batch.model import Options
from assur.console import ProgressBar, say
from assur.messages import message
from assur.progress import watched_by


def help_on(name: str) -> str:
    return say(message(f"cli.help.{name}"))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("specs", nargs="+", metavar="SPEC", help=help_on("spec"))
    parser.add_argument("--variant", action="append", default=[], metavar="LABEL", help=help_on("variant"))
    parser.add_argument("--jobs", type=_jobs, default=0, metavar="N", help=help_on("jobs"))
    parser.add_argument("--scheduler", default="", metavar="ADDRESS", help=help_on("scheduler"))
    parser.add_argument("--annotations", action="store_true", help=help_on("annotations"))


def _jobs(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(say(message("cli.usage.jobs", value=text)))
    return int(text)


def batch_options(options: argparse.Namespace) -> Options:
    return Options(
        "check",
        Path(),
        (),
        workers=options.jobs,
        variants=tuple(dict.fromkeys(options.variant)),
        scheduler=options.scheduler,
        annotations=options.annotations,
    )


@contextmanager
def working() -> Iterator[None]:
    """Readies the process for calculations, with a progress bar on a terminal."""
    # Imports and documents make many objects and little garbage; frequent collections only cost time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # nor need the interpreter look through it all on the way out
    # The matrices are tiny, so starting threads for them costs more than it saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with watched_by(ProgressBar(sys.stderr) if sys.stderr and sys.stderr.isatty() else None):
        yield


def run(options: argparse.Namespace) -> int:
    with working():
        from assur.batch.running import Run

        return Run(options.specs, batch_options(options)).carry_out()
