"""Mark many students at once, each judge in a process of its own.

Only those processes import what judging needs. Qiskit, SymPy and nbgrader would double the memory
of the one that waits for them.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from typing import Any, NoReturn

from qlearn._assignments.source import Assignment
from qlearn._grader.intake import Submission
from qlearn._grader.marks import Doubt, Marks
from qlearn._grader.sandbox.launch import REPEATABLE, Launcher, Sandbox

_MOST_ON_WINDOWS = 61  # it can wait for no more processes at once
_worker: dict[str, Any] = {}


def try_out(assignment: Assignment, sandbox: Sandbox, timeout: float) -> list[str]:
    """`validate` the assignment, in a judge's process that ends before any marking begins."""
    with _pool(1, assignment, sandbox, timeout) as pool:
        try:
            return pool.submit(_validate).result()
        except BrokenProcessPool:
            raise ValueError(f"{assignment.name} cannot be run: its judge died.") from None


def mark_all(
    submissions: list[Submission],
    assignment: Assignment,
    sandbox: Sandbox,
    timeout: float,
    jobs: int,
) -> Generator[Marks, None, None]:
    """Each student's marks, as they are finished."""
    waiting = {submission.student: submission for submission in submissions}
    while waiting:
        try:
            with _pool(workers(jobs, len(waiting)), assignment, sandbox, timeout) as pool:
                futures = {pool.submit(_mark, submission) for submission in waiting.values()}
                for future in as_completed(futures):
                    futures.remove(future)
                    del waiting[future.result().student]
                    yield future.result()
        except BrokenProcessPool:  # a judge was killed; going one at a time shows by whose work
            if jobs == 1:
                culprit = waiting.pop(next(iter(waiting)))
                yield _unjudged(culprit, Doubt("judge died"))
            jobs = 1


def workers(jobs: int, students: int) -> int:
    return min(jobs, students, _MOST_ON_WINDOWS if sys.platform == "win32" else jobs)


@contextmanager
def _pool(jobs: int, *settings: Any) -> Iterator[ProcessPoolExecutor]:
    before = {name: os.environ.get(name) for name in REPEATABLE}
    others = set(multiprocessing.active_children())
    os.environ.update(REPEATABLE)  # for the judges, which inherit it
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), partial(_start, *settings)
    )
    try:
        yield pool
    finally:
        for judge in set(multiprocessing.active_children()) - others:
            judge.terminate()
        pool.shutdown()
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


def _start(assignment: Assignment, sandbox: Sandbox, timeout: float) -> None:
    launcher = Launcher(sandbox)
    gc.set_threshold(50_000)  # or the collector keeps walking over SymPy and Qiskit

    def leave(*_: object) -> NoReturn:
        try:
            launcher.close()
        finally:
            os._exit(0)

    def follow_parent() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        leave()

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    signal.signal(signal.SIGTERM, leave)
    threading.Thread(target=follow_parent, daemon=True).start()
    _worker.update(assignment=assignment, launcher=launcher, timeout=timeout)


def _validate() -> list[str]:
    from qlearn._grader.validate import validate

    return validate(**_worker)


def _mark(submission: Submission) -> Marks:
    from qlearn._grader.submission import mark_submission

    try:
        return mark_submission(submission, **_worker)
    except Exception as error:  # one odd notebook must not stop the class
        doubt = Doubt("judge failed", detail=f"{type(error).__name__}: {error}")
        return _unjudged(submission, doubt)


def _unjudged(submission: Submission, doubt: Doubt) -> Marks:
    doubts = [*submission.doubts, doubt]
    return Marks(submission.student, submission.platform_id, doubts=doubts, late=submission.late)
