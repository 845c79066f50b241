"""The loop that hands out the trials of a point and records their counts.

A trial's outcome depends only on its point and its number. Pieces are recorded in the order of their trials,
wherever and whenever they ran. So the trials done are always the first, and a limit on the failures ends a
point at the same trial as on a single thread.
"""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from . import _native
from ._runners import Pace, Pending, Runner, Span, Task

_SAVE_INTERVAL = 1.0


@dataclass(frozen=True)
class Limits:
    """What ends a point before its trials run out."""

    failures: int
    seconds: float


class Saver:
    """Saves about once a second: more often in a young run, and less on a slow disk."""

    def __init__(self, study: _native.Study) -> None:
        self._study = study
        self._start = self._due = time.monotonic()

    def save_if_due(self) -> None:
        now = time.monotonic()
        if now >= self._due:
            self._study.save()
            self._due = now + max(
                min((now - self._start) / 10, _SAVE_INTERVAL), 20 * (time.monotonic() - now)
            )


def run_point(
    study: _native.Study,
    point: int,
    recipe: bytes,
    limits: Limits,
    runner: Runner,
    recorded: Callable[[], None],
) -> None:
    """Runs what ``study`` lacks of a point, whose decoder, channel and seed are pickled in ``recipe``."""
    missing = deque(Span(*span) for span in study.missing(point))
    flight: deque[tuple[Task, Pending]] = deque()
    if missing:
        runner.wait_until_ready()
    clock = time.monotonic()
    # What this call has timed. Drawing and encoding a word can take far longer than decoding it.
    timed_trials, timed_seconds = 0, 0.0

    def start(span: Span) -> tuple[Task, Pending]:
        task = Task(recipe, span, limits.failures - failures, min(plan.seconds, limits.seconds - elapsed))
        return task, runner.submit(task)

    try:
        while missing or flight:
            trials, failures, decoding, elapsed = study.totals(point)
            if failures >= limits.failures or elapsed >= limits.seconds:
                return
            left = sum(span.size for span in missing)
            if failures > 0:
                left = min(left, (limits.failures - failures) * trials // failures)
            pace = Pace(decoding / trials, timed_seconds / timed_trials) if timed_seconds else None
            plan = runner.plan(pace, left, elapsed)
            while missing and len(flight) < plan.tasks:
                piece, rest = missing.popleft().split(plan.trials)
                flight.append(start(piece))
                if rest.size > 0:
                    missing.appendleft(rest)

            task, pending = flight[0]
            counts, seconds = pending.result()
            flight.popleft()
            done, failed = counts[:2]
            allowed = limits.failures - failures
            if failed >= allowed and task.failures > allowed:
                # It was started before the pieces ahead of it were counted, and has run past the last failure.
                flight.appendleft(start(task.span))
                continue
            timed_trials, timed_seconds = timed_trials + done, timed_seconds + seconds
            now = time.monotonic()
            study.record(point, task.span, counts, now - clock)
            clock = now
            recorded()
            rest = task.span.split(done)[1]
            if rest.size > 0:
                # Its time ran out. The pieces behind it are planned anew.
                missing.extendleft(reversed([rest, *(later.span for later, _ in flight)]))
                runner.cancel([pending for _, pending in flight])
                flight.clear()
    finally:
        runner.cancel([pending for _, pending in flight])
