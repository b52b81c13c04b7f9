"""The chapter on structure: pairs, mobility, Assur groups and the structural formula."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from assur.chapters.linkage.scheme import Scheme, extent, whole_scheme
from assur.chapters.linkage.study import ROMAN, Study, italic
from assur.document.drawing import SMALL, arrange, headed
from assur.document.formula import Expr, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH, fitted, round_up, scale_for
from assur.document.scene import Scene
from assur.document.symbols import Strong, Symbol, Text, Words, joined, text, upright
from assur.linkage.groups import DYAD_KINDS, Group
from assur.linkage.model import FRAME
from assur.linkage.pairs import Pair

_GROUPS_IN_A_FIGURE = 4


def write_structure(note: Note, study: Study) -> None:
    note.heading(1, note.say("structure.title"))
    _write_pairs(note, study)
    _write_mobility(note, study)
    if study.structure.higher_pairs:
        _write_replacement(note, study)
    _write_groups(note, study)


def pair_name(study: Study, pair: Pair) -> Text:
    """ "A (1–2)" for a pin, "(2–3)" for a sliding pair."""
    links = "(" + "–".join(str(number) for number in sorted(map(study.number, pair.links))) + ")"
    return text(links) if pair.slider else text(italic(pair.pin), "\u00a0" + links)


def _write_pairs(note: Note, study: Study) -> None:
    say, structure, links = note.say, study.structure, study.linkage.links
    note.heading(2, say("structure.mobility.title"))
    real = [name for name in structure.numbers if not links[name].replaces]
    pairs = [pair for pair in structure.pairs if not any(links[name].replaces for name in pair.links)]
    # A pin that only a replacing link holds is no pair of the real mechanism, and its other links are joined directly.
    for point, holder in structure.holders.items():
        if links[holder].replaces:
            first, *others = (name for name in real if point in links[name].points)
            pairs += [Pair(first, other, point) for other in others]
    rows: list[tuple[Words, Sequence[str], str]] = [
        ("—" if p.slider else italic(p.pin), p.links, p.letter) for p in pairs
    ]
    rows += [("—", [side.link for side in link.replaces], "higher") for link in links.values() if link.replaces]
    pins = Counter(pair.point for pair in pairs if pair.point is not None)
    count = structure.moving_links
    note.paragraph(
        say("structure.mobility.links", links=var("n", count), count=count, table=note.next_table()),
        *(say("structure.mobility.compound", point=italic(p), links=n + 1, pairs=n) for p, n in pins.items() if n > 1),
    )
    note.table(
        say("structure.pairs.caption"),
        [say(f"structure.pairs.{column}") for column in ("number", "point", "links", "kind", "class")],
        [
            (str(index), point, _joined_links(say, study, ends), say(f"structure.pairs.{kind}"), "45"[kind != "higher"])
            for index, (point, ends, kind) in enumerate(rows, 1)
        ],
        "ccllc",
    )


def _joined_links(say: Phrasing, study: Study, links: Sequence[str]) -> Text:
    names: list[Words] = []
    for name in sorted(links, key=study.number):
        shown, number = say("scheme.frame") if name == FRAME else name, study.number(name)
        names.append(name if name == str(number) else say("structure.pairs.link", name=shown, number=number))
    return joined(" – ", names)


def _chebyshev(links: int, lower: int) -> Expr:
    return 3 * var("n", links) - 2 * var("p_5", lower)


def _write_mobility(note: Note, study: Study) -> None:
    say, structure = note.say, study.structure
    higher = var("p_4", structure.higher_pairs)
    note.paragraph(say("structure.mobility.formula", lower=var("p_5", structure.lower_pairs), higher=higher))
    aside = [part for part in structure.parts if part.role != "assur"]
    formula = _chebyshev(structure.moving_links, structure.lower_pairs) - higher
    counted = note.work("W_0" if aside else "W", formula, found=structure.chebyshev)
    for part in aside:
        pairs = [pair_name(study, pair) if part.role == "passive" else italic(pair.pin) for pair in part.pairs]
        note.paragraph(say(f"structure.mobility.{part.role}", link=study.called(say, part.links[0]), pairs=pairs))
    if aside:
        spins = Symbol("W", upright(say.catalogue.entry("structure.subscript.local")))
        redundant, local = var("q", structure.redundant_constraints), var(spins, len(structure.with_role("local")))
        note.paragraph(say("structure.mobility.set_aside", redundant=redundant, local=local))
        note.work("W", counted + redundant - local, found=structure.mobility)
    note.paragraph(say("structure.mobility.conclusion", link=study.called(say, study.linkage.driver.link)))


def _write_replacement(note: Note, study: Study) -> None:
    say = note.say
    note.heading(2, say("structure.replacement.title"))
    sentences = [say("structure.replacement.intro", figure=note.next_figure())]
    for link in study.linkage.moving:
        if link.replaces:
            first, second = link.replaces
            values = {"name": link.name, "number": study.number(link.name), "centre": italic(str(first.centre))}
            if second.centre:
                length = study.length(str(first.centre), second.centre)
                sentences.append(
                    say("structure.replacement.circles", other=italic(second.centre), length=length, **values)
                )
            else:
                sentences.append(say("structure.replacement.face", carrier=study.number(second.link), **values))
    note.paragraph(*sentences)
    scene, scale = whole_scheme(study.clearest, TEXT_WIDTH, 100, replaced=True)
    note.figure(scene, say("structure.replacement.caption", scale=say.scale("l", scale, "m")))


def _letters(say: Phrasing, group: Group) -> str:
    """A dyad's pairs, as in RRP."""
    return "".join(say.catalogue.entry(f"structure.letter.{letter}") for letter in group.kind or "")


def _write_groups(note: Note, study: Study) -> None:
    say, structure = note.say, study.structure
    note.heading(2, say("structure.groups.title"))
    parts: list[Group | None] = [*structure.groups] if structure.has_cylinder else [None, *structure.groups]
    starts = range(0, len(parts), _GROUPS_IN_A_FIGURE)
    if structure.groups:
        note.paragraph(say("structure.groups.intro", figures=note.in_coming("figure", len(starts))))
    if structure.has_cylinder:
        note.paragraph(say("structure.groups.cylinder", links=sorted(map(study.number, structure.driver_pair.links))))
    for group in reversed(structure.groups):
        values = {
            "links": [study.number(name) for name in group.links],
            "inner": [pair_name(study, pair) for pair in group.inner],
            "outer": [pair_name(study, pair) for pair in group.outer],
        }
        if group.kind:
            note.paragraph(
                say(
                    "structure.groups.dyad",
                    kind=DYAD_KINDS.index(group.kind) + 1,
                    letters=_letters(say, group),
                    **values,
                )
            )
        else:
            note.paragraph(
                say(
                    "structure.groups.larger",
                    contour=group.class_,
                    number=ROMAN[group.class_],
                    order=group.order,
                    **values,
                )
            )
        is_driven = bool(group.driving)
        note.work("W", _chebyshev(len(group.links) - is_driven, len(group.pairs) - is_driven), found=0)
    if not structure.has_cylinder:
        note.paragraph(say("structure.groups.driver", pair=pair_name(study, structure.driver_pair)))
        note.work("W", _chebyshev(1, 1), found=1)
    for index, start in enumerate(starts):
        scenes = [_part(say, study.clearest, part) for part in parts[start : start + _GROUPS_IN_A_FIGURE]]
        caption = note.part_of(say("structure.groups.caption"), index, len(starts))
        note.figure(arrange(scenes, TEXT_WIDTH, gap=9), caption)
    branches = _branches(structure.groups)
    note.paragraph(say("structure.groups.formula", count=len(branches)))
    first = "I({}, {})".format(*sorted(map(study.number, structure.driver_pair.links)))
    for branch in branches:
        note.display(" → ".join([first, *(str(study.formula_of(group)) for group in branch)]))
    note.paragraph(
        say("structure.groups.class", number=ROMAN[structure.class_]),
        say("structure.groups.order") if structure.groups else "",
    )


def _branches(groups: Sequence[Group]) -> list[list[Group]]:
    """The groups in chains that hang side by side; in one chain if any group hangs on two of them."""
    chains: dict[Group, list[Group]] = {}
    for group in groups:
        carriers = [other for other in chains if any(pair.first in other.links for pair in group.outer)]
        chains[group] = [*(chains[carriers[-1]] if carriers else []), group]
        if not set(carriers) <= set(chains[group]):
            return [list(groups)]
    return [chain for group, chain in chains.items() if sum(group in other for other in chains.values()) == 1] or [[]]


def draw_apart(scheme: Scheme, links: Sequence[str], pairs: Sequence[Pair]) -> None:
    """Links taken out of the mechanism; the other halves of their outer sliding pairs are dashed."""
    for name in links:
        scheme.link(name)
    for pair in pairs:
        if pair.slider and pair.first not in links:
            (scheme.stub_of_guide if pair.slider in links else scheme.outline_of_slider)(pair.slider)


def _part(say: Phrasing, study: Study, group: Group | None) -> Scene:
    links = group.links if group else (study.linkage.driver.link,)

    def draw(scale: float) -> Scene:
        scheme = Scheme(study, scale)
        draw_apart(scheme, links, group.pairs if group else ())
        if not group:
            scheme.frame(links)
            scheme.rotation()
        scheme.points(links)
        scheme.numbers(links)
        return scheme.drawing.finish()

    width, height = (24, 24) if not group else (62, 62) if group.is_dyad else (95, 75)
    places = extent(study, links)
    scale = (
        max(scale_for(places, width, height), study.linkage.size / 1000)
        if len(set(places)) > 1
        else study.linkage.size / 25
    )
    scene, scale = fitted(draw, round_up(scale), max(78, width + 16), max(72, height + 10))
    name = ", ".join(filter(None, (str(study.formula_of(group)), _letters(say, group)))) if group else "I(0, 1)"
    return headed(headed(scene, say.scale("l", scale, "m"), size=SMALL), Strong(name))
