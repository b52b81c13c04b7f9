"""The linkage's scheme, moved through the cycle by the poses of its links."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from assur.chapters.animations.player import SECONDS_PER_TURN, diagrams_over, player, readout
from assur.chapters.linkage import Subject
from assur.chapters.linkage.scheme import Scheme, extent, height_for
from assur.chapters.linkage.study import Study
from assur.document.animation import Animation, Movement, MovingDrawing, MovingScene, Playback, Readout, Tie
from assur.document.blocks import Document, Figure
from assur.document.drawing import along, bounds, unit
from assur.document.phrasing import Phrasing
from assur.document.scene import BLUE, MEDIUM, Circle, Pen, Shape
from assur.document.symbols import Strong, Symbol
from assur.linkage.kinematics import Kinematics
from assur.linkage.model import FRAME

_STEPS = slice(None, None, 2)  # of the fine grid: every degree of a turn
_WIDTH, _HEIGHT = 135.0, 85.0  # mm, that the paths of the points may fill
_ROOM_FOR_ARROW = 18.0  # mm, of a crank
_PATH = Pen(0.2, BLUE, (1.4, 0.8), shun=0.1)
_COILS = np.array([0, *(np.linspace(0.2, 0.8, 14) + 1.8j * np.array([0, *[1, -1] * 6, 0])), 1])
# Where the catalogue keeps the captions of the diagrams of this linkage, rather than of a cam or of other designs.
_OWN_CAPTIONS = ("loads.", "kinematics.", "chords.", "forces.", "losses.", "flywheel.")


def animate(say: Phrasing, subject: Subject, document: Document) -> Iterator[Animation]:
    study, kinematics = subject.study, subject.study.kinematics
    if not (kinematics and study.has_cycle):
        return
    cycle, figures = kinematics.cycle, [block for block in document.blocks if isinstance(block, Figure)]
    moves = "slides" if study.linkage.driver.slides else "turns"
    output = _output_link(study)
    hint = say(f"screen.linkage.hint.{moves}", turned=study.turned_symbol, number=study.number(output))
    yield player(
        say,
        next(figure for figure in figures if figure.name == "kinematics.positions.caption"),
        (say("screen.linkage.title"), say(f"screen.linkage.slider.{moves}"), hint),
        _scene(study.clearest, kinematics),
        Playback(cycle.period, SECONDS_PER_TURN * (cycle.period / math.tau if cycle.closed else 0.6), cycle.closed),
        _readouts(say, study, kinematics, output),
        [figure for figure in diagrams_over(study.turned_symbol, figures) if figure.name.startswith(_OWN_CAPTIONS)],
    )


def _output_link(study: Study) -> str:
    output, groups = study.linkage.output, study.structure.groups
    return output.link if output else groups[-1].links[-1] if groups else study.linkage.driver.link


def _readouts(say: Phrasing, study: Study, kinematics: Kinematics, link: str) -> list[Readout]:
    """The output's values are signed and counted as in its diagrams."""
    cycle, fine, driver, output = kinematics.cycle, kinematics.fine, study.linkage.driver, study.linkage.output
    value, first, second = cycle.coordinate(link, cycle.grid)
    speed, gain = driver.sense * fine.speed, driver.sense * fine.acceleration
    zero = kinematics.output.low if kinematics.output else value[0]
    series = (value - zero, first * speed, second * speed**2 + first * gain)
    slides = study.linkage.links[link].guide
    letters, units = ("sva", ("mm", "m/s", "m/s2")) if slides else ("ψωε", ("deg", "rad/s", "rad/s2"))
    readouts = [readout(say, study.turned_symbol, fine.turned[_STEPS], driver.unit)]
    if not driver.slides:
        readouts.append(readout(say, Symbol("φ", "1"), study.link_angles(driver.link, fine)[_STEPS], "deg"))
    return readouts + [
        readout(say, Symbol(letter), (output.sense if output else 1) * values[_STEPS], shown_in)
        for letter, values, shown_in in zip(letters, series, units, strict=True)
    ]


def _scene(study: Study, kinematics: Kinematics) -> MovingScene:
    paths = {point: kinematics.fine.track(point).place for point in study.structure.holders}
    places = extent(study, study.structure.numbers) + [end for path in paths.values() for end in bounds(path)]
    places += [load.spring.anchor for load in study.linkage.loads if load.spring and not load.spring.to]
    low, high = bounds(places)
    scale = max((high - low).real / _WIDTH, (high - low).imag / height_for(study, places, _HEIGHT, 1.4 * _HEIGHT))
    scheme = _MovingScheme(study, kinematics, scale if scale > 1e-12 else study.linkage.size / 50)
    scheme.drawing.layer = -1
    once = kinematics.fine.turned <= kinematics.cycle.mechanism.period + 1e-9
    for point, path in paths.items():
        if not any(study.translates(link.name) for link in study.linkage.links.values() if point in link.points):
            scheme.drawing.line(path[once][::6] / scheme.scale, _PATH)
    scheme.mechanism(whole=True, replaced=False)
    return scheme.drawing.moving_scene()


class _MovingScheme(Scheme):
    """The note's own scheme, with each stroke given to the link that carries it."""

    drawing: MovingDrawing

    def __init__(self, study: Study, kinematics: Kinematics, scale: float) -> None:
        super().__init__(study, scale)
        self.drawing = MovingDrawing()
        self.movements = {
            name: Movement(
                self.at(name, 0),
                pose.origin[_STEPS] / scale,
                np.unwrap(np.angle(pose.axis / study.poses[name].axis))[_STEPS],
            )
            for name, pose in kinematics.fine.poses.items()
        }

    def link(self, name: str) -> None:
        with self.drawing.carried(self.movements[name]):
            super().link(name)

    def draw_cylinder(self, piston: str, head: float, mouth: float, rod: float) -> None:
        barrel = self.study.structure.driver_pair.other(piston)
        with self.drawing.carried(lambda shape: self.movements[barrel if shape.fill else piston]):
            super().draw_cylinder(piston, head, mouth, rod)

    def points(self, links: Sequence[str], labelled: bool = True) -> None:
        """Sliders come first, so that a pin's letter keeps clear of its block."""
        for name in sorted(links, key=lambda name: name not in self.study.sliders):
            with self.drawing.carried(self.movements[name]):
                super().points([name], labelled)

    def numbers(self, links: Iterable[str]) -> None:
        """A bar's number stands at the place along it that keeps farthest from every point over the cycle."""
        study = self.study
        holders = study.structure.holders.items()
        points = np.concatenate([self.movements[link].paths(study.place(p) / self.scale) for p, link in holders])
        for name in links:
            with self.drawing.carried(self.movements[name]):
                if name in study.sliders or not self.bars[name]:
                    super().numbers([name])
                    continue
                anchors = along(*max(self.bars[name], key=lambda bar: abs(bar[1] - bar[0])))
                gaps = np.abs(self.movements[name].paths(anchors)[:, None, ::10] - points[:, ::10]).min(axis=(1, 2))
                self.drawing.label(Strong(str(study.number(name))), anchors[gaps.round(3).argmax()], clear=0.4)

    def rotation(self, labelled: bool = True) -> None:
        driver = self.study.linkage.driver
        if driver.slides or any(abs(b - a) > _ROOM_FOR_ARROW for a, b in self.bars[driver.link]):
            with self.drawing.carried(self.movements[driver.link]):
                super().rotation(labelled=False)

    def profiles(self, pen: Pen) -> None:
        study = self.study
        sides = [side for link in study.linkage.moving for side in link.replaces or ()]
        owners = iter([side.link for side in sides if side.centre and side.radius])

        def owner(shape: Shape) -> Movement | None:
            return self.movements[next(owners)] if isinstance(shape, Circle) else None

        with self.drawing.carried(owner):
            super().profiles(pen)

    def springs(self) -> None:
        for load in self.study.linkage.loads:
            if spring := load.spring:
                held = ((load.link, load.at), (spring.to or FRAME, spring.anchor))
                start, end = (self.movements[link].paths(self.at(link, local))[0] for link, local in held)
                self.drawing.ties.append(Tie((start, end), _COILS, MEDIUM))
                if not spring.to:
                    across = 3.5j * unit(complex(end[0] - start.mean()))
                    self.drawing.hatch(end[0] - across, end[0] + across)
