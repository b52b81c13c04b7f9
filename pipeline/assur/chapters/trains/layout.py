"""Where the axes and wheels of a side view go: heights from the meshes, columns from a search for few crossings."""

from __future__ import annotations

import random
from itertools import combinations, islice, product

from assur.trains.model import FRAME, Mesh, Train, Wheel, grouped

Column = tuple[str, str]  # what stands in it (plane, disc, arm, pin, bearing, reducer), and whose it is
Stroke = tuple[str, float, float, float]  # the body, the coordinate that is constant, and the range of the other

RIM = 2.5  # from a ring's teeth to its drum, mm
_MOST_WORK = 4_000_000  # trial orders times the square of their length; only dozens of shafts use it up
_CLEAR = 2.0


class Layout:
    """One part of a train, whose fixed axes are all parallel. `size` is the radius of the largest wheel in mm."""

    def __init__(self, train: Train, shafts: list[str], size: float) -> None:
        self.train, self.shafts = train, shafts
        touching = [mesh for mesh in train.meshes if set(mesh.shafts) & set(shafts)]
        self.spur = [mesh for mesh in touching if not mesh.crossed]
        self.bevel_planets = [mesh for mesh in touching if mesh.crossed and train.central(mesh)]
        self.corners = [mesh for mesh in touching if mesh.crossed and not train.central(mesh)]
        self.reducers = [reducer for reducer in train.reducers if reducer.input in shafts]
        self.rings = [max(m.first, m.second, key=lambda w: w.teeth) for m in self.spur if m.kind == "internal"]
        self.heights: dict[str, float] = {}  # by axis
        self.radii: dict[Wheel, float] = {}
        self.centres: dict[Wheel, float] = {}
        names = dict.fromkeys(wheel.name for mesh in touching for wheel in (mesh.first, mesh.second))
        self.planes = grouped(names, ((m.first.name, m.second.name) for m in self.spur))
        self._place_axes(size)
        self.members = {shaft: self._columns_of(shaft) for shaft in shafts}
        columns = [column for members in self.members.values() for column in members]
        columns += [("plane", plane) for plane in (self.planes[wheel.name] for wheel in self.radii)]
        columns += [("pin", shaft) for shaft in shafts if shaft in train.tilted]
        self.order = self._search(list(dict.fromkeys(columns)))

    def height(self, shaft: str) -> float:
        return self.heights[self.train.axes[self.train.carrier(shaft) if shaft in self.train.tilted else shaft]]

    def _axis(self, mesh: Mesh, wheel: Wheel) -> str:
        return self.train.axes[(self.train.holder(mesh) or FRAME) if wheel.shaft == FRAME else wheel.shaft]

    def _place_axes(self, size: float) -> None:
        train = self.train
        module = size / max((wheel.teeth for mesh in self.spur for wheel in (mesh.first, mesh.second)), default=1)
        self.heights[train.axes[next(s for s in self.shafts if train.carrier(s) == FRAME)]] = 0.0
        # Suns before rings, so that a ring closes round planets that have their places.
        waiting = sorted(self.spur, key=lambda m: (train.holder(m) == FRAME, m.kind == "internal"))
        while mesh := next(
            (m for m in waiting if {self._axis(m, m.first), self._axis(m, m.second)} & set(self.heights)), None
        ):
            waiting.remove(mesh)
            self._place_mesh(mesh, module)
        for mesh in self.bevel_planets:
            wheel, planet = sorted((mesh.first, mesh.second), key=lambda w: w.shaft in train.tilted)
            block = [other for other in train.wheels if other.shaft == planet.shaft]
            self.radii[wheel], self.centres[wheel] = 12 + 7 * block.index(planet), self.height(planet.shaft)
        for wheel in (w for mesh in self.corners for w in (mesh.first, mesh.second) if w.shaft in self.shafts):
            self.radii[wheel], self.centres[wheel] = 9, self.height(wheel.shaft)

    def _place_mesh(self, mesh: Mesh, module: float) -> None:
        radii, heights = self.radii, self.heights
        near, far = sorted(
            (mesh.first, mesh.second), key=lambda w: (self._axis(mesh, w) not in heights, w not in radii)
        )
        own, other = self._axis(mesh, near), self._axis(mesh, far)
        inside = mesh.kind == "internal"
        if other in heights:
            distance = abs(heights[own] - heights[other])
            share = near.teeth / (abs(near.teeth - far.teeth) if inside else near.teeth + far.teeth)
            radius = radii.setdefault(
                near, min(max(4, distance * share), distance + 9 if near in self.rings else max(9, distance - 4))
            )
            radii.setdefault(
                far,
                max(3, radius + distance if far in self.rings else radius - distance if inside else distance - radius),
            )
        else:
            radius = radii.setdefault(near, max(16 if near in self.rings else 7, module * near.teeth))
            mate = max(7, module * far.teeth)
            radii[far] = max(mate, radius + 9) if far in self.rings else min(mate, radius - 9) if inside else mate
            # A ring round an idler must take in the wheels that drive it, so its centre lies on their side.
            within = [w for w in self.centres if w != near and self.planes[w.name] == self.planes[near.name]]
            if far in self.rings and within:
                span = max(abs(self.centres[w] - heights[own]) + radii[w] for w in within) + radius
                radii[far] = max(radii[far], span / 2 + 5)
            distance = abs(radius - radii[far]) if inside else radius + radii[far]
            if self.train.holder(mesh) != FRAME:
                side = -1 if far.shaft == self.train.central(mesh) else 1
            elif far in self.rings and within:
                side = 1 if self.centres[within[-1]] > heights[own] else -1
            else:
                side = 1 if any(abs(heights[own] - distance - taken) < 8 for taken in heights.values()) else -1
            heights[other] = heights[own] + side * distance
        self.centres[near], self.centres[far] = heights[own], heights[other]

    def plane(self, wheel: Wheel) -> Column:
        return "plane", self.planes[wheel.name]

    def shares_axis(self, shaft: str) -> bool:
        axes = self.train.axes
        return shaft in self.train.carriers.values() or any(axes[s] == axes[shaft] for s in self.shafts if s != shaft)

    def _columns_of(self, shaft: str) -> list[Column]:
        """Those in which something is fixed to the shaft or holds it."""
        train, carrier = self.train, self.train.carrier(shaft)
        if shaft in train.tilted:
            return []
        columns = [("reducer", r.planetary.name) for r in self.reducers if shaft == r.output]
        columns += [("bearing", shaft)] * (carrier == FRAME and self.shares_axis(shaft))
        columns += [("disc", w.name) if w in self.rings else self.plane(w) for w in self.radii if w.shaft == shaft]
        columns += [("arm", shaft)] * (shaft in train.carriers.values()) + [("arm", carrier)] * (carrier != FRAME)
        return columns + [("reducer", r.planetary.name) for r in self.reducers if shaft == r.input]

    def reach(self, shaft: str) -> float:
        """The height at which the carrier holds this planet."""
        if shaft not in self.train.tilted:
            return self.height(shaft)
        return self.height(shaft) + 11 + 7 * sum(wheel.shaft == shaft for wheel in self.train.wheels)

    def spans(self, x: dict[Column, float]) -> dict[str, tuple[float, float]]:
        places = {shaft: [x[column] for column in columns] for shaft, columns in self.members.items() if columns}
        return {shaft: (min(along), max(along)) for shaft, along in places.items()}

    def sleeves(self, spans: dict[str, tuple[float, float]]) -> dict[str, list[str]]:
        """For each shaft, the longer ones that pass through it."""
        inner: dict[str, list[str]] = {shaft: [] for shaft in spans}
        for short, long in combinations(sorted(spans, key=lambda s: spans[s][1] - spans[s][0]), 2):
            overlap = min(spans[short][1], spans[long][1]) >= max(spans[short][0], spans[long][0])
            coupled = any({r.input, r.output} == {short, long} for r in self.reducers)
            if overlap and not coupled and self.train.axes[short] == self.train.axes[long]:
                inner[short].append(long)
        return inner

    def faults(self, order: list[Column]) -> tuple[int, float]:
        """The lines that cross, and a measure of all else that makes a scheme harder to read."""
        train = self.train
        x = {column: float(index) for index, column in enumerate(order)}
        spans = self.spans(x)
        sleeves = self.sleeves(spans)
        level: list[Stroke] = [(s, self.height(s), *span) for s, span in spans.items()]
        upright: list[Stroke] = []
        for wheel, radius in self.radii.items():
            at, centre = x[self.plane(wheel)], self.centres[wheel]
            if wheel in self.rings and wheel.shaft != FRAME:
                radius += RIM
                disc = x["disc", wheel.name]
                level += [(wheel.shaft, centre + side * radius, min(at, disc), max(at, disc)) for side in (1, -1)]
                upright.append((wheel.shaft, disc, centre - radius, centre + radius))
            elif wheel in self.rings:
                upright.append((FRAME, at, centre + radius, centre + 999))
            else:
                upright.append((wheel.shaft, at, centre - radius, centre + radius))
        for shaft in self.shafts:
            carrier, height = train.carrier(shaft), self.height(shaft)
            if carrier != FRAME:
                arm = x["arm", carrier]
                upright.append((carrier, arm, *_ordered(self.height(carrier), self.reach(shaft))))
                if shaft in train.tilted:
                    level.append((carrier, self.reach(shaft), *_ordered(arm, x["pin", shaft])))
                    upright.append((shaft, x["pin", shaft], height, self.reach(shaft)))
            elif ("bearing", shaft) in x:
                upright.append((shaft, x["bearing", shaft], height - 5, height + 45))
        crossings = 0
        for (body, y, left, right), (other, at, low, high) in product(level, upright):
            if left < at < right and body != other and low - _CLEAR < y < high + _CLEAR:
                crossings += not (body in sleeves.get(other, ()) and y == self.height(body))
        for (body, y, left, right), (other, y2, left2, right2) in combinations(level, 2):
            if abs(y - y2) < _CLEAR and body != other and min(right, right2) > max(left, left2):
                crossings += body not in sleeves.get(other, ()) and other not in sleeves.get(body, ())
        for reducer in self.reducers:
            at = x["reducer", reducer.planetary.name]
            crossings += {spans[reducer.input][1], spans[reducer.output][0]} != {at}
        for mesh in self.bevel_planets:
            wheel, planet = sorted((mesh.first, mesh.second), key=lambda w: w.shaft in train.tilted)
            offset = (x["pin", planet.shaft] - x[self.plane(wheel)]) * mesh.sign
            crossings += 3 * (offset < 0) + (abs(offset) > 2)
        lengths = sum(right - left for _, _, left, right in level)
        return crossings, lengths + 4 * sum(map(len, sleeves.values())) + 0.1 * spans[next(iter(spans))][0]

    def _search(self, order: list[Column]) -> list[Column]:
        """Moves one column at a time while that helps, from other starts too if lines still cross."""
        shuffler, found = random.Random(0), []
        trials = _MOST_WORK // len(order) ** 2
        for _ in range(max(1, min(12, 1500 // len(order) ** 2))):
            best, improved = self.faults(order), True
            while improved:
                improved = False
                for column, index in islice(product(list(order), range(len(order))), trials):
                    trials -= 1
                    trial = [other for other in order if other != column]
                    trial.insert(index, column)
                    if (faults := self.faults(trial)) < best:
                        order, best, improved = trial, faults, True
            found.append((best, order))
            if not best[0] and (
                len(found) > 2 or not any(self.sleeves(self.spans({c: i for i, c in enumerate(order)})).values())
            ):
                break
            order = shuffler.sample(order, len(order))
        return min(found)[1]


def _ordered(first: float, second: float) -> tuple[float, float]:
    return min(first, second), max(first, second)
