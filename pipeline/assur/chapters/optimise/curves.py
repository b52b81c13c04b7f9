"""The designs of an optimisation over the cycle."""

from __future__ import annotations

import math

from assur.chapters.optimise.comparison import Entry
from assur.document.chart import Axis, Curve, Panel, chart
from assur.document.drawing import SMALL, Drawing, arrange
from assur.document.note import Note
from assur.document.scales import TEXT_WIDTH
from assur.document.scene import Scene
from assur.document.symbols import Symbol, text
from assur.synthesis.designs import series
from assur.synthesis.optimise import Optimum

_SERIES = {
    "x": ("x", "mm"),
    "y": ("y", "mm"),
    "vx": ("v", "m/s"),
    "vy": ("v", "m/s"),
    "ax": ("a", "m/s2"),
    "ay": ("a", "m/s2"),
    "angle": ("ψ", "deg"),
    "omega": ("ω", "rad/s"),
    "epsilon": ("ε", "rad/s2"),
    "s": ("s", "mm"),
    "ds": ("s′", "mm"),
    "dds": ("s′′", "mm"),
    "driving_torque": ("M", "Nm"),
}
_MOST_PANELS = 3


def write_curves(note: Note, optimum: Optimum, entries: list[Entry]) -> None:
    say, linkage = note.say, optimum.family.base
    names = [name for measure in optimum.request.measures for name in measure.series]
    if linkage.output:
        names.append(f"{linkage.output.link}.{'s' if linkage.links[linkage.output.link].guide else 'angle'}")
    panels, meanings, end = [], [], 0.0
    for name in list(dict.fromkeys(names))[:_MOST_PANELS]:
        found = [(series(optimum.family, entry.design.values, name), entry.pen) for entry in entries]
        curves = [Curve(*points, pen) for points, pen in found if points]
        end = max([end, *(float(points[0][-1]) for points, _ in found if points)])
        kind = name.rpartition(".")[2]
        letter, unit = _SERIES[kind]
        symbol = Symbol(letter, kind[1] if kind in ("vx", "vy", "ax", "ay") else "")
        if curves:
            panels.append(Panel(symbol, unit, curves, height=45, from_zero=kind not in ("x", "y", "s", "angle")))
            meanings.append(say("optimise.curves.meaning", symbol=symbol, name=name))
    if not (panels and end):
        return
    driver = Symbol("q" if linkage.driver.slides else "φ")
    step = 0.0 if linkage.driver.sweep else math.radians(30) * round(end / math.tau)
    scene = chart(say, Axis(driver, linkage.driver.unit, 0, end, step), panels)
    note.paragraph(say("optimise.curves.intro", figure=note.next_figure(), driver=driver, meanings=meanings))
    note.figure(_with_legend(scene, entries), say("optimise.curves.caption"))


def _with_legend(scene: Scene, entries: list[Entry]) -> Scene:
    keys = []
    for entry in entries:
        key = Drawing()
        key.line([0, 12], entry.pen)
        name = str(entry.name)
        key.write(14, text(name if len(name) <= 70 else name[:69] + "…"), 1, SMALL + 0.3)
        keys.append(key.finish())
    legend, drawing = arrange(keys, TEXT_WIDTH - 6), Drawing()
    drawing.insert(scene, complex(-scene.width / 2, 0))
    drawing.insert(legend, complex(-legend.width / 2, -legend.height - 1))
    return drawing.finish()
