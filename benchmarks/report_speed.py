"""Times the shaper's report as a whole process, against the import of NumPy measured in the same run.

    python benchmarks/report_speed.py [ROUNDS]

It exits with 1 if a target is missed. Peak memory is read with `os.wait4`, so it needs Linux or macOS.
"""

from __future__ import annotations

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pypdf import PdfReader

import assur

SPEC = Path(__file__).resolve().parent.parent / "specs" / "shaper.yaml"
MOST_RATIO, MOST_PER_PAGE, MOST_MEGABYTES = 8.0, 0.25, 400.0


def run(*arguments: str) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(rounds: int = 11) -> int:
    with tempfile.TemporaryDirectory() as out:
        build = ("-m", "assur", "build", str(SPEC), "--force", "--out", out, "--format")
        compileall.compile_dir(Path(assur.__file__).parent, quiet=1)  # as an install does
        pairs = [(run("-c", "import numpy")[0], run(*build, "html,json")[0]) for _ in range(rounds)]
        numpy, html = (statistics.median(times) for times in zip(*pairs, strict=True))
        seconds, megabytes = sorted(run(*build, "pdf") for _ in range(3))[1]
        pages = len(PdfReader(Path(out) / "shaper" / "report.pdf").pages)
    print(f"HTML and JSON: {html:.2f} s, {html / numpy:.1f} times the {numpy:.3f} s of NumPy (target {MOST_RATIO:g})")
    print(f"PDF: {pages} pages in {seconds:.1f} s, {seconds / pages:.3f} s a page (target {MOST_PER_PAGE:g})")
    print(f"PDF: {megabytes:.0f} MB at most (target {MOST_MEGABYTES:g})")
    return int(html / numpy > MOST_RATIO or seconds / pages > MOST_PER_PAGE or megabytes > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
