"""Ten times the usual number of links: the answers are right, and the report stays on its pages."""

import cmath
import runpy
from pathlib import Path

import numpy as np
import pytest
import yaml

import assur
from assur.chapters.report import compose
from assur.document.blocks import Equation, Figure
from assur.document.scales import FIGURE_HEIGHT, TEXT_WIDTH
from assur.stages import run_stages
from assur.writers.page import Page
from assur.writers.pagination import paginate
from pages import report_of, uncited

loaded_linkage = runpy.run_path(str(Path(__file__).parent.parent / "benchmarks" / "growth.py"))["loaded_linkage"]


def calculated(spec, folder):
    path = folder / "large.yaml"
    path.write_text(yaml.safe_dump(spec, sort_keys=False), encoding="utf-8")
    calculation = run_stages(assur.load(path))
    assert not calculation.refusals
    return calculation


def places_at(linkage, angle):
    """Every point in mm, by crossing circles and keeping the crossing nearer to the sketch."""
    sketch = {name: complex(*place) for name, place in linkage["sketch"].items()}
    places = {name: complex(*place) for name, place in linkage["frame"].items()}
    places["A"] = cmath.rect(linkage["links"]["crank"]["length"], angle)
    for n in range(1, len(linkage["links"]) // 2 + 1):
        rod, rocker = linkage["links"][f"rod{n}"], linkage["links"].get(f"rocker{n}")
        start, joint, length = places[rod["points"][0]], rod["points"][1], rod["length"]
        if rocker:
            base, radius = places[f"O{n}"] - start, rocker["points"][joint][0]
            corner = np.arccos((length**2 + abs(base) ** 2 - radius**2) / (2 * length * abs(base)))
            crossings = [start + cmath.rect(length, cmath.phase(base) + side * corner) for side in (1, -1)]
        else:
            rise = linkage["links"]["slider"]["slides"]["through"][1] - start.imag
            crossings = [start + complex(side * np.sqrt(length**2 - rise**2), rise) for side in (1, -1)]
        places[joint] = crossings[np.abs(np.array(crossings) - sketch[joint]).argmin()]
        if f"C{n}" in sketch:
            places[f"C{n}"] = 2 * places[f"O{n}"] - places[joint]
    return places


@pytest.mark.parametrize("shape", ["series", "star"])
def test_fifty_one_links_move_and_balance_as_they_should(shape, tmp_path):
    spec = loaded_linkage(shape, 51, 12)
    calculation = calculated(spec, tmp_path)
    results = calculation.record()
    assert (results["structure"]["moving_links"], len(results["structure"]["groups"])) == (51, 25)
    for position in range(12):
        for name, place in places_at(spec["linkage"], np.radians(90 + 30 * position)).items():
            point = results["kinematics"]["points"][name]
            assert complex(point["x"][position], point["y"][position]) == pytest.approx(place / 1000, abs=1e-8)
    assert results["forces"]["driving_torque"] == pytest.approx(results["forces"]["lever_torque"], abs=1e-6)
    # The peaks are refined in batches; each must belong to its own reaction.
    forces = calculation.outcomes["forces"]
    for reaction in forces.fine.reactions:
        sampled = np.abs(reaction.force).max()
        assert sampled * (1 - 1e-9) <= forces.peaks.reactions[reaction.pair].value < 1.01 * sampled


def test_the_report_of_fifty_one_links_fits_its_pages(tmp_path):
    document = compose(calculated(loaded_linkage("star", 51, 12) | {"report": {"style": "dstu"}}, tmp_path))
    scenes = [block.scene for block in document.blocks if isinstance(block, Figure)]
    assert max(scene.width for scene in scenes) <= TEXT_WIDTH
    assert max(scene.height for scene in scenes) <= FIGURE_HEIGHT
    page = Page(document.style)
    pieces = [piece for pieces in paginate(document, page).pages for piece in pieces]
    too_high = [
        block
        for block in document.blocks
        if isinstance(block, Equation) and page.equation_scene(block).height > page.style.height
    ]
    assert too_high
    for equation in too_high:
        spans = [span for block, span in pieces if block is equation]
        assert [line for span in spans for line in span] == list(range(len(page.equation_lines(equation))))
        assert max(page.equation_part(equation, span).height for span in spans) < page.style.height


def test_the_text_names_every_part_of_a_table_too_wide_for_one(tmp_path):
    spec = loaded_linkage("star", 13, 12)
    spec["linkage"]["friction"] = {"pins": 0.05, "guides": 0.1, "pin_diameter": 20}
    spec["linkage"]["loads"] |= {f"push{n}": {"link": "slider", "force": [10 * n, 0]} for n in range(1, 11)}
    note, _ = report_of(calculated(spec, tmp_path))
    assert uncited(note.blocks) == []
