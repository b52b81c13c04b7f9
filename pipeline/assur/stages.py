"""Internal. The stages of a calculation, what each needs, and what they give together."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from assur.checks import Check
from assur.messages import Notice, Refusal, message
from assur.spec.nodes import Node
from assur.spec.reader import Source
from assur.spec.task import Task
from assur.storing import json_pieces, storable

if TYPE_CHECKING:
    from assur.synthesis.model import Family
    from assur.synthesis.sweep_model import Sweep

RESULTS_FORMAT = 1


class Outcome(Protocol):
    """What one calculation gives. It may also have `notices`; a stage that finds nothing to do returns None."""

    @property
    def checks(self) -> tuple[Check, ...]: ...

    def record(self) -> dict[str, Any]:
        """Its part of results.json; NumPy values are allowed, and NaN becomes null."""


@dataclass(frozen=True)
class Stage:
    name: str  # its key in results.json
    function: str  # "module:name", imported only when the stage runs
    inputs: Callable[[Task], Any]  # nothing if the spec does not ask for the stage; a tuple of named entries; or one
    needs: str | None = None  # the stage whose outcome it takes in place of its input
    takes_both: bool = False  # that outcome, and then its input
    varies: bool = False  # it takes the family of designs before its input


STAGES = (
    Stage("solve", "assur.synthesis.solve:solve", lambda task: task.solve, varies=True),
    Stage("optimise", "assur.synthesis.optimise:optimise", lambda task: task.optimise, varies=True),
    Stage("structure", "assur.linkage.mobility:analyse_structure", lambda task: task.linkage),
    Stage(
        "kinematics",
        "assur.linkage.kinematics:analyse_kinematics",
        lambda task: task.linkage and task.linkage.driver.speed,
        needs="structure",
    ),
    Stage("four_bars", "assur.linkage.four_bars:analyse_four_bars", lambda task: task.linkage, needs="kinematics"),
    Stage("flywheel", "assur.dynamics.flywheel:analyse_flywheel", lambda task: task.flywheel, "kinematics", True),
    Stage(
        "forces",
        "assur.linkage.forces:analyse_forces",
        lambda task: task.linkage and task.linkage.driver.speed and task.linkage.is_loaded,
        needs="kinematics",
    ),
    Stage(
        "losses", "assur.linkage.losses:analyse_losses", lambda task: task.linkage and task.linkage.friction, "forces"
    ),
    Stage("chains", "assur.chains.mobility:analyse_chain", lambda task: task.chains),
    Stage("gear_pairs", "assur.gears.pair:analyse_pair", lambda task: task.gear_pairs),
    Stage("gear_trains", "assur.trains.speeds:analyse_train", lambda task: task.gear_trains),
    Stage("planetary", "assur.planetary.design:design_planetary", lambda task: task.planetary),
    Stage("cams", "assur.cams.design:design_cam", lambda task: task.cams),
    Stage("dwell_linkages", "assur.dwell.design:design_dwell_linkage", lambda task: task.dwell_linkages),
    Stage("sweep", "assur.synthesis.sweep:sweep", lambda task: task.sweep, varies=True),
)


@dataclass(frozen=True)
class Calculation:
    """The outcome of each stage that ran; for a section of named entries, a mapping of outcomes."""

    task: Task
    outcomes: Mapping[str, Any] = field(default_factory=dict)
    refusals: tuple[Refusal, ...] = ()

    def _each(self) -> Iterator[Outcome]:
        for outcome in self.outcomes.values():
            yield from outcome.values() if isinstance(outcome, dict) else [outcome]

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for outcome in self._each() for check in outcome.checks)

    @property
    def notices(self) -> tuple[Notice, ...]:
        found = (notice for outcome in self._each() for notice in getattr(outcome, "notices", ()))
        return (*self.task.notices, *found, *self._homeless_text())

    def _homeless_text(self) -> Iterator[Notice]:
        written = {*self.task.report.before, *self.task.report.after}
        for stage in STAGES if not self.refusals else ():
            if stage.name in written and stage.name not in self.outcomes:
                yield Notice(message("spec.report.no_chapter", name=stage.name), ("report", "text", stage.name))

    def record(self) -> dict[str, Any]:
        """The content of results.json."""
        return dict(storable(self.raw_record))

    @cached_property
    def raw_record(self) -> dict[str, Any]:
        """The same with its arrays, unrounded."""
        whole: dict[str, Any] = {
            "format": RESULTS_FORMAT,
            "title": self.task.title,
            "parameters": {name: parameter.value for name, parameter in self.task.parameters.items()},
            "checks": [
                {"id": c.id, "passed": c.passed, "severity": c.severity, "value": c.value, "limit": c.limit}
                for c in self.checks
            ],
        }
        for name, outcome in self.outcomes.items():
            whole[name] = {k: v.record() for k, v in outcome.items()} if isinstance(outcome, dict) else outcome.record()
        return whole

    def json_pieces(self) -> Iterator[str]:
        yield from json_pieces(self.raw_record)
        yield "\n"

    def json(self) -> str:
        return "".join(self.json_pieces())


def run_stages(task: Task) -> Calculation:
    """Runs every stage that can run, so that all refusals are known at once."""
    outcomes: dict[str, Any] = {}
    refusals: list[Refusal] = []
    asked, found = task.sweep, None

    def attempt(function: Callable[..., Outcome | None], *given: Any) -> Outcome | None:
        try:
            return function(*given)
        except Refusal as refusal:
            refusals.append(refusal)
            return None

    for stage in STAGES:
        given = stage.inputs(task)
        if not given or (stage.needs and stage.needs not in outcomes):
            continue
        module, _, name = stage.function.partition(":")
        function = getattr(import_module(module), name)
        if stage.name == "sweep" and asked and task.root:
            given = replace(given, jobs=asked.jobs, spread=asked.spread, reopen=partial(_reopened, task.root, found))
        if stage.varies:
            if not refusals and (done := attempt(function, task.family, given)):
                outcomes[stage.name] = done
                found = getattr(done, "values", None)
                task = _with_found_values(task, found)
            elif stage.name != "sweep":
                break  # the later stages would only find fault with a first guess
            continue
        if isinstance(given, tuple):
            outcomes[stage.name] = {entry.name: done for entry in given if (done := attempt(function, entry))}
            continue
        arguments = [outcomes[stage.needs], *[given] * stage.takes_both] if stage.needs else [given]
        if done := attempt(function, *arguments):
            outcomes[stage.name] = done
            # The true motion under load replaces the uniform one, for the stages after it and for the report.
            outcomes.update(getattr(done, "revised", {}))
    return Calculation(task, outcomes, tuple(refusals))


def _with_found_values(task: Task, values: Mapping[str, float] | None) -> Task:
    """The task with the `values` that `solve` or `optimise` found, its linkage in the same assembly."""
    if not (values and task.reread and task.family):
        return task
    found, linkage = task.reread(values), task.family.linkage_for(values)
    assert found.family and linkage
    return replace(found, linkage=linkage, family=replace(found.family, base=linkage))


def _reopened(root: Node, values: Mapping[str, float] | None) -> tuple[Family, Sweep]:
    """What a worker process needs to take its share of a sweep. It reads no file, which may have changed."""
    task = _with_found_values(Source("", root, ()).task(), values)
    assert task.family and task.sweep
    return task.family, task.sweep
