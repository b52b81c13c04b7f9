"""Reads measures of a linkage, relations between them, and the bounds of parameters."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence
from typing import Literal

from assur.linkage.model import Linkage
from assur.messages import message
from assur.spec.cursor import Cursor
from assur.spec.evaluation import CONSTANTS, evaluate
from assur.spec.expressions import MAX_LENGTH, Call, Expression, Name, Operation, Parser
from assur.spec.hints import subject
from assur.spec.terms import Checker, Typed, default_unit
from assur.spec.units import NAME, WrongValue, described, shown_in
from assur.synthesis.model import Measure, Relation, Term

_SIGNS: dict[str, Literal["=", "≤", "≥"]] = {
    "<=": "≤",
    ">=": "≥",
    "==": "=",
    "≤": "≤",
    "≥": "≥",
    "<": "≤",
    ">": "≥",
    "=": "=",
}
_UNKNOWN = Term("number", value=math.nan)


class _MeasureParser(Parser):
    """Also takes the dotted names of series, and the condition in `span`."""

    def __init__(self, text: str, parameters: Collection[str], linkage: Linkage) -> None:
        if len(text) > MAX_LENGTH:
            raise WrongValue(message("spec.expression.long"))
        super().__init__(text, {*parameters, *CONSTANTS})
        # A link or a point may have a name that no parameter could, such as `3` or `B'`.
        owners = [name for link in linkage.links.values() for name in (link.name, *link.points)]
        self.series = re.compile(rf"(?:{'|'.join([*map(re.escape, owners), NAME])})\.{NAME}")

    def atom(self) -> Expression:
        if name := self.match(self.series):
            return Name(name)
        if "span" in self.names or not self.match(re.compile(r"(?i:span)\s*\(")):
            return super().atom()
        left, excesses = self.sum(), []
        while sign := self.take(*_SIGNS):
            if _SIGNS[sign] == "=":
                raise WrongValue(message("measures.condition"))
            right = self.sum()
            excesses.append(Operation(">", left, right) if _SIGNS[sign] == "≥" else Operation(">", right, left))
            left = right
        self.close()
        if not excesses:
            raise WrongValue(message("measures.condition"))
        return Call("span", tuple(excesses))


def read_measure(cursor: Cursor, linkage: Linkage) -> Measure:
    """A wrong one is recorded, and read as NaN."""
    sides, _ = _read(cursor, linkage, 1)
    return sides[0]


def read_relation(cursor: Cursor, linkage: Linkage) -> Relation:
    """`<` and `>` are read as ≤ and ≥. A wrong one is recorded, and its sides are read as NaN."""
    (left, right), sign = _read(cursor, linkage, 2)
    return Relation(cursor.text(), left, sign, right)


def bare_value(cursor: Cursor, parameter_name: str) -> float:
    """A bound or a step of a parameter, in SI; NaN if it is absent or wrong, or if there is no such parameter."""
    wanted, text = cursor.reading.parameters.get(parameter_name), cursor.text()
    if wanted is None or not _is_single(cursor):
        return math.nan
    try:
        found = evaluate(text, cursor.reading.parameters)
        if found.is_plain and (size := default_unit(wanted, cursor.reading)):
            found *= size
        if found.dimension != wanted.dimension:
            kinds = {"wanted": described(wanted), "kind": described(found)}
            raise WrongValue(message("measures.bound", name=parameter_name, text=text, **kinds))
    except WrongValue as wrong:
        _record(cursor, wrong)
        return math.nan
    return found.value


def _is_single(cursor: Cursor) -> bool:
    if cursor.given and not cursor.text():
        cursor.refuse(message("measures.not_single", what=subject(cursor.path)))
    return cursor.given and bool(cursor.text())


def _record(cursor: Cursor, wrong: WrongValue) -> None:
    if wrong.reason and (cursor.reading.parameters_complete or wrong.reason.key != "spec.expression.name"):
        cursor.refuse(wrong.reason)


def _read(cursor: Cursor, linkage: Linkage, count: int) -> tuple[list[Measure], Literal["=", "≤", "≥"]]:
    text = cursor.text()
    try:
        if _is_single(cursor):
            written, expressions, signs = _parse(_MeasureParser(text, cursor.reading.parameters, linkage))
            if len(written) != count:
                raise WrongValue(message("measures.relation" if count == 2 else "measures.not_relation", text=text))
            sides = _checked(Checker(cursor.reading, linkage, text), written, expressions, signs[0])
            measures = [Measure(w, side.term, shown_in(side.quantity)) for w, side in zip(written, sides, strict=True)]
            return measures, _SIGNS.get(signs[0], "=")
    except WrongValue as wrong:
        _record(cursor, wrong)
    except RecursionError:
        cursor.refuse(message("spec.expression.long"))
    return [Measure(text, _UNKNOWN, "")] * count, _SIGNS[["=", *re.findall("|".join(_SIGNS), text)][-1]]


def _parse(parser: Parser) -> tuple[list[str], list[Expression], list[str]]:
    """The sides as written and as parsed, and the sign after each."""
    written, expressions = [], []
    signs: list[str] = []
    while not signs or signs[-1]:
        start = parser.at
        expressions.append(parser.sum())
        written.append(parser.written[start : parser.at].strip())
        signs.append(parser.take(*_SIGNS))
    if parser.rest():
        raise parser.stuck()
    return written, expressions, signs


def _checked(checker: Checker, written: Sequence[str], expressions: Sequence[Expression], sign: str) -> list[Typed]:
    sides = [checker.check(expression) for expression in expressions]
    for text, side in zip(written, sides, strict=True):
        if side.term.is_series:
            raise WrongValue(message("measures.series", text=text))
    return list(checker.alike(sign, *sides)) if sign else sides
