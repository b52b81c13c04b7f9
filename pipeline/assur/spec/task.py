"""A spec after reading: typed, in SI, and still able to name the line of any of its parts."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from assur.linkage.model import Linkage
from assur.messages import Notice, SpecPath
from assur.page_style import PLAIN, PageStyle

if TYPE_CHECKING:
    from assur.cams.model import Cam
    from assur.chains.model import Chain
    from assur.dwell.model import DwellLinkage
    from assur.dynamics.model import Flywheel
    from assur.gears.model import GearPair
    from assur.planetary.model import Planetary
    from assur.spec.nodes import Node
    from assur.synthesis.model import Family
    from assur.synthesis.optimise_model import Optimise
    from assur.synthesis.solve_model import Solve
    from assur.synthesis.sweep_model import Sweep
    from assur.trains.model import Train


@dataclass(frozen=True)
class Parameter:
    written: str  # as it stands in the spec; empty where its value is overridden
    value: float  # SI
    unit: str  # a key of the catalogue's `units.symbol`, or "" where there is none for its dimension


@dataclass(frozen=True)
class ReportOptions:
    language: str = "en"
    institution: str = ""
    department: str = ""
    course: str = ""
    variant: str = ""
    author: str = ""
    group: str = ""
    supervisor: str = ""
    city: str = ""
    year: str = ""
    designation: str = ""
    style: PageStyle = PLAIN
    sheet_size: str = "A1"
    before: Mapping[str, str] = field(default_factory=dict)  # the user's own text, by chapter
    after: Mapping[str, str] = field(default_factory=dict)
    references: tuple[str, ...] = ()
    templates: Mapping[str, str] = field(default_factory=dict)  # the text of the user's own, by file name


@dataclass(frozen=True)
class Task:
    title: str
    locate: Callable[[SpecPath], tuple[int, int]] = field(compare=False, repr=False)  # line and column, from 1
    file: str = ""  # as the user named it; for messages only, never for an output
    language: str = ""  # of messages about it: the one that it names, if any
    fingerprint: str = field(default="", compare=False)
    variant: str = ""  # the label of the one that this is
    variants: tuple[str, ...] = ()  # the labels in its table, if none has been picked
    report: ReportOptions = field(default_factory=ReportOptions)
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    linkage: Linkage | None = None
    flywheel: Flywheel | None = None
    chains: tuple[Chain, ...] = ()
    gear_pairs: tuple[GearPair, ...] = ()
    gear_trains: tuple[Train, ...] = ()
    planetary: tuple[Planetary, ...] = ()
    cams: tuple[Cam, ...] = ()
    dwell_linkages: tuple[DwellLinkage, ...] = ()
    solve: Solve | None = None
    optimise: Optimise | None = None
    sweep: Sweep | None = None
    # With one of those three: its family of designs, and the same task with other values of some parameters.
    family: Family | None = field(default=None, compare=False, repr=False)
    reread: Callable[[Mapping[str, float]], Task] | None = field(default=None, compare=False, repr=False)
    root: Node | None = field(default=None, compare=False, repr=False)  # the parsed spec, for worker processes
    notices: tuple[Notice, ...] = ()
