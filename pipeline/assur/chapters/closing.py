"""What closes the note: the checks, the verdict that ends the conclusions, and the references."""

from __future__ import annotations

from assur.checks import Check
from assur.document.note import Note
from assur.document.symbols import Strong, Text, Words, text
from assur.locales import NO_BREAK
from assur.messages import Amount, message
from assur.stages import Calculation

_AGREEMENT = 1e-6  # between a worked line and the stage's own value, as a fraction of the line's largest term

# Each reference of the catalogue, and the stages that draw on it; none for a work on the whole subject.
_REFERENCES = {
    "artobolevsky": (),
    "frolov": (),
    "kinytskyi": (),
    "popov": ("kinematics", "planetary", "cams"),
    "basic_rack": ("gear_pairs",),
    "gear_geometry": ("gear_pairs",),
}


def _all_checks(note: Note, calculation: Calculation) -> list[Check]:
    """The calculation's own, and that of the note's worked lines against it."""
    if not note.comparisons:
        return list(calculation.checks)
    title = message("report.checks.worked_lines", count=len(note.comparisons))
    widest = max(gap for _, gap in note.comparisons)
    return [*calculation.checks, Check("", title, widest, "≤", _AGREEMENT, cross_check=True)]


def write_checks(note: Note, calculation: Calculation) -> None:
    say, every = note.say, _all_checks(note, calculation)
    note.heading(1, say("report.checks.title"))
    design = [check for check in every if not check.cross_check]
    routes = [check for check in every if check.cross_check]
    failed = [check for check in design + routes if not check.passed]
    errors = sum(check.severity == "error" for check in failed)
    if design or routes:
        note.paragraph(
            say("report.checks.errors", count=errors) if errors else "",
            say("report.checks.warnings", count=len(failed) - errors) if len(failed) > errors else "",
            "" if failed else say("report.checks.all_passed"),
        )
    for kind, checks in (("design", design), ("routes", routes)):
        if checks:
            note.paragraph(say(f"report.checks.{kind}.intro", table=note.next_table()))
            note.table(
                say(f"report.checks.{kind}.caption"),
                [say(f"report.checks.{kind}.{column}") for column in ("what", "value", "limit")]
                + [say("report.checks.outcome")],
                [_row(note, check) for check in checks],
                "lc",
                marked=[index for index, check in enumerate(checks) if not check.passed],
                alarm=True,
            )
    for check in failed:
        if check.mend:
            note.paragraph(_in_print(say("report.checks.mend", title=check.title, mend=check.mend)))
    for notice in calculation.notices:
        note.paragraph(_in_print(say("report.checks.notice", notice=notice.reason)))


def _in_print(words: Text) -> Text:
    """A message for a terminal marks the keys of a spec with backticks."""
    return text(*(part.replace("`", "") if isinstance(part, str) else part for part in words.parts))


def write_verdict(note: Note, calculation: Calculation) -> None:
    say, checks = note.say, _all_checks(note, calculation)
    for severity in ("error", "warning"):
        failed = [check for check in checks if not check.passed and check.severity == severity]
        note.paragraph(say(f"report.conclusions.{severity}s") if failed else "")
        for check in failed:
            note.paragraph(text(f"–{NO_BREAK}", say.words(check.title), "." if check is failed[-1] else ";"))
    if checks and all(check.passed for check in checks):
        note.paragraph(say("report.conclusions.passed", count=len(checks)))


def built_in_references(calculation: Calculation) -> list[str]:
    """The works on the subject; none if the spec has its own."""
    if calculation.task.report.references:
        return []
    return [name for name, stages in _REFERENCES.items() if not stages or calculation.outcomes.keys() & set(stages)]


def write_references(note: Note, calculation: Calculation) -> None:
    say, options = note.say, calculation.task.report
    note.unnumbered(say("report.references.title"), "references")
    names = built_in_references(calculation) + [options.style.name] * options.style.is_standard
    works: list[Words] = [*options.references] or [say(f"report.references.{name}") for name in names]
    for number, work in enumerate(works, 1):
        note.paragraph(text(f"{number}.{NO_BREAK}", work))


def _row(note: Note, check: Check) -> list[Words]:
    say = note.say
    outcome = say(f"report.checks.{'passed' if check.passed else check.severity}")
    value = say.words(Amount(check.value, check.unit))
    if check.cross_check:
        value = say("report.checks.round_off") if abs(check.value) < 1e-8 else text(say.number(check.value, digits=2))
    limit = text(check.relation + NO_BREAK, say.words(Amount(check.limit, check.unit)))
    return [say.words(check.title), value, limit, outcome if check.passed else Strong(str(outcome))]
