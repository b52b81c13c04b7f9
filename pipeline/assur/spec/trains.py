"""Reads the section `gear_trains`, with the planetary reducers that are stages of them."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from assur.messages import Refusal, message
from assur.planetary.model import Planetary
from assur.spec.cursor import Cursor, warn_of_look_alikes
from assur.spec.hints import look_alike, suggestion
from assur.spec.planetary import read_planetary
from assur.trains.model import FRAME, KINDS, Kind, Mesh, Reducer, Train, Wheel, grouped

_SIGNS = {"same": 1, "opposite": -1}


def read_drives(trains: Cursor, reducers: Cursor) -> tuple[tuple[Train, ...], tuple[Planetary, ...]]:
    staged = {stage.name for entry in trains.entries() for stage in entry["reducers"].entries()}
    designs = {entry.name: read_planetary(entry, in_train=entry.name in staged) for entry in reducers.entries()}
    read = []
    for entry in trains.entries():
        train = _train(entry, designs)
        # A key that was refused or left out would show again here as a fault of the whole train.
        for step in (_check_carriers, _check_meshes, _check_joined):
            if not entry.reading.faults:
                step(entry, train)
        if not entry.reading.faults:
            train = _with_needed_ratio(entry, train)
            designs |= {reducer.planetary.name: reducer.planetary for reducer in train.reducers}
        read.append(train)
    return tuple(read), tuple(designs.values())


def _train(entry: Cursor, designs: dict[str, Planetary]) -> Train:
    shafts = entry["shafts"].entries()
    carriers = {shaft.name: shaft["carrier"].text() or FRAME for shaft in shafts if shaft.name != FRAME}
    warn_of_look_alikes(((shaft.name, shaft) for shaft in shafts), [FRAME])
    warn_of_look_alikes((wheel.name, wheel) for shaft in shafts for wheel in shaft["wheels"].entries())
    wheels: dict[str, Wheel] = {}
    for shaft in shafts:
        if shaft.name == FRAME:
            shaft["carrier"].refuse(message("trains.refusal.frame_carried"))
        elif carriers[shaft.name] != FRAME:
            _is_shaft(shaft["carrier"], carriers[shaft.name], carriers)
        for wheel in shaft["wheels"].entries():
            if wheel.name in wheels:
                reason = message("trains.refusal.wheel_twice", wheel=wheel.name, shaft=wheels[wheel.name].shaft)
                wheel.refuse(reason, at_key=True)
            wheels.setdefault(wheel.name, Wheel(wheel.name, wheel.whole() or 1, shaft.name))
    if not shafts or any(place.refused for shaft in shafts for place in (shaft, shaft["wheels"])):
        return Train(entry.name, carriers, (), (), {})
    meshes = [mesh for kind in KINDS for item in entry[kind].items() if (mesh := _mesh(item, kind, wheels))]
    speeds = {s.name: _rpm(s.quantity()) for s in entry["speeds"].entries() if _is_shaft(s, s.name, carriers, True)}
    stages = []
    for stage in entry["reducers"].entries():
        ends = [stage[end].text() for end in ("input", "output")]
        for end, name in zip(("input", "output"), ends, strict=True):
            if name and _is_shaft(stage[end], name, carriers) and (carriers[name] != FRAME or ends[0] == ends[1]):
                stage.refuse(message("trains.refusal.reducer_shafts"))
                break
        if stage.name in designs:
            stages.append(Reducer(designs[stage.name], ends[0], ends[1]))
        elif look_alike(stage.name, designs):
            mend = suggestion(stage.name, designs)
            stage.refuse(message("spec.shape.unknown", whole="`planetary`", name=stage.name, mend=mend), at_key=True)
        else:
            stage.refuse(message("trains.refusal.reducer", reducer=stage.name), at_key=True)
    return Train(entry.name, carriers, tuple(wheels.values()), tuple(meshes), speeds, tuple(stages))


def _is_shaft(place: Cursor, name: str, shafts: Collection[str], at_key: bool = False) -> bool:
    if name not in shafts:
        mend = suggestion(name, [FRAME] if name != FRAME and look_alike(name, [FRAME]) else shafts)
        place.refuse(message("trains.refusal.shaft", shaft=name, mend=mend), at_key=at_key)
    return name in shafts


def _rpm(speed: float) -> Fraction:
    """The simple fraction that was written, where the round-off of the units hides one."""
    exact = Fraction(0 if math.isnan(speed) else speed * 30 / math.pi)
    simple = exact.limit_denominator(10**6)
    return simple if math.isclose(simple, exact, rel_tol=1e-14) else exact


def _mesh(item: Cursor, kind: Kind, wheels: dict[str, Wheel]) -> Mesh | None:
    if not item.items():
        return None
    names = [item[0].text(), item[1].text()]
    for index, name in enumerate(names):
        if name and name not in wheels:
            item[index].refuse(message("trains.refusal.wheel", wheel=name, mend=suggestion(name, wheels)))
    sign = {"external": -1, "internal": 1}.get(kind) or _SIGNS.get(item[2].text())
    if not sign:
        item[2].refuse(message("trains.refusal.sign", word=item[2].text(), mend=suggestion(item[2].text(), _SIGNS)))
    return Mesh(kind, wheels[names[0]], wheels[names[1]], sign) if sign and set(names) <= set(wheels) else None


def _check_carriers(entry: Cursor, train: Train) -> None:
    for shaft in train.carriers:
        body = shaft
        for _ in train.carriers:
            body = train.carrier(body)
        if body != FRAME:
            entry["shafts"][shaft]["carrier"].refuse(message("trains.refusal.carrier_loop", shaft=shaft))
            return


def _check_meshes(entry: Cursor, train: Train) -> None:
    items = [item for kind in KINDS for item in entry[kind].items()]
    for index, (item, mesh) in enumerate(zip(items, train.meshes, strict=True)):
        if fault := _fault_of(train, mesh, train.meshes[:index]):
            item.refuse(message(f"trains.refusal.mesh.{fault}", first=mesh.first.name, second=mesh.second.name))


def _fault_of(train: Train, mesh: Mesh, earlier: tuple[Mesh, ...]) -> str | None:
    first, second = mesh.shafts
    holder, central, pair = train.holder(mesh), train.central(mesh), {mesh.first, mesh.second}
    if first == second:
        return "one_shaft"
    if any(pair == {other.first, other.second} for other in earlier):
        return "twice"
    if holder is None:
        return "two_carriers"
    if holder in mesh.shafts:
        return "holder"
    if train.axes.get(first) == train.axes.get(second):
        return "one_axis"
    if mesh.kind == "internal" and mesh.first.teeth == mesh.second.teeth:
        return "equal_teeth"
    if holder in train.tilted or central in train.tilted:
        return "tilted_carrier"
    if mesh.crossed and holder != FRAME and not train.tilted & set(mesh.shafts):
        return "parallel"
    for other in earlier:
        for wheel in pair & {other.first, other.second}:
            if _form(mesh, wheel) != _form(other, wheel):
                return "two_forms"
            both_central = central and train.central(other) and wheel.shaft != central
            if mesh.kind == "bevel" and both_central and mesh.sign == other.sign:
                return "one_side"
    return None


def _form(mesh: Mesh, wheel: Wheel) -> str:
    if mesh.kind == "internal" and wheel.teeth == max(mesh.first.teeth, mesh.second.teeth):
        return "ring"
    return mesh.kind if mesh.crossed else "spur"


def _check_joined(entry: Cursor, train: Train) -> None:
    links = [mesh.shafts for mesh in train.meshes] + [(r.input, r.output) for r in train.reducers]
    meshed = {shaft for link in links for shaft in link} | set(train.carriers.values())
    parts = grouped(train.carriers, (link for link in (*links, *train.carriers.items()) if FRAME not in link))
    first = next(iter(train.carriers))
    if idle := next((shaft for shaft in train.carriers if shaft not in meshed), None):
        entry["shafts"][idle].refuse(message("trains.refusal.idle_shaft", shaft=idle), at_key=True)
    elif apart := next((shaft for shaft in train.carriers if parts[shaft] != parts[first]), None):
        entry["shafts"][apart].refuse(message("trains.refusal.in_pieces", shaft=apart, first=first), at_key=True)
    else:
        used = {wheel for mesh in train.meshes for wheel in (mesh.first, mesh.second)}
        for wheel in (wheel for wheel in train.wheels if wheel not in used):
            entry["shafts"][wheel.shaft]["wheels"][wheel.name].warn(message("trains.idle_wheel", wheel=wheel.name))


def _with_needed_ratio(entry: Cursor, train: Train) -> Train:
    open_stages = [r for r in train.reducers if r.planetary.ratio is None and r.planetary.teeth is None]
    if len(open_stages) > 1:
        names = [f"`{reducer.planetary.name}`" for reducer in open_stages]
        entry["reducers"].refuse(message("trains.refusal.two_ratios", reducers=names))
    if len(open_stages) != 1:
        return train
    from assur.trains.speeds import needed_ratio

    (sought,) = open_stages
    try:
        ratio, aim = needed_ratio(train, sought)
    except Refusal as refusal:
        (entry["speeds"] if refusal.path[2:] == ("speeds",) else entry).refuse(refusal.reason)
        return train
    solved = replace(sought, planetary=replace(sought.planetary, ratio=ratio))
    reducers = tuple(solved if reducer is sought else reducer for reducer in train.reducers)
    return replace(train, reducers=reducers, sought=sought.planetary.name, aim=aim)
