"""Doing pages on all the cores, so that no one page can end the run."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from functools import partial
from typing import Any

from umbral.messages import _

_ALL = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
CORES = min(_ALL or 1, 8)  # Each holds a page in memory.


def in_order(work: Callable[..., Any], tasks: list[Any], workers: int) -> Generator[Any]:
    """Yield ``work(*task)`` for each task, or else the text of its error."""
    attempt, done, crashed = partial(_attempt, work), 0, False
    if workers == 1 or len(tasks) == 1:
        yield from map(attempt, tasks)
        return
    while done < len(tasks):
        batch = tasks[done : done + 1] if crashed else tasks[done:]  # Try a suspect alone.
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_parent)
        try:
            for result in pool.map(attempt, batch):
                done, crashed = done + 1, False
                yield result
        except BrokenProcessPool:
            if crashed:
                done += 1
                yield _("There is not enough memory for it, or its decoder crashed.")
            crashed = not crashed
        finally:
            pool.shutdown(cancel_futures=True)


def _attempt(work: Callable[..., Any], task: Any) -> Any:
    try:
        return work(*task)
    except Exception as error:
        return str(error) or repr(error)


def _follow_parent() -> None:
    """End at once on Ctrl+C, or if the command is killed."""

    def end_with(parent: Any) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with, args=[multiprocessing.parent_process()], daemon=True).start()
