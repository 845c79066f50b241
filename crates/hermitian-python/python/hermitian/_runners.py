"""Where the trials of a simulation run: in this process, or on the workers of a Dask client."""

from __future__ import annotations

import math
import pickle
import time
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from . import _native

Counts = tuple[int, int, int, float]
"""Trials, failures, miscorrections, and the seconds inside the decoder."""

_ALL_TRIALS = 2**63


class Span(NamedTuple):
    """``size`` trials from number ``first`` on, ``step`` apart."""

    first: int
    step: int
    size: int

    def split(self, size: int) -> tuple[Span, Span]:
        size = min(size, self.size)
        return self._replace(size=size), Span(self.first + size * self.step, self.step, self.size - size)


class Task(NamedTuple):
    """The first trials of ``span``: until ``seconds`` have passed, or up to the last of ``failures``."""

    recipe: bytes
    span: Span
    failures: int
    seconds: float


class Plan(NamedTuple):
    """How many tasks to have in flight, and the most trials and seconds of a new one."""

    tasks: int
    trials: int
    seconds: float


class Pending(Protocol):
    def result(self) -> Counts: ...


class Runner(Protocol):
    def wait_until_ready(self) -> None: ...
    def plan(self, seconds_per_word: float | None, trials_left: int, elapsed: float) -> Plan: ...
    def submit(self, task: Task) -> Pending: ...
    def cancel(self, pending: list[Pending]) -> None: ...


@lru_cache(maxsize=2)
def _experiment(recipe: bytes) -> _native.Experiment:
    decoder, channel, seed = pickle.loads(recipe)
    return _native.Experiment(decoder._native, channel._fitted(decoder.code), seed)


def run_trials(
    recipe: bytes, first: int, step: int, size: int, failures: int, seconds: float, threads: int
) -> Counts:
    """Runs a task. A process builds the decoder of a point once."""
    return _experiment(recipe).run((first, step, size), failures, seconds, threads)


class _Call(NamedTuple):
    task: Task
    threads: int

    def result(self) -> Counts:
        recipe, span, failures, seconds = self.task
        return run_trials(recipe, *span, failures, seconds, self.threads)


class InProcess:
    """One task at a time, on all threads."""

    def __init__(self, threads: int) -> None:
        self._threads = threads

    def wait_until_ready(self) -> None:
        pass

    def plan(self, seconds_per_word: float | None, trials_left: int, elapsed: float) -> Plan:
        # Threads idle at the end of a task, so slow words get longer ones.
        return Plan(1, _ALL_TRIALS, min(max(0.1, 20 * (seconds_per_word or 0)), 2))

    def submit(self, task: Task) -> Pending:
        return _Call(task, self._threads)

    def cancel(self, pending: list[Pending]) -> None:
        pass


class Cluster:
    """A few tasks for each thread of the workers. Dask runs a task again if its worker dies."""

    _TASKS_PER_THREAD = 4
    _SHORTEST, _USUAL, _LONGEST = 0.05, 0.4, 10.0
    """The seconds of a task. Each costs the scheduler and the client some milliseconds."""

    def __init__(self, client: Any, threads: int) -> None:
        if not all(hasattr(client, name) for name in ("submit", "nthreads", "cancel")):
            raise TypeError(f"client must be a distributed.Client, not {type(client).__name__}")
        if getattr(client, "asynchronous", False):
            raise ValueError("client must not be asynchronous")
        self._client, self._threads = client, threads
        self._slots, self._counted = 1, -math.inf

    def wait_until_ready(self) -> None:
        """The first worker may queue for hours. An adaptive cluster only starts one for a task."""
        if not self._client.nthreads():
            self._client.submit(int, pure=False).result()

    def plan(self, seconds_per_word: float | None, trials_left: int, elapsed: float) -> Plan:
        if not seconds_per_word:
            return Plan(1, _ALL_TRIALS, self._SHORTEST)
        if time.monotonic() > self._counted + 1:  # Workers come and go.
            self._slots, self._counted = max(1, sum(self._client.nthreads().values())), time.monotonic()
        # Tasks grow with the cluster and the age of the point, and shrink at its end so that all end together.
        seconds_per_trial = seconds_per_word / self._threads
        seconds = min(max(self._USUAL, elapsed / 100, self._slots / 100), self._LONGEST)
        share = trials_left * seconds_per_trial / (self._TASKS_PER_THREAD * self._slots)
        trials = math.ceil(max(self._SHORTEST, min(seconds, share)) / seconds_per_trial)
        return Plan(self._TASKS_PER_THREAD * self._slots, max(trials, self._threads), 10 * seconds)

    def submit(self, task: Task) -> Pending:
        recipe, span, failures, seconds = task
        arguments = recipe, *span, failures, seconds, self._threads
        # Early trials go first, since nothing behind them is recorded until they are done.
        future: Pending = self._client.submit(run_trials, *arguments, pure=False, priority=-span.first)
        return future

    def cancel(self, pending: list[Pending]) -> None:
        if pending and self._client.status == "running":
            self._client.cancel(pending)
