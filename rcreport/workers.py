"""Work shared among processes, with its results in order."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[str, int, int], None]  # what is being done, how much is done, and of how much
MOST_BY_DEFAULT = 8
_work: Any = None


def processors() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_BY_DEFAULT)


def _become_child() -> None:
    from multiprocessing import parent_process

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent alone answers Ctrl-C
    threading.Thread(target=follow_parent, daemon=True).start()
    gc.freeze()  # looking through the parent's objects would copy them


def _start(function: Callable[[Any], Any], items: Sequence[Any]) -> None:
    global _work
    _work = function, items
    _become_child()


def _do(index: int) -> Any:
    return _work[0](_work[1][index])


def _results(function: Callable[[T], R], items: Sequence[T], jobs: int, worth: int) -> Iterator[R]:
    if (count := min(jobs, len(items) // worth)) < 2:
        yield from map(function, items)
        return
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(count, initializer=_start, initargs=(function, items))
    try:
        yield from pool.map(_do, range(len(items)), chunksize=max(worth // 2, 1))
    except BaseException:
        for process in list(pool._processes.values()):
            process.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _serve(prepare: Callable[[], None], line: Any) -> None:
    _become_child()
    with suppress(Exception):  # the parent then does the work itself, and so meets the fault
        prepare()
        while True:
            for result in _results(*line.recv()):
                line.send(result)


@dataclass(frozen=True)
class Standby:
    """A process that got ready for some work while this one was busy with other things."""

    line: Any

    def results(
        self, function: Callable[[T], R], items: Sequence[T], jobs: int, worth: int
    ) -> Iterator[R]:
        done = 0
        with suppress(EOFError, OSError):
            self.line.send((function, items, jobs, worth))
            while done < len(items):
                yield self.line.recv()
                done += 1
        yield from _results(function, items[done:], jobs, worth)


@contextmanager
def standing_by(prepare: Callable[[], None]) -> Iterator[Standby]:
    from multiprocessing import Pipe, Process

    ours, theirs = Pipe()
    process = Process(target=_serve, args=(prepare, theirs))
    process.start()
    theirs.close()
    try:
        yield Standby(ours)
    finally:
        process.kill()
        process.join()
        ours.close()


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    progress: Progress | None = None
    standby: Standby | None = None

    def map(
        self, what: str, function: Callable[[T], R], items: Sequence[T], worth: int = 1
    ) -> list[R]:
        """`worth` is how many items make it worth starting a process."""
        results, source = [], self.standby.results if self.standby else _results
        for result in source(function, items, self.jobs, worth):
            results.append(result)
            if self.progress and len(items) > worth:
                self.progress(what, len(results), len(items))
        return results
