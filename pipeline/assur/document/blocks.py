"""What a document is made of."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from assur.document.notation import Row
from assur.document.scene import Scene
from assur.document.symbols import Text
from assur.document.title_block import TitleBlock
from assur.page_style import PLAIN, PageStyle


@dataclass(frozen=True)
class Heading:
    level: int  # 1 for a chapter
    number: str  # empty for the introduction, the conclusions and the references
    words: Text
    anchor: str


@dataclass(frozen=True)
class Paragraph:
    words: Text
    continues: bool = False  # goes on from a formula, so it is not indented
    hangs: bool = False  # a further line of a legend, which stands under the first one's symbol


@dataclass(frozen=True)
class Equation:
    row: Row
    number: str = ""
    anchor: str = ""
    worked: bool = False  # ends with a substitution and its result


@dataclass(frozen=True)
class Table:
    caption: Text
    anchor: str
    head: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    align: str  # a letter for each column: l, c or r
    marked: frozenset[int] = frozenset()  # rows that stand out
    alarm: bool = False  # they stand out as faults
    number: str = ""
    continued: Text = field(default_factory=Text)  # its caption on a further page


@dataclass(frozen=True)
class Figure:
    caption: Text
    anchor: str
    scene: Scene
    words: Text = field(default_factory=Text)  # the caption without its number

    @property
    def name(self) -> str:
        """The catalogue's key of its caption, by which sheets and animations find it."""
        return self.words.said.key if self.words.said else ""


Block = Heading | Paragraph | Equation | Table | Figure


@dataclass(frozen=True)
class TitlePage:
    above: tuple[str, ...]  # the institution and its department
    kind: str
    title: str
    below: tuple[str, ...]
    people: tuple[tuple[str, str], ...]  # role and name
    foot: tuple[str, ...]
    author: str = ""
    picture: Scene | None = None


@dataclass(frozen=True)
class Assignment:
    """The form that follows the title page."""

    title: str
    rows: tuple[tuple[str, Text], ...]  # a heading and what stands against it
    signatures: tuple[tuple[str, str], ...] = ()  # role and name


@dataclass(frozen=True)
class Document:
    language: str
    title_page: TitlePage
    contents_title: str
    blocks: tuple[Block, ...]
    assignment: Assignment | None = None
    style: PageStyle = PLAIN
    title_block: TitleBlock = field(default_factory=TitleBlock)
    templates: Mapping[str, str] = field(default_factory=dict)  # the user's own, by file name
