"""What a run prints: each job's lines, and the table at the end."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from assur.batch.model import Account, Job, Options, Remark
from assur.console import print_line, say
from assur.locales.user import speaking
from assur.messages import message
from assur.outputs import FILES

_IN_TEXT = {ord("%"): "%25", ord("\r"): "%0D", ord("\n"): "%0A"}
_IN_PROPERTY = _IN_TEXT | {ord(":"): "%3A", ord(","): "%2C"}


def outcome_of(account: Account) -> str:
    """A key of the catalogue's `cli.outcome`."""
    if account.is_stale:
        return "stale"
    return ("unchanged" if account.is_unchanged else "passed", "failed", "refused", "broken")[account.status]


def tell(job: Job, account: Account, options: Options, with_files: bool) -> None:
    speak = speaking(account.language).plain

    def of_variant(text: str) -> str:
        return speak(message("cli.problem.variant", label=job.label, text=text)) if job.label else text

    for remark in account.remarks:
        file, text = remark.table or job.file, of_variant(remark.text)
        if options.annotations:
            print_line(_annotation(file, remark._replace(text=text)), sys.stdout)
        elif remark.line:
            text = speak(message("cli.problem.warning", text=text)) if remark.level == "warning" else text
            print_line(f"{file}:{remark.line}:{remark.column}: {text}", sys.stderr)
        else:
            print_line(f"{file}: {text}", sys.stderr)
    folder = options.out / job.place
    if with_files and account.is_unchanged:
        print_line(speak(message("cli.output.unchanged", path=str(folder))), sys.stdout)
    elif with_files:
        for name in account.files:
            print_line(speak(message("cli.output.written", path=str(folder / FILES[name]))), sys.stdout)
    for line in account.said:
        print_line(f"{job.file}: {of_variant(line)}", sys.stdout)


def _annotation(file: str, remark: Remark) -> str:
    """A workflow command of GitHub Actions, which wants the path from the repository's root."""
    path = Path(file)
    path = path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
    place = f",line={remark.line},col={remark.column}" if remark.line else ""
    return f"::{remark.level} file={path.as_posix().translate(_IN_PROPERTY)}{place}::{remark.text.translate(_IN_TEXT)}"


def tell_summary(jobs: Sequence[Job], accounts: Sequence[Account]) -> None:
    rows = [[say(message(f"cli.summary.{column}")) for column in ("spec", "variant", "checks", "outcome")]]
    for job, account in zip(jobs, accounts, strict=True):
        checks = f"{account.passed}/{account.checks}" if account.checks else ""
        rows.append([job.file, job.label, checks, say(message(f"cli.outcome.{outcome_of(account)}"))])
    widths = [max(map(len, column)) if any(column[1:]) else 0 for column in zip(*rows, strict=True)]
    print_line("", sys.stdout)
    for row in rows:
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width)
        print_line("  ".join(cells).rstrip(), sys.stdout)
    counts = Counter(map(outcome_of, accounts))
    each = "; ".join(f"{say(message(f'cli.outcome.{name}'))}: {count}" for name, count in counts.items())
    print_line(message("cli.summary.total", total=len(jobs), each=each), sys.stdout)
