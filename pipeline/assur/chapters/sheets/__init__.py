"""The drawing sheets: the note's own figures and key tables, by subject, enlarged to fill the paper."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from assur.chapters.sheets.subjects import subjects_of
from assur.document.phrasing import Phrasing
from assur.document.sheet_layout import PAPERS, framed, lay_out
from assur.locales import Catalogue

if TYPE_CHECKING:
    from assur.chapters.report import Topic
    from assur.document.blocks import Document
    from assur.document.sheet import Sheet
    from assur.stages import Calculation


def compose_sheets(calculation: Calculation, topics: list[Topic], document: Document) -> list[Sheet]:
    say, paper = Phrasing(Catalogue(document.language)), PAPERS[calculation.task.report.sheet_size or "A1"]
    pages = [
        (subject, views)
        for subject in subjects_of(say, topics, document)
        for views in lay_out(subject.views, paper, say.catalogue)
    ]
    designation = re.sub(r"[ .]*ПЗ$", "", document.title_block.designation)  # the code of an explanatory note
    sheets = []
    for number, (subject, views) in enumerate(pages, 1):
        block = replace(document.title_block, designation=designation, subtitle=str(subject.title))
        name = f"{number:0{len(str(len(pages)))}}-{subject.name}"
        sheets.append(framed(name, views, paper, block, number, len(pages)))
    return sheets
