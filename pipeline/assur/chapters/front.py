"""What opens the note: the title page, the assignment form, the title block's entries and the introduction."""

from __future__ import annotations

from assur.chapters.closing import built_in_references
from assur.document.blocks import Assignment, Heading, TitlePage
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import Scene
from assur.document.symbols import Words, joined, text
from assur.document.title_block import LABELS, TitleBlock
from assur.locales import NO_BREAK
from assur.messages import Amount
from assur.spec.task import Task
from assur.stages import Calculation
from assur.version import __version__

_TASKS = (
    "solve", "optimise", "structure", "kinematics", "forces", "losses", "flywheel", "chains", "gear_pairs",
    "gear_trains", "planetary", "cams", "dwell_linkages", "sweep",
)  # fmt: skip
# The stages that have a sentence on their method in the introduction.
_METHODS = ("structure", "kinematics", "forces", "flywheel", "gear_pairs", "gear_trains", "planetary", "cams")


def title_page(say: Phrasing, task: Task, picture: Scene | None) -> TitlePage:
    options = task.report
    people = {"author": options.author, "group": options.group, "supervisor": options.supervisor}
    below: list[Words] = [options.course or say("report.title.course")]
    if options.variant:
        below.append(say("report.title.variant", variant=options.variant))
    place = " ".join(filter(None, (options.city, options.year)))
    program = say("report.title.program", version=__version__, hash=task.fingerprint[:16])
    # A standard title page has a line for each, to be filled in by hand if need be.
    roles = [role for role, name in people.items() if name or options.style.is_standard]
    return TitlePage(
        above=tuple(filter(None, (options.institution, options.department))),
        kind=str(say("report.title.kind")),
        title=task.title,
        below=tuple(filter(None, (*map(str, below), options.designation))),
        people=tuple((str(say(f"report.title.{role}")), people[role]) for role in roles),
        foot=tuple(filter(None, (place, str(program)))),
        author=options.author,
        picture=picture,
    )


def assignment(note: Note, task: Task) -> Assignment:
    """It lists the parameters that are given as numbers, not those that follow from them."""
    say, options = note.say, task.report
    chapters = [block for block in note.blocks if isinstance(block, Heading) and block.level == 1 and block.number]
    parameters = [
        text(f"{name}{NO_BREAK}={NO_BREAK}", say.words(Amount(parameter.value, parameter.unit)))
        for name, parameter in task.parameters.items()
        if parameter.written[:1] in set("+-−.0123456789")
        and not task.parameters.keys() & set(parameter.written.split())
    ]
    rows: dict[str, Words] = {
        "theme": task.title,
        "course": options.course or say("report.form.discipline"),
        "author": options.author,
        "group": options.group,
        "variant": options.variant,
        "supervisor": options.supervisor,
        "data": say("report.form.data_are", section=chapters[0].number),
        "parameters": joined("; ", parameters) if len(parameters) <= 20 else "",
        "contents": text(joined(". ", [chapter.words for chapter in chapters[1:]][:30]), "."),
    }
    if options.style.is_standard:
        rows |= {"issued": NO_BREAK, "due": NO_BREAK}  # filled in by hand
    people = {"author": options.author, "supervisor": options.supervisor} if options.style.is_standard else {}
    return Assignment(
        str(say("report.form.title")),
        tuple((str(say(f"report.form.{name}")), text(words)) for name, words in rows.items() if words),
        tuple((str(say(f"report.form.{role}")), name) for role, name in people.items()),
    )


def title_block(say: Phrasing, task: Task) -> TitleBlock:
    options = task.report
    return TitleBlock(
        options.designation,
        task.title,
        str(say("report.title.kind")),
        options.author,
        options.supervisor,
        "\n".join(filter(None, (options.institution, options.group))),
        {name: say.catalogue.entry(f"note.title_block.{name}") for name in LABELS},
    )


def write_introduction(note: Note, calculation: Calculation) -> None:
    say, stages = note.say, calculation.outcomes
    note.unnumbered(say("report.introduction.title"), "introduction")
    tasks = [say(f"report.introduction.task.{name}") for name in _TASKS if name in stages]
    note.paragraph(say("report.introduction.subject", title=calculation.task.title, tasks=tasks))
    sources = len(built_in_references(calculation))
    note.paragraph(
        *(say(f"report.introduction.method.{name}") for name in _METHODS if name in stages),
        say("report.introduction.sources", last=sources) if sources else "",
    )
    note.paragraph(say("report.introduction.conventions"))
