"""`--watch`: builds again whenever a spec, its table or a template is saved."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from assur.batch.finding import find_specs
from assur.batch.model import Options
from assur.batch.running import Run
from assur.console import print_line
from assur.messages import message

# Polling works alike on every system, on network drives and with editors that save by renaming.
_PAUSE = 0.25  # s
State = dict[Path, tuple[int, int] | None]


def _state(names: Sequence[str], inputs: Iterable[Path]) -> State:
    state: State = {}
    for path in (*(Path(spec.file) for spec in find_specs(names)), *inputs):
        state[path] = None
        with suppress(OSError, ValueError):
            for file in [*path.glob("*.css"), *path.glob("*.html")] if path.is_dir() else [path]:
                state[file] = file.stat().st_mtime_ns, file.stat().st_size
    return state


def watch(names: Sequence[str], options: Options) -> NoReturn:
    inputs: list[Path] = []
    while True:
        # Taken before the files are read, so that a save during the build is not missed.
        seen = _state(names, inputs)
        run = Run(names, options)
        inputs = run.inputs
        built = {path: seen.get(path, now) for path, now in _state(names, inputs).items()}
        run.carry_out()
        options = options._replace(force=False)
        print_line(message("cli.batch.watching"), sys.stdout)
        before = now = built
        while now == built or now != before:  # until it has changed and settled
            time.sleep(_PAUSE)
            before, now = now, _state(names, inputs)
