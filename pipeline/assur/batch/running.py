"""A whole run: plan, work, write, tell."""

from __future__ import annotations

import os
import sys
from collections.abc import Generator, Sequence
from contextlib import closing, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from assur.batch.finding import is_many
from assur.batch.ledger import Ledger
from assur.batch.model import Account, Job, Options, Remark
from assur.batch.planning import Plan
from assur.batch.telling import outcome_of, tell, tell_summary
from assur.console import print_line, say
from assur.locales.user import speaking
from assur.messages import OutputFailure, message
from assur.outputs import write_outputs
from assur.progress import clear_progress, is_watched, progress, watched_by

if TYPE_CHECKING:
    from assur.batch.work import Product

_MOST_BY_DEFAULT = 8  # processes; each may take 200 MB


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Run:
    def __init__(self, names: Sequence[str], options: Options) -> None:
        self._options, self._ledger = options, Ledger(options.out)
        self._plan = Plan(names, options, self._ledger)
        self._jobs = self._plan.jobs
        self._is_batch = len(self._jobs) > 1 or any(map(is_many, names))
        self._accounts = {index: job.account for index, job in enumerate(self._jobs) if job.account}
        self._told = 0

    @property
    def inputs(self) -> list[Path]:
        return self._plan.inputs

    def carry_out(self) -> int:
        """Returns the exit status."""
        self._tell_finished()
        if waiting := [index for index in range(len(self._jobs)) if index not in self._accounts]:
            try:
                self._work(waiting)
            except OutputFailure as failure:
                print_line(failure.reason, sys.stderr)
                self._accounts = dict.fromkeys(waiting, Account(3)) | self._accounts
                self._tell_finished()
        accounts = [self._accounts[index] for index in range(len(self._jobs))]
        if self._is_batch:
            tell_summary(self._jobs, accounts)
        status = max(account.status for account in accounts)
        return max(status, self._close_books(accounts)) if self._options.mode == "build" else status

    def _work(self, waiting: list[int]) -> None:
        is_alone, counts = len(waiting) == 1, self._is_batch and not is_watched() and self._options.mode == "build"
        # A single job shows its own progress.
        with (
            nullcontext(lambda _: None) if is_alone else progress(len(waiting)) as advance,
            closing(self._products([self._jobs[index] for index in waiting])) as products,
        ):
            for done, (order, product) in enumerate(products, 1):
                job = self._jobs[waiting[order]]
                account = self._accounts[waiting[order]] = self._finished(job, product)
                clear_progress()
                if counts:
                    outcome = say(message(f"cli.outcome.{outcome_of(account)}"))
                    print_line(f"[{done}/{len(waiting)}] {job.place}: {outcome}", sys.stdout)
                self._tell_finished()
                advance(1)

    def _products(self, jobs: list[Job]) -> Generator[tuple[int, Product]]:
        from assur.batch.work import Order, perform

        options = self._options
        formats = {"build": options.formats, "verify": ("json",), "check": ()}[options.mode]
        orders = [Order(job.source, options.mode, formats) for job in jobs if job.source]
        workers = options.workers or min(_cores(), _MOST_BY_DEFAULT)
        if options.scheduler:
            from assur.batch import cluster

            yield from cluster.products(orders, options.scheduler)
        elif len(orders) == 1:
            yield 0, perform(orders[0], options.workers or 1)
        elif workers > 1:
            from assur.batch import pool

            yield from pool.products(orders, workers)
        else:
            for index, order in enumerate(orders):
                with watched_by(None):
                    product = perform(order)
                yield index, product

    def _finished(self, job: Job, product: Product) -> Account:
        (account, rendered), options = product, self._options
        if rendered is None or options.mode == "check":
            return account
        speak = speaking(account.language).plain
        if options.mode == "verify":
            from assur.batch.verifying import staleness

            stale = [Remark("error", speak(reason)) for reason in staleness(job, rendered, options, self._ledger)]
            if stale:
                return account._replace(status=1, remarks=(*account.remarks, *stale), is_stale=True)
            return account._replace(said=(speak(message("cli.verify.current")),) * (not self._is_batch))
        written, failures = write_outputs(rendered, options.out / job.place)
        account = account._replace(files=written)
        if written:
            self._ledger.enter(job, account)
        if rendered.engine not in ("", "WeasyPrint") and written.keys() & {"pdf", "sheets"}:
            account = account._replace(said=(speak(message("cli.output.engine", name=rendered.engine)),))
        remarks = [Remark("error", speak(failure)) for failure in failures]
        return account._replace(status=3, remarks=(*account.remarks, *remarks)) if failures else account

    def _tell_finished(self) -> None:
        """In the order of the jobs, however many run at once."""
        while self._told in self._accounts:
            tell(self._jobs[self._told], self._accounts[self._told], self._options, not self._is_batch)
            self._told += 1

    def _close_books(self, accounts: Sequence[Account]) -> int:
        done = list(zip(self._jobs, accounts, strict=True))
        for place in self._plan.records.keys() & {job.spec_place for job, account in done if account.files}:
            self._ledger.write(place, "spec", self._plan.records[place])
        if not (self._is_batch or self._jobs[0].label or self._ledger.read("", "index")):
            return 0
        from assur.batch.index import write_index

        status = 0
        for is_written, said in write_index(self._ledger, done, not self._options.variants):
            print_line(said, sys.stdout if is_written else sys.stderr)
            status = max(status, 0 if is_written or said.key == "cli.index.foreign" else 3)
        return status
