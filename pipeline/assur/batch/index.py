"""The index page of an output folder, and the table of main answers beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from assur.batch.ledger import Ledger, digest_of_data, program_digest
from assur.batch.model import Account, Answer, Job
from assur.batch.telling import outcome_of
from assur.files import digest_of, remove_drafts, replace_file
from assur.locales import LANGUAGES, Catalogue, in_unit
from assur.messages import Message, message
from assur.outputs import FILES
from assur.version import __version__

PAGE, TABLE = "index.html", "answers.csv"
_SIGNATURE = b'<meta name="generator" content="Assur'
Row = tuple[Job, Account]
Column = tuple[str, str, str]  # an answer's key, name and unit


def _in_natural_order(row: Row) -> list[list[str | int]]:
    """Variant 2 before variant 10."""
    return [
        [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]{1,18})", place))]
        for place in (row[0].spec_place, row[0].place)
    ]


def _rows(ledger: Ledger, done: Sequence[Row], is_whole: bool) -> list[Row]:
    """This run's jobs, and whatever else the folder holds. `is_whole`: the run had every variant of its specs."""
    specs = {job.spec_place for job, _ in done if is_whole}
    stored = {job.place: (job, job.account) for job in ledger.entries() if job.account}
    rows = {place: row for place, row in stored.items() if row[0].spec_place not in specs}
    for job, account in done:
        if job.place:
            files = stored[job.place][1].files if job.place in stored and account.status != 2 and account.files else {}
            remarks = tuple(remark for remark in account.remarks if account.status == 2 and remark.level == "error")
            rows[job.place] = job, account._replace(files=files, remarks=remarks, is_unchanged=False)
    return sorted(rows.values(), key=_in_natural_order)


def _is_ours(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            start = stream.read(1000)
    except FileNotFoundError:
        return True
    heads = (Catalogue(language).entry("cli.index.folder").encode("utf-8-sig") for language in LANGUAGES)
    return _SIGNATURE in start or start.startswith(tuple(heads))


def write_index(ledger: Ledger, done: Sequence[Row], is_whole: bool) -> Iterator[tuple[bool, Message]]:
    """For each file that needed writing: whether it could be, and what to say."""
    rows, record = _rows(ledger, done, is_whole), ledger.read("", "index")
    if not any(account.files for _, account in rows):
        return
    shown = [(job.place, job.label, a.status, a.title, a.passed, a.answers, sorted(a.files)) for job, a in rows]
    errors = [account.remarks for _, account in rows if account.status == 2]
    key = digest_of_data([program_digest(), shown, errors, [account.report_language for _, account in rows]])
    if record.get("key") == key and ledger.is_intact("", record["files"]):
        return
    languages = {account.report_language for _, account in rows if account.files}
    catalogue = Catalogue(languages.pop() if len(languages) == 1 else "en")
    remove_drafts(ledger.out)
    for name, make in ((PAGE, _page), (TABLE, _table)):
        path = ledger.out / name
        try:
            if not _is_ours(path):
                yield False, message("cli.index.foreign", path=str(path))
                return
            replace_file(path, [make(rows, catalogue)])
            yield True, message("cli.output.written", path=str(path))
        except OSError as error:
            yield False, message("cli.output.failed", path=str(path), reason=error.strerror)
            return
    ledger.write("", "index", {"key": key, "files": {name: digest_of(ledger.out / name) for name in (PAGE, TABLE)}})


def _columns(rows: Sequence[Row]) -> list[Column]:
    return list(dict.fromkeys(answer[:3] for _, account in rows for answer in account.answers))


def _heading(column: Column, catalogue: Catalogue) -> str:
    key, name, unit = column
    words = catalogue.plain(message(f"answers.{key}", name=name))
    return f"{words}, {catalogue.entry('units.degrees') if unit == 'deg' else catalogue.unit(unit)}" if unit else words


def _values(answers: Sequence[Answer], columns: Sequence[Column]) -> list[float | str]:
    found = {a[:3]: a.value if isinstance(a.value, str) else float(f"{in_unit(a.value, a.unit):.9g}") for a in answers}
    return [found.get(column, "") for column in columns]


def _table(rows: Sequence[Row], catalogue: Catalogue) -> bytes:
    from assur.writers.tables import csv_bytes

    columns = _columns(rows)
    names = ("index.folder", "summary.variant", "index.subject", "summary.outcome")
    head = [*(catalogue.entry(f"cli.{name}") for name in names), *(_heading(column, catalogue) for column in columns)]
    body = (
        [job.place, job.label, a.title, catalogue.entry(f"cli.outcome.{outcome_of(a)}"), *_values(a.answers, columns)]
        for job, a in rows
    )
    return csv_bytes([head, *body], catalogue.decimal)


def _page(rows: Sequence[Row], catalogue: Catalogue) -> bytes:
    from assur.writers.markup import render_template

    specs = []
    for place, group in groupby(rows, lambda row: row[0].spec_place):
        own = list(group)
        columns = _columns(own)
        lines = [
            {
                "label": job.label,
                "outcome": outcome_of(account),
                "checks": f"{account.passed}/{account.checks}" if account.checks else "",
                "links": [
                    (n, quote(f"{job.place}/{FILES[n]}")) for n in FILES if n in account.files and "." in FILES[n]
                ],
                "errors": [remark.text for remark in account.remarks if account.status == 2],
                "cells": [v if isinstance(v, str) else catalogue.number(v) for v in _values(account.answers, columns)],
            }
            for job, account in own
        ]
        title = next((account.title for _, account in own if account.title), "")
        heads = [_heading(column, catalogue) for column in columns]
        specs.append({"place": place, "title": title, "heads": heads, "lines": lines})
    words = {"say": catalogue.entry, "language": catalogue.language, "version": __version__, "table": TABLE}
    return render_template("index.html", specs=specs, **words).encode(errors="replace")
