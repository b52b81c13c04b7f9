"""Times a sweep of a six-bar needle drive beside pylinkage, and the optimisation of the same drive.

    python -m venv /tmp/peer && /tmp/peer/bin/pip install pylinkage==1.3.0 numba
    python benchmarks/sweep_speed.py /tmp/peer/bin/python

Assur is timed as a whole `assur build` process on one core. pylinkage is timed warm, without its start-up and
compilation, in two ways: through its classes, and by writing into the arrays of its Numba kernel. The better of the
two counts. It exits with 1 if a target is missed, or if the two programs disagree.
"""

from __future__ import annotations

import json
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

RATIO, SECONDS, REPEATS = 5, 10, 3
SIDE, OTHER_SIDE, STEPS = 400, 250, 360
NEEDLE = """
spec: 1
title: Needle drive
parameters: {AB: 175 mm, CD: 19 mm, a1: 16 mm, a2: 22 mm, bend: 180 deg}
linkage:
  frame: {O1: [0, 0], O2: [a1, 175]}
  links:
    crank:  {points: [O1, A], length: 12}
    rod:    {points: [A, B], length: AB}
    rocker: {points: {O2: [0, 0], B: [21.3, 0], C: {r: 27.5, angle: bend}}}
    link:   {points: [C, D], length: CD}
    needle: {points: [D], slides: {along: frame, through: [a1 + a2, 0], angle: 90}}
  sketch: {A: [12, 0], B: [-5, 174], C: [43, 176], D: [38, 158]}
  driver: {link: crank, speed: 6000}
  output: {link: needle, working: backward}
"""
# Both dyads change from design to design, so that no part of the linkage is solved once for all.
SWEEP = """
sweep:
  vary:
    AB: {from: 173, to: 176.99, step: 0.01}
    CD: {from: 15, to: 27.45, step: 0.05}
  measure: {peak: max(abs(needle.dds))}
  steps: 360
"""
OPTIMISE = """
optimise:
  vary: {AB: [169, 183], CD: [9, 29], a1: [6, 28], a2: [12, 32], bend: [168, 192]}
  minimise: max(abs(needle.dds))
  subject_to:
    - stroke >= 30.9 mm
    - stroke <= 31.1 mm
    - span(needle.s > min(needle.s) + 12 mm) >= 207.5 deg
"""


def peer() -> None:
    """Runs in the other environment, and prints its rates and the peak of every fiftieth design, in mm."""
    import numpy as np
    from pylinkage.actuators import Crank  # type: ignore[import-not-found]
    from pylinkage.components import Ground  # type: ignore[import-not-found]
    from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad  # type: ignore[import-not-found]
    from pylinkage.simulation import Linkage  # type: ignore[import-not-found]
    from pylinkage.solver.simulation import simulate_with_kinematics  # type: ignore[import-not-found]

    grounds = first, second, low, high = Ground(0, 0), Ground(16, 175), Ground(38, 0), Ground(38, 100)
    crank = Crank(first, 12, math.tau / STEPS)
    b = RRRDyad(crank.output, second, 175, 21.3, x=-5, y=174)
    c = FixedDyad(second, b, 27.5, math.pi)
    d = RRPDyad(c, low, high, 19, x=38, y=158)
    linkage = Linkage([*grounds, crank, b, c, d])
    linkage.set_input_velocity(crank, 1.0)
    linkage.step_fast_with_kinematics(STEPS)
    data = linkage._solver_data
    rod, link = (int(data.constraint_offsets[index]) for index in (5, 7))
    arrays = [data.positions, data.velocities, data.accelerations, data.constraints, data.joint_types]
    arrays += [data.parent_indices, data.constraint_offsets, data.solve_order]
    arrays += [data.omega_values, data.alpha_values, data.crank_indices]

    def by_kernel(rod_length: float, link_length: float) -> Any:
        data.constraints[rod], data.constraints[link] = rod_length, link_length
        return simulate_with_kinematics(*arrays, STEPS, 1.0)

    def by_classes(rod_length: float, link_length: float) -> Any:
        b.distance1, d.distance = rod_length, link_length
        linkage.compile()
        return linkage.step_fast_with_kinematics(STEPS)

    designs = [(173 + 0.01 * (n // OTHER_SIDE), 15 + 0.05 * (n % OTHER_SIDE)) for n in range(0, SIDE * OTHER_SIDE, 50)]
    ways: dict[str, Callable[[float, float], Any]] = {"kernel": by_kernel, "classes": by_classes}
    rates = dict.fromkeys(ways, 0.0)
    for name, way in [*ways.items()] * REPEATS:
        start = time.process_time()
        peaks = [float(np.abs(way(*design)[2][:, 7, 1]).max()) for design in designs]
        rates[name] = max(rates[name], len(designs) / (time.process_time() - start))
    print(json.dumps({"rates": rates, "peaks": peaks}))


def build(folder: Path, name: str, text: str, *options: str) -> tuple[float, float, Any]:
    """The least wall time and processor time of a whole process, and its results."""
    spec, walls, processors = folder / f"{name}.yaml", [], []
    spec.write_text(text, encoding="utf-8")
    for _ in range(REPEATS):
        start, before = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [sys.executable, "-m", "assur", "build", str(spec), "--out", str(folder), "--jobs", "1", "--force"]
        subprocess.run([*command, *options], check=True, capture_output=True)
        walls.append(time.perf_counter() - start)
        processors.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    return min(walls), min(processors), json.loads((folder / name / "results.json").read_text(encoding="utf-8"))


def main() -> int:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    theirs = json.loads(subprocess.run([sys.argv[1], __file__, "--peer"], check=True, stdout=subprocess.PIPE).stdout)
    for name, rate in theirs["rates"].items():
        print(f"pylinkage, {name}: {rate:,.0f} designs/s")
    with tempfile.TemporaryDirectory() as folder:
        wall, processor, results = build(Path(folder), "sweep", NEEDLE + SWEEP)
        peaks, best = results["sweep"]["measures"]["peak"], max(theirs["rates"].values())
        ratio = len(peaks) / wall / best
        print(f"assur build, {len(peaks):,} designs: {wall:.2f} s, {len(peaks) / wall:,.0f} designs/s")
        print(f"ratio: {ratio:.1f} (target {RATIO}); by processor time, {len(peaks) / processor / best:.1f}")
        bare = build(Path(folder), "sweep", NEEDLE + SWEEP, "--format", "json")[0]
        print(f"with --format json, and so no report: {bare:.2f} s, ratio {len(peaks) / bare / best:.1f}")
        gap = max(abs(1e3 * ours / other - 1) for ours, other in zip(peaks[::50], theirs["peaks"], strict=True))
        print(f"greatest difference between their peaks: {gap:.1e}")
        wall, processor, _ = build(Path(folder), "optimise", NEEDLE + OPTIMISE)
        print(f"needle optimisation: {wall:.2f} s (target {SECONDS}); processor time {processor:.2f} s")
    return int(ratio < RATIO or wall > SECONDS or not gap < 1e-3)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if sys.argv[1] == "--peer":
        peer()
    else:
        sys.exit(main())
