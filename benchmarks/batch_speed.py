"""Times batches of a whole project (linkage, flywheel, gears, reducer, cam) as whole processes.

    python benchmarks/batch_speed.py [FORMATS]

FORMATS are those of the 30 variants on one core and on two; json,html by default. It exits with 1 if a target is
missed. Peak memory, that of the largest process, is read with `os.wait4`, so it needs Linux or macOS.
"""

from __future__ import annotations

import compileall
import statistics
import sys
import tempfile
from pathlib import Path

from report_speed import SPEC, run

import assur

LEAST_SPEED_UP, MOST_IDLE, MOST_GROWTH = 1.7, 2.0, 10.0
MORE = """\
flywheel: {fluctuation: 1/20}
planetary:
  reducer: {scheme: AJ-I, ratio: 6, planets: 3, module: 2}
parameters: {r: 90 mm, n: 74 rpm, F: 2200 N, h: 10 mm}
variants: table.csv
"""


def project(folder: Path, variants: int) -> tuple[str, ...]:
    """Writes the shaper with a table of variants, and returns the command that builds it."""
    folder.mkdir()
    text = SPEC.read_text(encoding="utf-8")
    for key, name in (
        ("length: 90", "r"),
        ("speed: 74", "n"),
        ("resistance: 2200", "F"),
        ("rise: 10", "h"),
        ("fall: 10", "h"),
    ):
        assert key in text
        text = text.replace(key, f"{key.split()[0]} {name}")
    (folder / "project.yaml").write_text(text + MORE, encoding="utf-8")
    rows = [f"{i + 1},{80 + i % 15},{60 + i % 30},{1800 + 5 * i},{8 + i % 5}" for i in range(variants)]
    (folder / "table.csv").write_text("\n".join(["variant,r,n,F,h", *rows]), encoding="utf-8")
    return "-m", "assur", "build", str(folder / "project.yaml"), "--out", str(folder / "reports"), "--format"


def main(formats: str = "json,html") -> int:
    compileall.compile_dir(Path(assur.__file__).parent, quiet=1)  # as an install does
    with tempfile.TemporaryDirectory() as name:
        few, many = project(Path(name, "few"), 30), project(Path(name, "many"), 300)
        one, two = (run(*few, formats, "--force", "--jobs", jobs)[0] for jobs in "12")
        pairs = [(run("-c", "import numpy")[0], run(*few, formats)[0]) for _ in range(11)]
        numpy, idle = (statistics.median(times) for times in zip(*pairs, strict=True))
        small, large = (run(*command, "json,html", "--force", "--jobs", "2") for command in (few, many))
    print(f"30 variants to {formats}: {one:.1f} s on one core, {two:.1f} s on two: {one / two:.2f} times as fast")
    print(f"Nothing changed: {idle:.3f} s, {idle / numpy:.2f} times the {numpy:.3f} s of NumPy")
    growth = [after / before for before, after in zip(small, large, strict=True)]
    print(f"300 variants to json,html: {large[0]:.0f} s and {large[1]:.0f} MB", end=", ")
    print(f"which are {growth[0]:.1f} and {growth[1]:.2f} times those of 30")
    return int(one / two < LEAST_SPEED_UP or idle / numpy > MOST_IDLE or max(growth) > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
