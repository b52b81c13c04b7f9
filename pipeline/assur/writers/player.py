"""An animation as markup, with the numbers that screen.js moves it by. They are in the SVG's axes, with y down."""

from __future__ import annotations

import json
from collections.abc import Mapping
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from assur.document.animation import Animation, Movement, MovingScene, Readout
from assur.document.scene import Scene
from assur.numerics import Points
from assur.writers.markup import running_text
from assur.writers.svg import lettering_svg, paint, shapes_svg

_ENLARGED = 1.2
_BUTTON = (
    '<button type="button"><svg viewBox="0 0 16 16" aria-hidden="true">'
    '<path class="play" d="M4 2v12l10-6z"/><path class="pause" d="M3 2h4v12H3zM9 2h4v12H9z"/></svg></button>'
)


def _packed(values: ArrayLike, decimals: int) -> list[int]:
    """The decimals, then second differences in the last place, which are short. A constant is given once."""
    whole = np.rint(np.atleast_1d(values) * 10.0**decimals)
    if whole.min() == whole.max():
        return [decimals, int(whole[0])]
    return [decimals, *np.diff(np.concatenate(([0, 0], whole)), 2).astype(np.int64).tolist()]


def _path(places: Points | complex) -> list[list[int]]:
    path = np.asarray(places)
    return [_packed(path.real, 2), _packed(-path.imag, 2)]


def _point(at: complex) -> list[float]:
    return [round(at.real, 2) + 0.0, round(-at.imag, 2) + 0.0]


def _movement(movement: Movement) -> dict[str, object]:
    turn, shown = _packed(-movement.angles, 5), _packed(movement.shown, 0)
    return {"pivot": _point(movement.pivot), "path": _path(movement.places), "turn": turn, "shown": shown}


def _readout(readout: Readout) -> dict[str, object]:
    known = np.isfinite(readout.values)
    values = _packed(np.where(known, readout.values, 0.0), readout.decimals)
    return {"values": values, "unknown": np.flatnonzero(~known).tolist(), "suffix": readout.suffix}


def _diagram(anchor: str, scene: Scene, span: float) -> dict[str, object]:
    """`ends` are those of its axis, as fractions of the slider's travel."""
    axis, corner = scene.abscissa, complex(scene.low.real, scene.high.imag)
    assert axis
    box = _point(axis.lower_left - corner) + _point(axis.upper_right - corner)
    return {"id": anchor, "box": box, "ends": [round(end / span, 9) for end in (axis.low, axis.high)]}


def _stage(scene: MovingScene, numbers: Mapping[Movement, int], title: str) -> str:
    body = [f'<polyline class="tie"{paint(tie.pen, None)}/>' for tie in scene.ties]
    for part in scene.parts:
        shapes = shapes_svg(part.shapes, 0j)
        body.append(f'<g data-part="{numbers[part.movement]}">{shapes}</g>' if part.movement else shapes)
    for tag in scene.tags:
        carried = f' data-part="{numbers[tag.movement]}"' if tag.movement else ""
        body.append(f'<g class="tag"{carried}>{lettering_svg((tag.lettering,), 0j)}</g>')
    (left, top), size = _point(complex(scene.low.real, scene.high.imag)), scene.high - scene.low
    width, height = round(size.real, 2), round(size.imag, 2)
    # The inner element cuts the drawing off at its window, whatever shape the page gives the outer one.
    return (
        f'<svg class="stage" width="{width * _ENLARGED:.1f}mm" height="{height * _ENLARGED:.1f}mm"'
        f' viewBox="0 0 {width} {height}" role="img" aria-label="{escape(title)}">'
        f'<svg width="{width}" height="{height}" viewBox="{left} {top} {width} {height}"'
        f' stroke-linecap="round" stroke-linejoin="round">{"".join(body)}</svg></svg>'
    )


def player_markup(animation: Animation, scenes: Mapping[str, Scene]) -> str:
    """Hidden until the script has started it. `scenes` are those of the figures, by anchor."""
    scene, playback, (play, pause) = animation.scene, animation.playback, animation.buttons
    carriers = [part.movement for part in scene.parts] + [tag.movement for tag in scene.tags]
    numbers = {movement: number for number, movement in enumerate(dict.fromkeys(filter(None, carriers)))}
    data = {
        "seconds": round(playback.seconds, 3),
        "loops": playback.loops,
        "decimal": animation.decimal,
        "buttons": [play, pause],
        "movements": list(map(_movement, numbers)),
        "ties": [
            {"ends": list(map(_path, t.ends)), "points": list(map(_point, t.points.tolist()))} for t in scene.ties
        ],
        "readouts": list(map(_readout, animation.readouts)),
        "diagrams": [_diagram(anchor, scenes[anchor], playback.span) for anchor in animation.diagrams],
    }
    packed = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    readouts = "".join(f"<div><dt>{running_text(own.name)}</dt><dd></dd></div>" for own in animation.readouts)
    last, name = animation.readouts[0].values.size - 1, f"{animation.after}-motion"
    return (
        f'<div class="animation" id="{name}" hidden><section class="player" aria-labelledby="{name}-title">\n'
        f'<div class="name" id="{name}-title">{running_text(animation.title)}</div>\n'
        f"{_stage(scene, numbers, str(animation.title))}\n"
        f'<div class="controls">{_BUTTON}<input type="range" min="0" max="{last}" value="0" autocomplete="off"'
        f' aria-label="{escape(animation.slider)}">'
        f'</div>\n<dl>{readouts}</dl>\n<div class="hint">{running_text(animation.hint)}</div>\n'
        f'</section><script type="application/json">{packed}</script></div>'
    )
