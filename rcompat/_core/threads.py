"""Run kernels in short pieces, on threads when that pays, so that Ctrl-C and progress bars work.

A `cost` is a rough count of simple operations, about a nanosecond each. It decides only how work
is divided and how soon it is compiled, never a result. Threads last for one call, which keeps forks
and nested calls safe.
"""

import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import closing
from contextvars import ContextVar, copy_context
from functools import cache
from typing import TypeVar

from rcompat._core.limits import usable_processors
from rcompat._core.progress import Progress
from rcompat._kernels.jit import job_cost

Item = TypeVar("Item")
Answer = TypeVar("Answer")

#: The most work that one kernel call should do before it returns to Python.
PIECE_COST = 50_000_000
_WORTH_THREADS = 2_000_000
_PIECES_PER_THREAD = 8
_PIECE_SECONDS = PIECE_COST / 1e9
_FIRST_STRIDE = 32

# Set in worker threads only: the signal that the call which started them has been given up.
_abandoned: ContextVar[threading.Event | None] = ContextVar("abandoned", default=None)
_processors = cache(lambda process_id: usable_processors())


def thread_count() -> int:
    """`RCOMPAT_NUM_THREADS` if set; else the usable processors, at most `OMP_NUM_THREADS`."""
    if chosen := os.environ.get("RCOMPAT_NUM_THREADS", "").strip():
        if not chosen.isdecimal() or int(chosen) < 1:
            raise ValueError(f"RCOMPAT_NUM_THREADS must be a positive integer, not {chosen!r}")
        return int(chosen)
    processors = _processors(os.getpid())
    cap = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    return min(processors, int(cap)) if cap.isdecimal() and int(cap) > 0 else processors


def checkpoint() -> None:
    """Call between the kernel calls of a long task: it ends a worker thread after Ctrl-C."""
    if (abandoned := _abandoned.get()) is not None and abandoned.is_set():
        raise CancelledError


def paced(work: Callable[[int, int], None]) -> Callable[[int, int], None]:
    """The same work, cut by the clock, for items whose cost cannot be told in advance."""
    stride = _FIRST_STRIDE

    def run(start: int, stop: int) -> None:
        nonlocal stride
        while start < stop:
            checkpoint()
            began, end = time.perf_counter(), min(start + stride, stop)
            work(start, end)
            if time.perf_counter() - began > _PIECE_SECONDS:
                stride = stride // 2 + 1
            elif end < stop:
                stride *= 2
            start = end

    return run


def run_in_order(
    work: Callable[[int, int], Answer], count: int, cost: float, title: str
) -> list[Answer]:
    """Call `work(start, stop)` on consecutive pieces of `range(count)`, one after another."""
    return _run_pieces(work, count, cost, title, threads=1)


def run_in_parallel(
    work: Callable[[int, int], Answer], count: int, cost: float, title: str
) -> list[Answer]:
    """Like `run_in_order`, for pieces that are independent of each other."""
    return _run_pieces(work, count, cost, title, _threads_for(cost))


def map_in_parallel(
    task: Callable[[Item], Answer], items: Sequence[Item], cost: float, title: str
) -> Iterator[Answer]:
    """Yield `task(item)` for each item in order, working a few items ahead on threads.

    Tasks should return what to warn about rather than warn, so that the order stays R's. Use
    `contextlib.closing` around a loop that may end early.
    """
    return _map(task, items, len(items), title, _threads_for(cost))


def map_as_made(
    task: Callable[[Item], Answer], make: Callable[[], Item], count: int, cost: float, title: str
) -> Iterator[Answer]:
    """The same for `count` items that this thread makes in turn, as from the random stream."""
    return _map(task, (make() for _ in range(count)), count, title, _threads_for(cost))


def _threads_for(cost: float) -> int:
    return 1 if cost < _WORTH_THREADS or _abandoned.get() is not None else thread_count()


def _run_pieces(
    work: Callable[[int, int], Answer], count: int, cost: float, title: str, threads: int
) -> list[Answer]:
    least = threads * _PIECES_PER_THREAD if threads > 1 else 1
    pieces = min(count, max(least, int(cost // PIECE_COST) + 1))

    def run_piece(piece: int) -> Answer:
        return work(count * piece // pieces, count * (piece + 1) // pieces)

    token = job_cost.set(max(cost, job_cost.get()))
    try:
        if pieces <= 1:
            checkpoint()
            return [work(0, count)]
        return list(_map(run_piece, range(pieces), pieces, title, threads))
    finally:
        job_cost.reset(token)


def _map(
    task: Callable[[Item], Answer], items: Iterable[Item], count: int, title: str, threads: int
) -> Iterator[Answer]:
    threads = min(threads, count)
    answers = _on_threads(task, items, threads) if threads > 1 else (task(i) for i in items)
    with Progress(title, count) as bar, closing(answers):
        for answer in answers:
            checkpoint()
            bar.advance()
            yield answer


def _on_threads(
    task: Callable[[Item], Answer], items: Iterable[Item], threads: int
) -> Generator[Answer, None, None]:
    abandoned = threading.Event()

    def run(item: Item) -> Answer:
        _abandoned.set(abandoned)
        job_cost.set(math.inf)  # so never interpreted: undoing a call would undo other threads' too
        return task(item)

    pool = ThreadPoolExecutor(threads, thread_name_prefix="rcompat")
    waiting: deque[Future[Answer]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(copy_context().run, run, item))
            if len(waiting) > 4 * threads:  # bounds the memory held by finished answers
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)
