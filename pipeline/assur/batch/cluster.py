"""The same jobs on a Dask cluster. Its workers only calculate; the files are written here."""

from __future__ import annotations

import threading
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from itertools import islice
from typing import Any

from assur.batch.ledger import program_digest
from assur.batch.model import Account, Remark
from assur.batch.work import Order, Product, crashed, perform, perform_whole
from assur.locales.user import speaking
from assur.messages import Message, OutputFailure, message

_PATIENCE = 30  # s, for the scheduler to answer and for a worker to be there
_alone = threading.Lock()  # a worker may have threads, which the PDF engine cannot share


class _OtherProgram(Exception):
    pass


def _on_worker(digest: str, function: Callable[[Any], Any], parcel: list[Any]) -> Any:
    if digest != program_digest():
        raise _OtherProgram
    with _alone:
        return function(parcel[0])


class _Parcel(list[Any]):
    """Keeps Dask from looking for tasks inside what is sent."""


def _failed(reason: Message) -> Product:
    return Product(Account(3, remarks=(Remark("error", speaking().plain(reason)),)))


def products(orders: Sequence[Order], address: str) -> Generator[tuple[int, Product]]:
    """Each order's index and product, as they are finished. Raises `OutputFailure` if the cluster cannot be used."""
    try:
        from distributed import Client
    except ImportError:
        raise OutputFailure(message("cli.cluster.no_dask")) from None
    try:
        client = Client(address, timeout=_PATIENCE)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise OutputFailure(message("cli.cluster.unreachable", address=address, reason=str(error))) from None
    with client:
        if len(orders) == 1 and orders[0].source.root.child("sweep"):
            yield 0, perform(orders[0], spread=lambda function, blocks: _in_order(client, function, blocks))
            return
        with closing(_as_finished(client, perform_whole, orders)) as finished:
            for index, outcome in finished:
                if isinstance(outcome, _OtherProgram | ImportError):
                    yield index, _failed(message("cli.cluster.other_program"))
                else:
                    yield index, Product(crashed(outcome)) if isinstance(outcome, BaseException) else outcome


def _as_finished(client: Any, function: Callable[[Any], Any], items: Iterable[Any]) -> Generator[tuple[int, Any]]:
    """Results, or the exceptions in their place. Dask gives a lost worker's tasks to the others."""
    from distributed import wait

    waiting = enumerate(items)
    running: dict[Any, int] = {}
    while True:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
            room = 4 * sum(client.nthreads().values()) - len(running)
        except OSError as error:
            raise OutputFailure(message("cli.cluster.no_workers", reason=str(error))) from None
        for index, item in islice(waiting, max(room, not running)):
            running[client.submit(_on_worker, program_digest(), function, _Parcel([item]), pure=False)] = index
        if not running:
            return
        try:
            done = wait(list(running), timeout=5, return_when="FIRST_COMPLETED").done  # type: ignore[no-untyped-call]
        except TimeoutError:
            continue
        for future in done:
            try:
                outcome = future.result(timeout=_PATIENCE)
            except TimeoutError:
                continue  # its worker was lost after it had finished
            except Exception as error:
                outcome = error
            yield running.pop(future), outcome


def _in_order(client: Any, function: Callable[[Any], Any], blocks: Sequence[Any]) -> Generator[Any]:
    early: dict[int, Any] = {}
    given = 0
    for index, outcome in _as_finished(client, function, blocks):
        if isinstance(outcome, _OtherProgram | ImportError):
            raise OutputFailure(message("cli.cluster.other_program"))
        early[index] = None if isinstance(outcome, BaseException) else outcome
        while given in early:
            yield early.pop(given)
            given += 1
