"""From the text of a cell to a value as a spec would write it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping

from assur.messages import Message, message
from assur.spec.evaluation import evaluate
from assur.spec.expressions import MAX_LENGTH
from assur.spec.table_fields import Field, Remarks
from assur.spec.table_grid import Cell, shortened
from assur.spec.table_units import Parameters, spelt
from assur.spec.units import Quantity, WrongValue, unit

_MINUS = str.maketrans("−–—‒‐‑﹣－", "--------")
_DIGITS = re.compile(r"(?<![\w.,])(?:[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*")
_NUMBER = re.compile(r"([-+]?) ?((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) ?((?![0-9.]).*)")
_CALL = re.compile(r"(?:min|max|atan2|hypot) ?\(")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_MONTHS = (
    "jan feb mar apr may jun jul aug sep oct nov dec січ лют бер кві тра чер лип сер вер жов лис гру "
    "янв фев мар апр май мая июн июл авг сен окт ноя дек"
).replace(" ", "|")
_DATE = re.compile(
    rf"\d\d?[-. ](?:{_MONTHS})\w{{0,6}}\.?(?:[-. ]\d+)?|(?:{_MONTHS})[-. ]\d+"
    r"|(?:\d{4}([-./])\d\d?\1\d\d?|\d\d?([-./])\d\d?\2(?:\d\d|\d{4}))(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
# As arithmetic, these would give a number that nobody meant: a range, and an accountant's negative.
_UNCLEAR = re.compile(r"[0-9.]+-[0-9.]+(?: ?[^\W\d]+)?|\([0-9.]+\)")


class Numbers:
    """Reads `1,250` and `1.250` by how the other numbers of the table are written."""

    def __init__(self, cells: Iterable[Cell], separator: str) -> None:
        self.separator = separator
        self.warnings: Remarks = []
        self.decimal_signs: set[str] = set()
        for cell in cells:
            if not (cell.exact or cell.flaw or _CALL.search(cell.text) or _DATE.fullmatch(cell.text)):
                for digits in _DIGITS.findall(cell.text[:MAX_LENGTH]):
                    signs = re.findall("[.,]", digits)
                    if signs and signs.count(signs[-1]) == 1 and not _EITHER.fullmatch(digits):
                        self.decimal_signs.add(signs[-1])

    def pointed(self, cell: Cell) -> str:
        """The text with decimal points, and nothing between thousands. Raises `WrongValue`."""
        text = cell.text.translate(_MINUS)
        if cell.exact or _CALL.search(text):
            return text
        return _DIGITS.sub(lambda digits: self._number(digits[0], cell), text)

    def _number(self, digits: str, cell: Cell) -> str:
        if _EITHER.fullmatch(digits):
            return self._either(digits, cell)
        if grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        digits = re.sub("[ '’]", "", digits)
        return digits.replace(",", ".") if len(re.findall("[.,]", digits)) == 1 else digits

    def _either(self, digits: str, cell: Cell) -> str:
        pointed, whole, signs = digits.replace(",", "."), re.sub("[.,]", "", digits), self.decimal_signs
        if "." in digits:
            if signs == {","}:
                mended = digits.replace(".", ",")
                raise WrongValue(message("variants.value.point", number=digits, mended=mended, whole=whole))
            return digits
        if signs == {","}:
            return pointed
        # A spreadsheet parts cells by semicolons where the comma is decimal, and by commas where it is not.
        if (self.separator, signs) not in ((";", set()), (",", {"."})):
            raise WrongValue(message("spec.comma.ambiguous", number=digits, mended=pointed, whole=whole))
        read, other = (pointed, whole) if self.separator == ";" else (whole, pointed)
        if not self.warnings:
            self.warnings.append((cell.place, message("variants.value.comma", number=digits, read=read, other=other)))
        return read


class Values(Mapping[str, Quantity | None]):
    """The parameters in one variant. Each is worked out when asked for, as cells may refer to each other."""

    def __init__(self, cells: Mapping[str, tuple[Field, Cell]], parameters: Parameters, numbers: Numbers) -> None:
        self.cells, self.parameters, self.numbers = cells, parameters, numbers
        self.texts: dict[str, str] = {}
        self.faults: Remarks = []
        self._known: dict[str, Quantity | None] = {}
        self._open: list[str] = []
        for name in cells:
            self._settle(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.parameters.texts)

    def __len__(self) -> int:
        return len(self.parameters.texts)

    def __contains__(self, name: object) -> bool:
        return name in self.parameters.texts

    def __getitem__(self, name: str) -> Quantity | None:
        if name in self._open:
            circle = " -> ".join([*self._open[self._open.index(name) :], name])
            raise WrongValue(message("spec.parameter.circle", name=name, circle=circle))
        if name in self.cells:
            self._settle(name)
        if name not in self._known:
            self._known[name] = self._evaluated(name, self.texts.get(name) or self.parameters.texts[name])
        return self._known[name]

    def _evaluated(self, name: str, text: str) -> Quantity:
        self._open.append(name)
        try:
            return evaluate(text, self)
        finally:
            self._open.pop()

    def _settle(self, name: str) -> None:
        if name in self.texts or name in self._known:
            return
        field, cell = self.cells[name]
        try:
            self.texts[name] = self._written(field, cell)
        except WrongValue as wrong:
            self._known[name] = None
            if wrong.reason:
                self.faults.append((cell.place, message("variants.value.of", name=name, reason=wrong.reason)))

    def _written(self, field: Field, cell: Cell) -> str:
        if flaw := cell.flaw or _flaw(cell.text):
            raise WrongValue(flaw)
        name, text = field.name, self.numbers.pointed(cell)
        if _UNCLEAR.fullmatch(text):
            raise WrongValue(message("variants.value.unclear", text=shortened(cell.text)))
        parts = _NUMBER.fullmatch(text)
        if parts and (not parts[3] or self._is_unit(parts[3])):
            token = self.parameters.fitted(name, parts[3]) if parts[3] else _bare_unit(field)
            if not math.isfinite(float(parts[2])):
                raise WrongValue(message("spec.expression.not_finite", text=shortened(text)))
            return f"{parts[1].strip('+')}{parts[2]} {token}".strip()
        try:
            found = self._evaluated(name, text)
        except WrongValue as wrong:
            if wrong.reason and wrong.reason.key.startswith("spec.expression") and not re.search("[*/+^(]", text):
                raise WrongValue(message("variants.value.unreadable", text=shortened(cell.text))) from None
            raise
        if found.is_plain and "%" not in text and (token := _bare_unit(field)):
            text, found = f"({text}) * 1 {token}", found * unit(token)
        self.parameters.require_dimension(name, found, cell.text)
        return text

    def _is_unit(self, text: str) -> bool:
        """In `2 H` and `300 mm / h`, the last letter is the parameter of that name if there is one."""
        if not (token := spelt(text)) or not (text[0].isalpha() or text[0] in "°%˚1"):
            return False
        return token == text or not any(word in self for word in re.findall(r"\w+", text))


def _bare_unit(field: Field) -> str:
    if field.unit is None:
        raise WrongValue(message("variants.unit.doubt"))
    return field.unit


def _flaw(text: str) -> Message | None:
    if len(text) > MAX_LENGTH:
        return message("spec.expression.long")
    if not text.translate(_MINUS).strip("-"):
        return message("variants.value.dash")
    if text.casefold() in ("n/a", "н/д"):
        return message("variants.value.unreadable", text=text)
    if _DATE.fullmatch(text):
        return message("variants.value.date", text=shortened(text))
    return message("variants.value.error", text=shortened(text)) if text[0] in "#=" else None
