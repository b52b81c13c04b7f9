"""The teeth about the pitch point, turned through one pitch, with their points of contact."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping

import numpy as np

from assur.chapters.animations.player import chapters, player, readout
from assur.chapters.gears.mesh_figure import ACTIVE
from assur.chapters.gears.wheels import FILLS
from assur.document.animation import Animation, Movement, MovingDrawing, MovingScene, Playback
from assur.document.blocks import Document
from assur.document.phrasing import Phrasing
from assur.document.scene import CENTRE, DASHED, MEDIUM, RED, THIN, WHITE, Pen
from assur.document.symbols import Strong, sym
from assur.gears.meshing import PlaneMesh
from assur.gears.outline import rack_outline, wheel_outline
from assur.gears.pair import PairAnalysis
from assur.gears.rack_mesh import RackMesh
from assur.numerics import Reals

_PARTS = np.linspace(0.0, 1.0, 101)  # of a pitch
_SECONDS = 3.0
_HALF_WIDTH, _HALF_HEIGHT = 62.0, 36.0  # mm
_OUTLINE = Pen(0.4)


def animate(say: Phrasing, outcomes: Mapping[str, PairAnalysis], document: Document) -> Iterator[Animation]:
    for outcome, figures in zip(outcomes.values(), chapters(document, "gears.title"), strict=True):
        mesh, pair = outcome.mesh, outcome.pair
        start, end = mesh.active_part
        # A row for each pair of teeth that may touch; the first comes into contact as the slider starts.
        rolls = start + mesh.rack.base_pitch * np.add.outer(np.arange(math.ceil(mesh.effective_contact_ratio)), _PARTS)
        readouts = [
            readout(say, sym(f"φ_{number}"), _PARTS * math.tau / teeth, "deg")
            if teeth
            else readout(say, sym(f"s_{number}"), _PARTS * mesh.rack.pitch, "mm")
            for number, teeth in enumerate(pair.teeth, 1)
        ]
        readouts.append(readout(say, say("screen.mesh.pairs"), (rolls <= end).sum(axis=0)))
        section = "bevel" if outcome.cones else "worm" if outcome.worm else "helical" if pair.helix_angle else ""
        hint = say.sentences([say(f"screen.mesh.section.{section}") if section else "", say("screen.mesh.hint")])
        yield player(
            say,
            next(figure for figure in figures if figure.name == "gears.mesh.caption"),
            (say("screen.mesh.title", name=pair.name), say("screen.mesh.slider"), hint),
            _scene(mesh, rolls),
            Playback(math.tau / pair.teeth[0], _SECONDS),
            readouts,
        )


def _scene(mesh: PlaneMesh, rolls: Reals) -> MovingScene:
    ends = [mesh.point_at(roll) for roll in mesh.active_part]
    scale = max(1.9 * mesh.rack.pitch, *(1.3 * abs(end.real) for end in ends)) / _HALF_WIDTH
    scale = max(scale, *((abs(end.imag) + 1.5 * mesh.rack.module) / _HALF_HEIGHT for end in ends))
    centres = [centre / scale for centre in mesh.centres]
    # The window ends at a wheel's axis, beyond which its teeth are not drawn.
    top = min([_HALF_HEIGHT, *(centre.imag for centre in centres if centre.imag > 0)])
    bottom = max([-_HALF_HEIGHT, *(centre.imag for centre in centres if centre.imag < 0)])
    drawing = MovingDrawing()
    if isinstance(mesh, RackMesh):
        _draw_rack(drawing, mesh, scale)
    for index in reversed(range(len(centres))):
        _draw_wheel(drawing, mesh, index, scale)
    for centre, wheel in zip(centres, mesh.wheels, strict=True):
        drawing.circle(centre, abs(centre), CENTRE)
        drawing.circle(centre, wheel.base_diameter / 2 / scale, DASHED)
    drawing.line([1j * top, 1j * bottom], CENTRE)
    way = cmath.rect(1, -mesh.working_pressure_angle)
    drawing.line(2 * _HALF_WIDTH * np.array([-way, way]), THIN)
    drawing.line([end / scale for end in ends], ACTIVE)
    for at, name, side in ((0j, "P", 1 + 1j), (ends[0] / scale, "B_1", -1 - 1j), (ends[1] / scale, "B_2", 1 + 1j)):
        drawing.circle(at, 0.6, MEDIUM, WHITE)
        drawing.write(at + side, sym(name), side)
    upper = mesh.numbered[0][0]
    drawing.write(complex(5, top - 4), Strong(str(upper)))
    drawing.write(complex(5, bottom + 4), Strong(str(3 - upper)))
    for own in rolls:
        with drawing.carried(
            Movement(0j, (own - mesh.pitch_roll) * way / scale, 0, 1.0 * (own <= mesh.active_part[1]))
        ):
            drawing.circle(0j, 1.3, Pen(0.3, WHITE), RED)
    return drawing.moving_scene((complex(-_HALF_WIDTH, bottom), complex(_HALF_WIDTH, top)))


def _draw_wheel(drawing: MovingDrawing, mesh: PlaneMesh, index: int, scale: float) -> None:
    """Only the teeth that pass through the window; an equivalent wheel has no whole number of them."""
    wheel, centre, start = mesh.wheels[index], mesh.centres[index] / scale, mesh.active_part[0]
    axis, later = (mesh.tooth_axes(roll)[index] for roll in (start, start + mesh.rack.base_pitch))
    pitch = math.tau / wheel.teeth
    middle = round(math.remainder(cmath.phase(-centre) - axis, math.tau) / pitch)
    each_side = math.ceil(math.atan2(_HALF_WIDTH, max(0.0, abs(centre) - _HALF_HEIGHT)) / pitch) + 1
    teeth = wheel_outline(wheel, 8, range(middle - each_side, middle + each_side + 1)) * cmath.rect(1 / scale, axis)
    back = np.zeros(1, complex)
    if wheel.side < 0:
        bearings = axis + pitch * (middle + (each_side + 0.5) * np.linspace(1, -1, 9))
        back = (1.2 * abs(centre) + 2 * _HALF_WIDTH) * np.exp(1j * bearings)
    with drawing.carried(Movement(centre, centre, (later - axis) * _PARTS)):
        drawing.line(centre + np.concatenate((teeth, back)), _OUTLINE, True, FILLS[index])


def _draw_rack(drawing: MovingDrawing, mesh: RackMesh, scale: float) -> None:
    gap, pitch = mesh.gap_middle(mesh.active_part[0]), mesh.rack.pitch
    count = math.ceil((_HALF_WIDTH * scale + abs(gap.real)) / pitch) + 2
    teeth = (rack_outline(mesh.rack, range(-count, count + 1)) + gap) / scale
    with drawing.carried(Movement(0j, _PARTS * pitch / scale + 0j)):
        drawing.line(np.concatenate((teeth, teeth[[-1, 0]] - 3j * _HALF_HEIGHT)), _OUTLINE, True, FILLS[1])
    drawing.line([-_HALF_WIDTH, _HALF_WIDTH], CENTRE)
