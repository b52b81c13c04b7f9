"""Which answers and checks differ between two designs, the most telling first."""

from __future__ import annotations

import math
from fnmatch import fnmatchcase
from typing import Any

from assur.comparison.changes import Change, Figure, Written, dotted
from assur.comparison.designs import Design
from assur.comparison.units import unit_of
from assur.comparison.values import ABSENT, Difference, differences, is_number, is_series
from assur.locales import in_unit
from assur.locales.numbers import DIGITS, NOISE, rounded
from assur.messages import message

_MAIN = """solve.values.* optimise.objective optimise.values.* structure.mobility structure.class
    kinematics.output.stroke kinematics.output.time_ratio forces.mean_torque forces.driving_torque flywheel.inertia
    losses.efficiency losses.motor_power gear_pairs.*.centre_distance gear_pairs.*.contact_ratio
    gear_pairs.*.working_pressure_angle gear_trains.*.speeds.* planetary.*[!]].teeth planetary.*[!]].ratio
    planetary.*.efficiency cams.*.prime_radius cams.*.min_prime_radius cams.*.roller_radius
    cams.*.min_curvature_radius dwell_linkages.*.crank dwell_linkages.*.coupler dwell_linkages.*.deflection
    chains.*.mobility chains.*.manoeuvrability sweep.base.*""".split()  # noqa: SIM905
_GIVEN = ("title", "parameters")
_BY_POSITION = ("kinematics", "forces", "flywheel", "losses")
_PER_WHEEL = 4  # a list of no more numbers is shown whole


def changed_results(old: Design, new: Design) -> tuple[list[Change], list[Change]]:
    """The title and the parameters, which results repeat from their spec; and the answers."""
    found = list(differences(_comparable(old.record), _comparable(new.record)))
    given = [difference for difference in found if difference.path[0] in _GIVEN]
    answers = sorted((difference for difference in found if difference.path[0] not in _GIVEN), key=_rank)
    return [_change(each, old, new) for each in given], [_change(each, old, new) for each in answers]


def changed_checks(old: Design, new: Design) -> list[Change]:
    before, after = ({check["id"]: check for check in design.record["checks"]} for design in (old, new))
    moved = {str(path[1]) for path, _, _ in differences(*(_checks_of(design) for design in (old, new)))}
    ranked = []
    for name in (name for name in after | before if name in moved):
        was, is_ = before.get(name), after.get(name)
        known = new.checks.get(name) or old.checks.get(name)
        failed, fails = (bool(check and not check["passed"]) for check in (was, is_))
        if known and known.cross_check and not (failed or fails):
            continue
        if is_ and fails:
            rank = (2 if failed else 0) + (is_["severity"] != "error")
            state = f"still_{is_['severity']}" if failed else is_["severity"]
        else:
            rank, state = (5, "gone") if not is_ else (4, "mended") if failed else (7, "holds") if was else (6, "new")
        unit = known.unit if known else "deg" if "_angle" in name else None
        values = _apart(was and was["value"], is_ and is_["value"], unit, unit)
        limit = _figure((is_ or before[name])["limit"], unit)
        remark = message(
            "diff.check.bounded" if known else "diff.check.limited",
            state=message(f"diff.check.state.{state}"),
            relation=known and known.relation,
            limit=limit,
        )
        if was and is_ and _is_moved(was["limit"], is_["limit"]):
            remark = message("diff.check.moved", remark=remark, limit=_figure(was["limit"], unit))
        title = known.title if known else None
        ranked.append((rank, Change(Written(name), *values, remark, title, alarming=rank < 2)))
    return [change for _, change in sorted(ranked, key=lambda pair: pair[0])]


def _is_moved(old: float | None, new: float | None) -> bool:
    return any(differences({"limit": old}, {"limit": new}))


def _checks_of(design: Design) -> dict[str, Any]:
    return {"checks": design.record["checks"]} | ({"optimise": None} if "optimise" in design.record else {})


def _comparable(record: dict[str, Any]) -> dict[str, Any]:
    """Without what depends only on the order in which a spec lists its links."""
    sections = {name: section for name, section in record.items() if name != "checks"}
    for name, section in sections.items():
        if name in ("structure", "four_bars", *_BY_POSITION) and isinstance(section, dict):
            sections[name] = {key: _by_links(value) for key, value in section.items() if key != "link_numbers"}
    return sections


def _by_links(rows: Any) -> Any:
    """A list of pairs or groups, as a mapping from their links."""
    if not isinstance(rows, list) or not all(isinstance(r, dict) and isinstance(r.get("links"), list) for r in rows):
        return rows
    named: dict[str, Any] = {}
    for row in rows:
        name = "–".join(sorted(map(str, row["links"]))) + (f"({row['point']})" if row.get("point") else "")
        named[name + "′" * (name in named)] = {k: v for k, v in row.items() if k not in ("links", "point")}
    return named


def _rank(difference: Difference) -> tuple[int, bool, float]:
    path, old, new = difference
    name = dotted(path)
    main = next((index for index, pattern in enumerate(_MAIN) if fnmatchcase(name, pattern)), len(_MAIN))
    if len(path) <= 2 and ABSENT in (old, new):
        main = -1
    is_long = isinstance(new, list) and len(new) > _PER_WHEEL
    # The place of a peak may leap for a trifle.
    return main, is_long, 0 if path[-1] == "turned" else -round(abs(_largest(old, new)[1]), 6)


def _largest(old: Any, new: Any) -> tuple[int, float]:
    """The place of the largest change, and its size as a fraction of the largest old value."""
    if is_number(old) and is_number(new):
        old, new = [old], [new]
    if not (old and is_series(old) and is_series(new) and len(old) == len(new)):
        return 0, math.inf
    steps = [0 if a == b else math.inf if None in (a, b) else b - a for a, b in zip(old, new, strict=True)]
    place = max(range(len(steps)), key=lambda index: abs(steps[index]))
    peak = max(abs(value or 0) for value in old)
    return place, steps[place] / peak if peak > NOISE else math.inf


def _change(difference: Difference, first: Design, second: Design) -> Change:
    path, old, new = difference
    before, after = unit_of(path, first), unit_of(path, second)
    units = (after if before is None else before), (before if after is None else after)
    place, fraction = _largest(old, new)
    is_known = math.isfinite(fraction) and units[0] == units[1]
    percent = Figure([abs(fraction)], "%", 3)
    if not (is_series(old) and is_series(new) and len(old) == len(new) > _PER_WHEEL):
        if not (is_known and is_number(old) and old * new >= 0):
            return Change(dotted(path), *_apart(old, new, *units))
        relative = message("diff.remark.relative", sign="+" if fraction * old > 0 else "−", percent=percent)
        return Change(dotted(path), *_apart(old, new, *units), relative)
    if path[0] in _BY_POSITION:
        remark = message("diff.remark.position", number=place)
    else:
        remark = message("diff.remark.item", number=place + 1, count=len(new))
    if is_known:
        remark = message("diff.remark.of_peak", place=remark, percent=percent)
    return Change(dotted(path), *_apart(old[place], new[place], *units), remark)


def _apart(old: Any, new: Any, old_unit: str | None, new_unit: str | None) -> tuple[object, object]:
    """With as many figures as tell the two apart."""
    digits = DIGITS
    if is_series(old) and is_series(new) and len(old) == len(new) > 0:
        pair = [side[_largest(old, new)[0]] for side in (old, new)]
    else:
        pair = [old, new]
    if all(map(is_number, pair)) and not math.isclose(*pair, rel_tol=1e-7, abs_tol=NOISE):
        while digits < 9 and len({rounded(in_unit(value, new_unit or ""), digits, 0) for value in pair}) == 1:
            digits += 1
    return _figure(old, old_unit, digits), _figure(new, new_unit, digits)


def _figure(value: Any, unit: str | None, digits: int = DIGITS) -> object:
    if value is None or value is ABSENT:
        return None
    if isinstance(value, bool):
        return message("diff.value.yes" if value else "diff.value.no")
    if is_number(value) or (is_series(value) and 0 < len(value) <= _PER_WHEEL):
        return Figure(value if isinstance(value, list) else [value], unit, digits)
    if isinstance(value, list) and value and all(isinstance(item, str) for item in value):
        return Written(", ".join(value))
    if isinstance(value, list | dict):
        return message("diff.value.values", count=_count(value))
    return Written(value)


def _count(value: Any) -> int:
    parts = value.values() if isinstance(value, dict) else value
    return sum(_count(part) if isinstance(part, list | dict) else 1 for part in parts)
