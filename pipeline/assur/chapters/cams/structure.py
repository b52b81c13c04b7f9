"""The section on a cam mechanism's structure: its pairs, its mobility and its replacement linkage."""

from __future__ import annotations

from assur.cams.design import CamDesign
from assur.chapters.cams.replacement import Replacement, draw_replacement, replace_pair
from assur.document.formula import Expr, Var, sqrt, var
from assur.document.note import Note
from assur.document.symbols import Symbol

# The dyad's letters and kind, by whether the face is flat and whether the follower swings.
_DYADS = {(False, True): ("RRR", 1), (False, False): ("RRP", 2), (True, True): ("RPR", 3), (True, False): ("RPP", 5)}


def write_structure(note: Note, design: CamDesign) -> None:
    say, place = note.say, replace_pair(design)
    note.heading(2, say("cam_laws.structure.title"))
    _write_mobility(note, design)
    note.paragraph(
        say("cam_laws.structure.replace"),
        say(f"cam_laws.structure.added.{design.cam.follower}", link=place.link),
        say("cam_laws.structure.position", number=place.position, angle=var("φ", place.angle, "deg")),
    )
    scene, scale = draw_replacement(say, place)
    note.figure(scene, say("cam_laws.structure.figure", number=place.position, scale=say.scale("l", scale, "m")))
    _write_lengths(note, place)
    note.paragraph(say("cam_laws.structure.lower_only"))
    note.work("W", _chebyshev(3, 4, 0))
    pairs, kind = _DYADS[place.flat, place.pivot is not None]
    letters = "".join(say.catalogue.entry(f"cam_laws.structure.letter.{pair}") for pair in pairs)
    note.paragraph(say("cam_laws.structure.group", link=place.link, kind=kind, letters=letters))
    note.display(f"I(0, 1) → II({place.link}, 2)")
    note.paragraph(say("cam_laws.structure.class"), continues=True)


def _chebyshev(links: int, lower: int, higher: int) -> Expr:
    return 3 * var("n", links) - 2 * var("p_5", lower) - var("p_4", higher)


def _write_mobility(note: Note, design: CamDesign) -> None:
    say, cam = note.say, design.cam
    roller = cam.follower == "roller"
    pairs = [
        ("O", 0, 1, "R"),
        ("B" if cam.follower == "knife" else "K", 1, 3 if roller else 2, "higher"),
        *([("B", 3, 2, "R")] if roller else []),
        ("C", 2, 0, "R" if cam.arm else "P"),
    ]
    note.paragraph(
        say(f"cam_laws.structure.links.{cam.follower}", figure=note.next_figure(), table=note.next_table()),
        say(f"cam_laws.structure.closure.{cam.closure}"),
    )
    rows = [
        (Symbol(point), f"{one}–{other}", say(f"cam_laws.structure.pair.{kind}"), "4" if kind == "higher" else "5")
        for point, one, other, kind in pairs
    ]
    head = [say(f"cam_laws.structure.column.{name}") for name in ("point", "links", "kind", "class")]
    note.table(say("cam_laws.structure.caption"), head, rows, "cclc")
    links = lower = len(pairs) - 1
    counts = {"links": var("n", links), "lower": var("p_5", lower), "higher": var("p_4", 1)}
    note.paragraph(say("cam_laws.structure.formula", **counts))
    note.work("W", _chebyshev(links, lower, 1))
    if roller:
        note.paragraph(say("cam_laws.structure.local"))
        note.work("W", _chebyshev(links - 1, lower - 1, 1))
    note.paragraph(say("cam_laws.structure.driver"), continues=True)


def _write_lengths(note: Note, place: Replacement) -> None:
    say, name = note.say, "K" if place.flat else "B"

    def coordinates(point: complex, name: str) -> list[Var]:
        return [var(Symbol(axis, name), value, "mm") for axis, value in (("x", point.real), ("y", point.imag))]

    (xa, ya), (xb, yb) = coordinates(place.centre, "A"), coordinates(place.end, name)
    note.paragraph(say("cam_laws.structure.lengths", centre=[xa, ya], name=Symbol(name), end=[xb, yb]))
    note.work("l_OA", sqrt(xa**2 + ya**2), "mm")
    note.work(Symbol("l", f"A{name}"), sqrt((xb - xa) ** 2 + (yb - ya) ** 2), "mm")
    # The pole is where the normal crosses the x axis: the line of centres, or the perpendicular to the guide.
    swings = place.pivot is not None
    note.paragraph(say(f"cam_laws.structure.pole.{'swinging' if swings else 'translating'}", line=Symbol(f"A{name}")))
    pole = note.work("x_P", xa - ya * (xb - xa) / (yb - ya), "mm")
    if place.pivot is None:
        note.work("|s′|", abs(pole), "mm/rad", abs(place.velocity))
    else:
        note.work("|ψ′|", abs(pole / (var("l_OC", place.pivot.real, "mm") - pole)), found=abs(place.velocity))
    note.paragraph(say("cam_laws.structure.agrees", number=place.position), continues=True)
