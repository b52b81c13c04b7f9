"""Builds specs in one language, and lists what a translator should look at.

    python tools/check_language.py LANGUAGE SPEC... [--text]

For each spec it prints the symbols that nothing explains and, unless the language is English, the Latin words of the
note and its figures. With --text it prints the whole note as plain text too.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from dataclasses import replace

import assur
from assur.chapters.report import write_note
from assur.document.blocks import Block, Equation, Figure, Table
from assur.document.formula_layout import set_row
from assur.stages import run_stages


def lines_of(block: Block) -> Iterator[str]:
    if isinstance(block, Equation):
        yield "    " + "".join(run.words for run in set_row(block.row).runs)
    elif isinstance(block, Table):
        yield str(block.caption)
        yield from (" | ".join(map(str, row)) for row in (block.head, *block.rows))
    elif isinstance(block, Figure):
        labels = (" ".join(run.words for run in item.box.merged_runs()) for item in block.scene.lettering)
        worded = dict.fromkeys(label for label in labels if any(map(str.isalpha, label)))
        yield f"{block.caption} [{' | '.join(worded)}]"
    else:
        yield str(block.words)


def main(language: str, *specs: str) -> None:
    for spec in (name for name in specs if name != "--text"):
        calculation = run_stages(assur.load(spec))
        task = replace(calculation.task, report=replace(calculation.task.report, language=language))
        note = write_note(replace(calculation, task=task))
        whole = "\n".join(line for block in note.blocks for line in lines_of(block))
        print(f"== {spec}", whole if "--text" in specs else "", sep="\n")
        for topic, legends in note.legends.items():
            print(f"unexplained in {topic}:", *legends.unexplained)
        if language != "en":
            print("Latin words:", *sorted(set(re.findall(r"[A-Za-z]?[a-z]{3,}", whole))))


if __name__ == "__main__":
    main(*sys.argv[1:])
