"""What the animations share: their readouts, their controls and their places in the note."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from assur.document.animation import Animation, MovingScene, Playback, Readout
from assur.document.blocks import Block, Document, Figure, Heading
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, Words, text
from assur.locales import in_unit
from assur.locales.numbers import decimals_for

SECONDS_PER_TURN = 6.0
_ROUND_OFF = 1e-6  # in the unit shown; derivatives near a change point are no better


def readout(say: Phrasing, name: Words, values: ArrayLike, unit: str = "") -> Readout:
    """From values in SI, with the decimals of a table's column; whole numbers have none."""
    shown = in_unit(np.asarray(values, dtype=float), unit)
    finite = shown[np.isfinite(shown)]
    is_whole = np.abs(finite - finite.round()).max(initial=0.0) < _ROUND_OFF
    decimals = 0 if is_whole else max(int(unit in ("mm", "deg")), decimals_for(float(np.abs(finite).max())))
    return Readout(text(name), shown, decimals, say.catalogue.suffix(unit))


def chapters(document: Document, key: str) -> list[list[Figure]]:
    """The figures of each chapter whose heading has this key in the catalogue."""
    found: list[list[Figure]] = []
    inside = False
    for block in document.blocks:
        if isinstance(block, Heading) and block.level == 1:
            inside = bool(block.words.said and block.words.said.key == key)
            found += [[]] * inside
        elif inside and isinstance(block, Figure):
            found[-1].append(block)
    return found


def diagrams_over(symbol: Symbol, blocks: Iterable[Block]) -> list[Figure]:
    return [b for b in blocks if isinstance(b, Figure) and b.scene.abscissa and b.scene.abscissa.symbol == symbol]


def player(
    say: Phrasing,
    after: Figure,
    words: tuple[Text, Text, Text],
    scene: MovingScene,
    playback: Playback,
    readouts: Sequence[Readout],
    diagrams: Sequence[Figure] = (),
) -> Animation:
    """`words` are its title, the slider's name, and what there is to say of the drawing."""
    title, slider, hint = words
    return Animation(
        after.anchor,
        title,
        say.sentences([hint, say("screen.cursor") if diagrams else ""]),
        scene,
        playback,
        tuple(readouts),
        tuple(figure.anchor for figure in diagrams),
        (str(say("screen.play")), str(say("screen.pause"))),
        str(slider),
        say.catalogue.decimal,
    )
