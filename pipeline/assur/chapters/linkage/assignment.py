"""What is given about the linkage."""

from __future__ import annotations

from itertools import combinations

from assur.chapters.linkage.loads import write_given_loads
from assur.chapters.linkage.scheme import whole_scheme
from assur.chapters.linkage.study import Study, italic, sense_word
from assur.document.formula import Const, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH
from assur.document.symbols import Symbol, Text, Words, joined, text
from assur.linkage.model import FRAME, Link, MassRule, Profile
from assur.messages import Amount


def write_given_linkage(note: Note, study: Study) -> None:
    say = note.say
    note.heading(2, say("scheme.title"))
    note.paragraph(
        say("scheme.intro", figure=note.next_figure(), table=note.next_table()),
        *_driver(say, study),
        _output(say, study),
    )
    scene, scale = whole_scheme(study.clearest, TEXT_WIDTH, 120)
    note.figure(scene, say("scheme.caption", scale=say.scale("l", scale, "m")))
    note.table(
        say("scheme.links.caption"),
        [say(f"scheme.links.{column}") for column in ("number", "name", "dimensions")],
        [
            (str(n), say("scheme.frame") if name == FRAME else name, _dimensions(say, study, name))
            for name, n in sorted(study.structure.numbers.items(), key=lambda item: item[1])
            if not study.linkage.links[name].replaces
        ],
        "cl",
    )
    note.paragraph(*(_contact(say, study, link.name, *link.replaces) for link in study.linkage.moving if link.replaces))
    _write_masses(note, study)
    write_given_loads(note, study)


def _way(say: Phrasing, slides: bool, sense: int) -> Text:
    return say("scheme.forward" if sense > 0 else "scheme.backward") if slides else sense_word(say, sense)


def _driver(say: Phrasing, study: Study) -> list[Words]:
    driver, pair = study.linkage.driver, study.structure.driver_pair
    values = {"link": study.called(say, driver.link), "way": _way(say, driver.slides, driver.sense)}
    if pair.point is not None:
        sentences: list[Words] = [say("scheme.driver.turns", pivot=italic(pair.pin), **values)]
    else:
        kind = "cylinder" if study.structure.has_cylinder else "slides"
        sentences = [say(f"scheme.driver.{kind}", other=study.number(pair.other(driver.link)), **values)]
    if driver.speed:
        speed = var("v_1", driver.speed, "m/s") if driver.slides else var("n_1", driver.speed, "rpm")
        gain = Amount(driver.acceleration, "m/s2" if driver.slides else "rad/s2")
        steady = "sliding_speed" if driver.slides else "speed"
        kind = "mean_speed" if driver.actual else "accelerates" if driver.acceleration else steady
        sentences.append(say(f"scheme.driver.{kind}", speed=speed, acceleration=gain))
    if driver.sweep is not None:
        sentences.append(
            say(
                "scheme.driver.sweep" if driver.sweep else "scheme.driver.single",
                sweep=Amount(driver.sweep, driver.unit),
            )
        )
    return sentences


def _output(say: Phrasing, study: Study) -> Words:
    if not (output := study.linkage.output):
        return ""
    way = _way(say, study.linkage.links[output.link].guide is not None, output.sense)
    has_strokes = not study.kinematics or study.kinematics.output
    return say("scheme.output" if has_strokes else "scheme.plain_output", link=study.called(say, output.link), way=way)


def _contact(say: Phrasing, study: Study, name: str, *sides: Profile) -> Text:
    guide, described = study.linkage.links[name].guide, []
    for side in sides:
        values = {"number": study.number(side.link), "radius": Amount(abs(side.radius), "mm")}
        if side.centre:
            kind = "circle" if side.radius > 0 else "concave" if side.radius else "edge"
            described.append(say(f"scheme.contact.{kind}", centre=italic(side.centre), **values))
        elif guide:
            described.append(
                say(
                    "scheme.contact.face",
                    through=_coordinates(say, guide.through),
                    angle=Amount(guide.angle, "deg"),
                    **values,
                )
            )
    return say("scheme.contact.touches", name=name, first=described[0], second=described[1])


def _work_masses(note: Note, study: Study, link: Link, rule: MassRule) -> None:
    mass, length = study.of_link("m", link.name, link.mass, "kg"), study.of_link("l", link.name, rule.length, "m")
    if rule.weight:
        weight = study.of_link("G", link.name, rule.weight, "N")
        note.work(mass.symbol, weight / var("g", rule.weight / link.mass, "m/s2"), "kg", found=link.mass)
    elif rule.per_length:
        note.work(mass.symbol, var("q", rule.per_length, "kg/m") * length, "kg", found=link.mass)
    if rule.inertia_factor:
        formula = (
            mass * length**2 / 12 if rule.inertia_factor == 1 / 12 else Const(rule.inertia_factor) * mass * length**2
        )
        note.work(Symbol("J", mass.symbol.sub), formula, "kgm2", found=link.inertia)


def _coordinates(say: Phrasing, place: complex) -> str:
    separator = "; " if say.catalogue.decimal == "," else ",\u00a0"
    return f"({say.number(place.real, 'mm')}{separator}{say.number(place.imag, 'mm')})"


def _dimensions(say: Phrasing, study: Study, name: str) -> Text:
    link = study.linkage.links[name]
    parts: list[Words] = []
    if name != FRAME and not link.guide and len(link.points) <= 3:
        for (a, p), (b, q) in combinations(link.points.items(), 2):
            parts.append(text(study.length(a, b).symbol, "\u00a0=\u00a0", say.number(abs(q - p), "mm")))
    if (
        name == FRAME
        or len(link.points) > 2
        or any(local.imag or local.real < 0 for local in link.points.values())
        or (link.guide and any(link.points.values()))
    ):
        parts.append(joined(", ", [text(italic(point), _coordinates(say, at)) for point, at in link.points.items()]))
    if guide := link.guide:
        through = study.point_at(guide.along, guide.through)
        parts.append(
            say(
                "scheme.links.slides_on_frame" if guide.along == FRAME else "scheme.links.slides",
                number=study.number(guide.along),
                through=italic(through) if through else _coordinates(say, guide.through),
                angle=Amount(guide.angle, "deg"),
            )
        )
    return joined("; ", parts) or say("scheme.links.one_point", point=italic(*link.points))


def _write_masses(note: Note, study: Study) -> None:
    say = note.say
    links = [link for name in study.structure.numbers if (link := study.linkage.links[name]).mass or link.inertia]
    if not links:
        return
    if rules := [(link, link.mass_rule) for link in links if link.mass_rule]:
        kinds = [
            key for key in ("weight", "per_length", "inertia_factor") if any(getattr(rule, key) for _, rule in rules)
        ]
        note.paragraph(
            *(say(f"scheme.masses.by_{kind}") for kind in kinds),
            say("scheme.masses.length") if kinds != ["weight"] else "",
        )
    for link, rule in rules:
        _work_masses(note, study, link, rule)
    note.paragraph(
        say("scheme.masses.intro", table=note.next_table(), gravity=var("g", study.linkage.gravity, "m/s2")),
        say("scheme.masses.others") if len(links) < study.structure.moving_links else "",
    )
    note.table(
        say("scheme.masses.caption"),
        [
            say("scheme.links.number"),
            say("scheme.links.name"),
            *(say(f"scheme.masses.{c}") for c in ("mass", "centre", "inertia")),
        ],
        [
            (
                str(study.number(link.name)),
                link.name,
                say.number(link.mass),
                text(italic(study.centre(link.name)), _coordinates(say, link.centre)) if link.mass else "—",
                say.number(link.inertia),
            )
            for link in links
        ],
        "clc",
    )
