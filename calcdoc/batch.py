"""Running one function over many items, on every core."""

import gc
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from typing import TypeAlias, TypeVar

from calcdoc.errors import CalcdocError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress: TypeAlias = Callable[[int, int], None]
"""Told how many are done, and of how many."""

_ITEMS_PER_WORKER = 150
"""Workers are then replaced, so that no cache or leak in them can grow for ever."""
_KILLED = "the process working on it was killed, twice; the machine may be short of memory"


def collect_rarely() -> None:
    """Layout makes many small objects, and the default rate of searching them costs a quarter of
    the time. Only processes of our own call this.
    """
    gc.set_threshold(1_000_000, 10, 2)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def run_all(
    work: Callable[[Item], Result], items: Sequence[Item], progress: Progress | None = None
) -> Generator[Result | CalcdocError, None, None]:
    """Results in order; an item's own error is its result, so that it does not lose the rest.

    `work` returns what is to be written and writes nothing, so a killed worker leaves no part file.
    """
    workers = min(cores(), len(items))
    if workers > 1 and len(items) > 2:
        results = _in_pools(work, items, workers)
    else:
        attempt = _attempt if len(items) == 1 else _attempt_one_of_many
        results = (attempt(work, item) for item in items)
    try:
        for done, result in enumerate(results, 1):
            if progress:
                progress(done, len(items))
            yield result
    finally:
        results.close()


def run_or_raise(
    work: Callable[[Item], Result], items: Sequence[Item], progress: Progress | None = None
) -> Iterator[Result]:
    """For work of which every part is needed."""
    with closing(run_all(work, items, progress)) as results:
        for result in results:
            if isinstance(result, CalcdocError):
                raise result
            yield result


def _attempt(work: Callable[[Item], Result], item: Item) -> Result | CalcdocError:
    try:
        return work(item)
    except CalcdocError as error:
        return error


def _attempt_one_of_many(work: Callable[[Item], Result], item: Item) -> Result | CalcdocError:
    """Clears the last item's garbage first, while all of it is still in the youngest generation."""
    gc.collect(0)
    return _attempt(work, item)


def _in_pools(
    work: Callable[[Item], Result], items: Sequence[Item], workers: int
) -> Generator[Result | CalcdocError, None, None]:
    from concurrent.futures.process import BrokenProcessPool

    done, is_suspect = 0, False
    while done < len(items):
        # After a death the next item runs alone, to learn whether it was the cause.
        share = items[done : done + (1 if is_suspect else workers * _ITEMS_PER_WORKER)]
        try:
            with closing(_in_one_pool(work, share, min(workers, len(share)))) as results:
                for result in results:
                    done += 1
                    yield result
            is_suspect = False
        except BrokenProcessPool:
            if is_suspect:
                done += 1
                yield CalcdocError(_KILLED)
            is_suspect = not is_suspect


def _in_one_pool(
    work: Callable[[Item], Result], items: Sequence[Item], workers: int
) -> Generator[Result | CalcdocError, None, None]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(prefix="calcdoc-", ignore_cleanup_errors=True) as scratch:
        pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(scratch,))
        try:
            futures = deque(pool.submit(_attempt_one_of_many, work, item) for item in items)
            while futures:
                yield futures.popleft().result()
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.kill()
            # One that was killed in mid-reply leaves the pool waiting for the rest, until this end
            # of the pipe is closed too. There is no public way to close it.
            with suppress(AttributeError):
                pool._result_queue._writer.close()  # type: ignore[attr-defined]
            raise
        finally:
            pool.shutdown(cancel_futures=True)


def _start_worker(scratch: str) -> None:
    import multiprocessing

    # The parent answers Ctrl-C, and clears away the scratch folder: workers run no atexit.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    collect_rarely()

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            shutil.rmtree(scratch, ignore_errors=True)
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()
