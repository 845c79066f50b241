"""The loop that hands out the trials of a sweep and records their counts.

A trial's outcome depends only on its point and its number. Pieces are recorded in the order of their trials,
wherever and whenever they ran. So the trials done are always the first, and a limit on the failures ends a
point at the same trial as on a single thread.

The points are recorded one after the other too. But once all trials of one are handed out, those of the next
follow, so that a cluster does not run dry in between.
"""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from . import _native
from ._runners import Pace, Pending, Plan, Runner, Span, Task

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


class _Point:
    """The trials of a point that are still to be handed out, and the tasks that are not yet recorded."""

    def __init__(self, study: _native.Study, index: int, limits: Limits) -> None:
        self.index = index
        _, failures, _, elapsed = study.totals(index)
        is_open = failures < limits.failures and elapsed < limits.seconds
        self.planned = [Span(*span) for span in study.missing(index) if is_open]
        self.missing = deque(self.planned)
        self.flight: deque[tuple[Task, Pending]] = deque()
        self.recipe = b""

    def unassigned(self) -> int:
        return sum(span.size for span in self.missing)


class Sweep:
    """Runs what ``study`` lacks of its ``count`` points. ``recipe`` pickles a point for the workers."""

    def __init__(
        self, study: _native.Study, count: int, recipe: Callable[[int], bytes], limits: Limits, runner: Runner
    ) -> None:
        self._study, self._recipe, self._limits, self._runner = study, recipe, limits, runner
        self._points = deque(_Point(study, index, limits) for index in range(count))
        self._unassigned = sum(point.unassigned() for point in self._points)
        self._in_flight = 0

    def run(self, recorded: Callable[[int], None]) -> None:
        """Calls ``recorded`` with the index of a point whenever it has recorded some of its trials."""
        try:
            while self._points:
                point = self._points[0]
                # A point that the sweep has twice is done the second time.
                if _Point(self._study, point.index, self._limits).planned == point.planned:
                    self._run(point, recorded)
                self._recall(point)
                self._unassigned -= self._points.popleft().unassigned()
        finally:
            self._runner.cancel([pending for point in self._points for _, pending in point.flight])

    def _run(self, point: _Point, recorded: Callable[[int], None]) -> None:
        limits = self._limits
        if point.missing or point.flight:
            self._runner.wait_until_ready()
        clock = time.monotonic()
        # What this call has timed. Drawing and encoding a word can take far longer than decoding it.
        timed_trials, timed_seconds = 0, 0.0
        while point.missing or point.flight:
            trials, failures, decoding, elapsed = self._study.totals(point.index)
            allowed = limits.failures - failures
            if allowed <= 0 or elapsed >= limits.seconds:
                return
            pace = Pace(decoding / trials, timed_seconds / timed_trials) if timed_seconds else None
            plan = self._hand_out(
                point, pace, allowed * trials // failures if failures else math.inf, elapsed
            )

            task, pending = point.flight[0]
            counts, seconds = pending.result()
            done, failed = counts[:2]
            if failed >= allowed and task.failures > allowed:
                # It was started before the pieces ahead of it were counted, and has run past the last failure.
                point.flight[0] = self._start(point, task.span, plan)
                continue
            point.flight.popleft()
            self._in_flight -= 1
            timed_trials, timed_seconds = timed_trials + done, timed_seconds + seconds
            now = time.monotonic()
            self._study.record(point.index, task.span, counts, now - clock)
            clock = now
            recorded(point.index)
            rest = task.span.split(done)[1]
            if rest.size > 0:
                # Its time ran out. The pieces behind it are planned anew.
                self._recall(point)
                point.missing.appendleft(rest)
                self._unassigned += rest.size

    def _hand_out(self, first: _Point, pace: Pace | None, expected: float, elapsed: float) -> Plan:
        """Starts tasks for ``first``, which its failures should end after ``expected`` trials, and for later points."""
        own = first.unassigned()
        # A point's clock starts when its turn comes, so under a limit on the time none may start early.
        looks_ahead = own <= expected and self._limits.seconds == math.inf
        left = self._unassigned if looks_ahead else int(min(own, expected))
        plan = self._runner.plan(pace, left, elapsed, self._unassigned > own)
        for point in self._points if looks_ahead else [first]:
            while point.missing and (len(first.flight) if point is first else self._in_flight) < plan.tasks:
                piece, rest = point.missing.popleft().split(plan.trials)
                point.flight.append(self._start(point, piece, plan))
                self._in_flight, self._unassigned = self._in_flight + 1, self._unassigned - piece.size
                if rest.size > 0:
                    point.missing.appendleft(rest)
            if point.missing:
                break
        return plan

    def _start(self, point: _Point, span: Span, plan: Plan) -> tuple[Task, Pending]:
        _, failures, _, elapsed = self._study.totals(point.index)
        point.recipe = point.recipe or self._recipe(point.index)
        seconds = min(plan.seconds, self._limits.seconds - elapsed)
        task = Task(point.recipe, span, self._limits.failures - failures, seconds)
        return task, self._runner.submit(task, point.index)

    def _recall(self, point: _Point) -> None:
        """Cancels the tasks of a point, whose trials are then missing again."""
        self._runner.cancel([pending for _, pending in point.flight])
        point.missing.extendleft(task.span for task, _ in reversed(point.flight))
        self._in_flight -= len(point.flight)
        self._unassigned += sum(task.span.size for task, _ in point.flight)
        point.flight.clear()
