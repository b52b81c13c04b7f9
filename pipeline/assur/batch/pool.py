"""Jobs side by side in processes of this machine."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait

from assur.batch.work import Order, Product, crashed, perform, perform_whole

_MOST = 61  # Windows can wait on no more


def _serve() -> None:
    """The parent answers Ctrl-C, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def products(orders: Sequence[Order], workers: int) -> Generator[tuple[int, Product]]:
    """Each order's index and product, as they are finished."""
    waiting = deque(range(len(orders)))
    while waiting:
        try:
            lost = yield from _until_broken(orders, waiting, min(workers, len(waiting), _MOST))
        except (OSError, NotImplementedError):  # no process can be started
            lost = []
            while waiting:
                yield waiting[0], perform(orders[waiting.popleft()])
        # A process that dies takes the pool's other work with it, so each of these is tried once more, alone.
        for index in lost:
            if (yield from _until_broken(orders, deque([index]), 1)):
                yield index, Product(crashed(BrokenExecutor("its process was killed")))


def _until_broken(
    orders: Sequence[Order], waiting: deque[int], workers: int
) -> Generator[tuple[int, Product], None, list[int]]:
    """Returns the orders that were under way if the pool broke. Few are sent ahead, so that memory does not grow."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, initializer=_serve)
    running: dict[Future[Product], int] = {}
    try:
        while waiting or running:
            while waiting and len(running) < 2 * workers:
                future = pool.submit(perform_whole, orders[waiting[0]])
                running[future] = waiting.popleft()
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                error = future.exception()
                if isinstance(error, BrokenExecutor):
                    raise error
                yield running.pop(future), Product(crashed(error)) if error else future.result()
    except BrokenExecutor:
        return list(running.values())
    finally:
        for worker in set(multiprocessing.active_children()) - others if running else ():
            worker.terminate()
        pool.shutdown(cancel_futures=True)
    return []
