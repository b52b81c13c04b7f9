"""The chapter on kinematic chains: pairs, mobility, manoeuvrability and the replacement of higher pairs."""

from __future__ import annotations

from collections.abc import Mapping

from assur.chains.mobility import ChainMobility
from assur.chapters.chains.conclusions import of_chain
from assur.chapters.chains.diagram import Diagram
from assur.chapters.chains.working import MOST_DRAWN, write_chain, write_method
from assur.document.note import Note
from assur.document.scene import Scene


def write_assignment(note: Note, outcomes: Mapping[str, ChainMobility]) -> None:
    say = note.say
    note.heading(2, say("chains.assignment.title", count=len(outcomes)))
    note.paragraph(say("chains.assignment.intro", count=len(outcomes), table=note.next_table()))
    note.table(
        say("chains.assignment.title", count=len(outcomes)),
        [say(f"chains.assignment.{column}") for column in ("name", "space", "links", "gripper")],
        [
            (
                name,
                say(f"chains.assignment.{outcome.chain.space}"),
                ", ".join(outcome.chain.links[1:]),
                outcome.chain.gripper or "—",
            )
            for name, outcome in outcomes.items()
        ],
        "l",
    )


def write_chapter(note: Note, outcomes: Mapping[str, ChainMobility]) -> None:
    note.heading(1, note.say("chains.title", count=len(outcomes)))
    write_method(note, list(outcomes.values()))
    for outcome in outcomes.values():
        write_chain(note, outcome)


def write_conclusions(note: Note, outcomes: Mapping[str, ChainMobility]) -> None:
    note.paragraph(*(sentence for outcome in outcomes.values() for sentence in of_chain(note.say, outcome)))


def title_picture(outcomes: Mapping[str, ChainMobility]) -> Scene | None:
    chains = (outcome.chain for outcome in outcomes.values() if len(outcome.chain.pairs) <= MOST_DRAWN // 2)
    return next((Diagram(chain, 130, 95).draw() for chain in chains), None)
