"""How time and memory grow at ten times the usual links and positions.

    python benchmarks/growth.py [ROUNDS]

Each linkage has masses, a resistance and a flywheel. Its dyads hang one on another (`series`) or all on the crank
(`star`). The work is the number of moving links times the number of tabulated positions, which is how results.json and
the tables grow. That flatters the positions, since much of a report is worked at one position only, so the growth of
the file is printed beside it.

Time is the CPU time of a whole process, the least of ROUNDS. It exits with 1 if time or peak memory grows more than the
work. A small build is mostly Python's start and imports, which hides a steep part, so each ratio is also given net of a
build of a bare crank; that divides by a small difference, and is rough. Memory is read with `os.wait4`, so it needs
Linux or macOS.
"""

from __future__ import annotations

import cmath
import compileall
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import yaml

import assur
from assur.outputs import FILES

USUAL, LARGER = (5, 12), ((51, 12), (5, 120), (51, 120))  # moving links, positions
CRANK, ROCKER, SPACING = 60, 200, 300  # mm


def _pair(place: complex) -> list[float]:
    return [round(place.real, 1), round(place.imag, 1)]


def loaded_linkage(shape: str, links: int, positions: int) -> dict[str, Any]:
    """The spec of a crank and (links − 1) / 2 dyads: rods with rockers, and last a rod with a slider."""
    dyads = links // 2
    frame, sketch = {"O": 0j}, {"A": CRANK * 1j}
    bodies: dict[str, Any] = {"crank": {"points": ["O", "A"], "length": CRANK, "mass": 4, "inertia": 0.02}}
    pin = "A"
    for n in range(1, dyads + 1):
        way = cmath.exp(1j * math.tau * n / dyads) if shape == "star" else 1
        joint = f"B{n}"
        sketch[joint] = way * SPACING + (0 if pin == "A" else sketch[pin])
        length = round(abs(sketch[joint] - sketch[pin])) + 2 * (n % 3)
        bodies[f"rod{n}"] = {"points": [pin, joint], "length": length, "mass": 2, "inertia": 0.015}
        if n == dyads:
            bodies["slider"] = {
                "points": [joint],
                "slides": {"along": "frame", "through": _pair(sketch[joint])},
                "mass": 9,
            }
            break
        # The next rod hangs on a point of its own, as far from the pivot, so that the swing neither dies out nor grows.
        pivot, onward = f"O{n}", f"C{n}"
        down = -1j * way * (1 if n % 2 else -1 if shape == "series" else 1)
        frame[pivot] = sketch[joint] + down * ROCKER
        points = {pivot: [0, 0], joint: [ROCKER, 0]}
        if shape == "series":
            points[onward] = [-ROCKER, 0]
            pin, sketch[onward] = onward, 2 * frame[pivot] - sketch[joint]
        bodies[f"rocker{n}"] = {"points": points, "mass": 3, "inertia": 0.012}
    linkage = {
        "frame": {name: _pair(place) for name, place in frame.items()},
        "links": bodies,
        "sketch": {name: _pair(place) for name, place in sketch.items()},
        "driver": {"link": "crank", "speed": 90},
        "positions": positions,
    }
    if dyads:
        linkage |= {"output": {"link": "slider"}, "loads": {"cutting": {"link": "slider", "resistance": 1500}}}
    return {"spec": 1, "title": f"{links} links, {shape}", "linkage": linkage, "flywheel": {"fluctuation": 0.05}}


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    written: int  # bytes


def cost(folder: Path, shape: str, size: tuple[int, int], format: str, rounds: int) -> Cost:
    spec = folder / f"{shape}-{size[0]}-{size[1]}.yaml"
    spec.write_text(yaml.safe_dump(loaded_linkage(shape, *size), sort_keys=False), encoding="utf-8")
    runs = []
    for _ in range(rounds):
        with tempfile.TemporaryDirectory(dir=folder) as out:
            command = [sys.executable, "-m", "assur", "build", str(spec), "--out", out, "--format", format]
            _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
            if status:
                sys.exit(f"{spec.name} to {format} failed")
            megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
            runs.append(
                Cost(usage.ru_utime + usage.ru_stime, megabytes, Path(out, spec.stem, FILES[format]).stat().st_size)
            )
    return min(runs)


def compare(folder: Path, shape: str, format: str, sizes: tuple[tuple[int, int], ...], rounds: int) -> bool:
    """Prints a row for each size. True if nothing grows faster than the work."""
    bare, usual = (cost(folder, shape, size, format, 3 * rounds - 2) for size in ((1, USUAL[1]), USUAL))
    holds = True
    for size in (USUAL, *sizes):
        this = usual if size == USUAL else cost(folder, shape, size, format, rounds)
        work = math.prod(size) / math.prod(USUAL)
        net_work = (math.prod(size) - USUAL[1]) / (math.prod(USUAL) - USUAL[1])
        row = f"{shape:7}{format:5}{size[0]:6}{size[1]:10}{work:7.1f}{net_work:7.1f}{this.written / usual.written:7.1f}"
        for large, small, least in zip(this[:2], usual[:2], bare[:2], strict=True):
            net = (large - least) / (small - least) if small > least else math.nan
            row += f"{large:9.2f}{large / small:7.1f}{net:7.1f}"
            holds &= large / small <= work
        print(row, flush=True)
    return holds


def main(rounds: int = 3) -> int:
    compileall.compile_dir(Path(assur.__file__).parent, quiet=1)  # as an install does
    print(f"{'':12} links positions  work×   net×  file×    CPU s      ×   net×       MB      ×   net×")
    with tempfile.TemporaryDirectory() as folder:
        holds = [compare(Path(folder), s, f, LARGER, rounds) for s in ("series", "star") for f in ("json", "html")]
        holds.append(compare(Path(folder), "series", "pdf", LARGER[:1], 1))
    return int(not all(holds))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
