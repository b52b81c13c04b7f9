"""Small specs for the tests of the reader, the command and the Python interface."""

from pathlib import Path

import pytest

import assur

SLIDER_CRANK = """\
spec: 1
title: Slider-crank
linkage:
  frame: {O: [0, 0]}
  links:
    crank:  {points: [O, A], length: 50}
    rod:    {points: [A, B], length: 200}
    slider: {points: [B], slides: {along: frame}}
  sketch: {A: [50, 0], B: [250, 0]}
  driver: {link: crank, speed: 60}
"""

GEARS = "spec: 1\ntitle: Gears\ngear_pairs:\n  drive: {module: 2, teeth: [20, 40]}\n"

# A rack of 20° undercuts a wheel of fewer than 2 / sin² 20° = 17.1 teeth.
UNDERCUT = GEARS.replace("[20, 40]", "[10, 30]")

# With a table of `m` and `z`; the centre distance is m·(z + 40) / 2.
VARIED = (
    GEARS.replace("module: 2, teeth: [20,", "module: m, teeth: [z,")
    + """\
parameters: {m: 2 mm, z: 20}
variants: table.csv
"""
)

CAM = """\
spec: 1
cams:
  feed:
    phases:
      - {rise: 10, angle: 50, law: cycloidal, pressure_angle: 30}
      - {dwell: 10}
      - {fall: 10, angle: 60, law: harmonic}
"""


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def saved(folder, text, name="task.yaml"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def written(folder="reports"):
    """The files in an output folder, but for the records of what was built."""
    paths = (path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())
    return sorted(path for path in paths if not path.startswith(".assur/"))


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def loaded(folder, text):
    return assur.load(saved(folder, text))


def problems(folder, text):
    with pytest.raises(assur.SpecError) as caught:
        loaded(folder, text)
    return caught.value.problems


def only_problem(folder, text):
    (problem,) = problems(folder, text)
    assert "; " in problem.message, "a refusal says how to mend it"
    return problem


def results(folder, text):
    return assur.calculate(saved(folder, text))


def refusal(folder, text):
    with pytest.raises(assur.SpecError) as caught:
        results(folder, text)
    return str(caught.value)
