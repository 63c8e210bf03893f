"""Work shared among processes, with its results in order."""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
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


def _start(function: Callable[[Any], Any], items: Sequence[Any]) -> None:
    from multiprocessing import parent_process

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    global _work
    _work = function, items
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent alone answers Ctrl-C
    threading.Thread(target=follow_parent, daemon=True).start()


def _do(index: int) -> Any:
    return _work[0](_work[1][index])


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    progress: Progress | None = None

    def map(
        self, what: str, function: Callable[[T], R], items: Sequence[T], worth: int = 1
    ) -> list[R]:
        """`worth` is how many items make it worth starting a process."""
        results = []
        for result in self._results(function, items, min(self.jobs, len(items) // worth), worth):
            results.append(result)
            if self.progress and len(items) > worth:
                self.progress(what, len(results), len(items))
        return results

    @staticmethod
    def _results(
        function: Callable[[T], R], items: Sequence[T], count: int, worth: int
    ) -> Iterator[R]:
        if count < 2:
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
