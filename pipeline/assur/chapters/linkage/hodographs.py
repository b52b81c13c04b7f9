"""The reactions over the cycle: their peaks, and the hodographs of those in the pins."""

from __future__ import annotations

import math
from itertools import groupby

import numpy as np

from assur.chapters.linkage.study import Study, italic
from assur.document.drawing import SMALL, Drawing, arrange, bounds, headed
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH, fitted, scale_for
from assur.document.scene import BLUE, FAINT, MEDIUM, RED, THIN, WHITE, Pen, Scene
from assur.document.symbols import Symbol, Words
from assur.linkage.forces import Forces
from assur.numerics import Points

_FIGURE_HEIGHT = 150.0  # mm
_HALF_WIDTH, _WIDTH, _HEIGHT = 80.0, 160.0, 66.0  # mm, of one hodograph; a flat one takes the whole width
_MOST_NUMBERED = 24
_TOGETHER = 2.5  # mm; positions nearer than this share a label


def write_reaction_peaks(note: Note, study: Study, forces: Forces) -> None:
    say, peaks, unit = note.say, forces.peaks.reactions, study.linkage.driver.unit
    if not any(peak.value for peak in peaks.values()):
        return
    note.heading(2, say("forces.peaks.title"))
    note.paragraph(
        say("forces.peaks.intro", table=note.next_table()),
        say("forces.peaks.unbounded") if any(math.isinf(peak.value) for peak in peaks.values()) else "",
        say("forces.peaks.indeterminate") if forces.indeterminate else "",
    )
    tabulated = {reaction.pair: reaction.force for reaction in forces.table.reactions}
    rows: list[list[Words]] = []
    for pair, peak in peaks.items():
        bounded, sizes = math.isfinite(peak.value), np.abs(tabulated[pair])
        rows.append(
            [
                Symbol("R", study.numbers(*pair.links)),
                say("forces.peaks.guide") if pair.slider else say("forces.peaks.pin", point=italic(pair.pin)),
                say.number(peak.value) if bounded else "—",
                say.column([peak.turned if peak.value else math.nan], unit, decimals=1)[0],
                say.number(float(sizes[np.isfinite(sizes)].max(initial=0.0)) if peak.value else 0.0),
            ]
        )
    head = [say(f"forces.peaks.{column}") for column in ("reaction", "pair", "peak")]
    head += [say.heading(study.turned_symbol, unit), say("forces.peaks.tabulated")]
    note.table(say("forces.peaks.table"), head, rows)
    if pins := [pair for pair, peak in peaks.items() if not pair.slider and 0 < peak.value < math.inf]:
        fine = {reaction.pair: reaction.force for reaction in forces.fine.reactions}
        scenes = []
        for pair in pins:
            name = say("forces.peaks.name", force=Symbol("R", study.numbers(*pair.links)), point=italic(pair.pin))
            scenes.append(_hodograph(say, name, fine[pair], tabulated[pair]))
        figures = []
        while scenes:
            count = 1
            while count < len(scenes) and arrange(scenes[: count + 1], TEXT_WIDTH).height <= _FIGURE_HEIGHT:
                count += 1
            names = [Symbol("R", study.numbers(*pair.links)) for pair in pins[:count]]
            figures.append((arrange(scenes[:count], TEXT_WIDTH), names))
            scenes, pins = scenes[count:], pins[count:]
        note.paragraph(say("forces.peaks.hodographs", figures=note.in_coming("figure", len(figures))))
        for scene, names in figures:
            note.figure(scene, say("forces.peaks.figure", reactions=names, count=len(names)))


def _ranges(numbers: list[int]) -> str:
    """0, 7–11."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda item: item[1] - item[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def _hodograph(say: Phrasing, name: Words, curve: Points, numbered: Points) -> Scene:
    def draw(scale: float) -> Scene:
        drawing, (low, high) = Drawing(), bounds(np.append(curve, 0) / scale)
        for axis, start, end in (("x", low.real - 2, high.real + 7), ("y", 1j * (low.imag - 2), 1j * (high.imag + 7))):
            drawing.arrow(start, end, THIN)
            drawing.write(end + 0.8, Symbol(axis), 1, SMALL)
        groups: dict[complex, list[int]] = {}
        for number in range(0, numbered.size, math.ceil(numbered.size / _MOST_NUMBERED)):
            if np.isfinite(place := complex(numbered[number]) / scale):
                drawing.layer = 0
                drawing.line([0, place], FAINT)
                drawing.layer = 2
                drawing.circle(place, 0.55, MEDIUM, WHITE)
                groups.setdefault(next((at for at in groups if abs(at - place) < _TOGETHER), place), []).append(number)
        drawing.layer = 1
        drawing.line(_thinned(curve / scale), Pen(0.35, BLUE))
        sizes = np.nan_to_num(np.abs(curve))
        drawing.arrow(0j, complex(curve[np.argmax(sizes >= sizes.max() * (1 - 1e-9))]) / scale, Pen(0.3, RED))
        for place, numbers in groups.items():
            drawing.label(_ranges(numbers), place, place - (low + high) / 2, clear=0.5, size=SMALL)
        return drawing.finish()

    low, high = bounds(np.append(curve, 0))
    width = _WIDTH if (high - low).real > 3 * (high - low).imag else _HALF_WIDTH
    scene, scale = fitted(draw, scale_for([low, high], width - 15, _HEIGHT - 14), width, _HEIGHT)
    return headed(scene, say("forces.peaks.heading", name=name, scale=say.scale("F", scale, "N")), size=SMALL + 0.3)


def _thinned(curve: Points) -> Points:
    """About a point to the half millimetre; both ends of a longer step, such as a jump, are kept."""
    steps = np.nan_to_num(np.abs(np.diff(curve)), nan=1.0)
    passes = np.diff(np.floor(np.concatenate([[0], np.cumsum(steps)]) / 0.5)) > 0
    return np.asarray(curve[np.concatenate([[True], passes[:-1] | (steps[1:] > 0.5), [True]])])
