"""Progress reports and cancelling for long runs."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from .errors import Cancelled
from .second_core import is_copy


@dataclass(frozen=True)
class Progress:
    """What a `progress` callback receives.

    Lives, factors and the time left come only while optimising. They are estimates, of the best
    layout so far.
    """

    fraction: float  # of the whole run, 0 to 1
    stage: str
    min_life: float | None = None
    min_safety_factor: float | None = None
    design_life: float | None = None
    seconds_left: float | None = None


@dataclass(frozen=True)
class Monitor:
    """Carries the caller's callbacks. Long loops call `check` or `report` every 0.2 s or so."""

    progress: Callable[[Progress], object] | None = None
    cancel: Callable[[], bool] | None = None
    start: float = 0.0
    end: float = 1.0
    stop: Callable[[], bool] | None = None  # asks a search to end, and to keep its best so far
    begun: float = field(default_factory=time.monotonic)  # from when a time limit counts

    def check(self) -> None:
        if self.cancel is not None and not is_copy() and self.cancel():
            raise Cancelled("The run was cancelled. Nothing was changed.")

    @property
    def is_stopped(self) -> bool:
        return self.stop is not None and not is_copy() and self.stop()

    def report(self, fraction: float, stage: str, *figures: float | None) -> None:
        """`figures` are the further fields of a `Progress`."""
        if self.progress is not None and not is_copy():
            self.progress(Progress(self._overall(fraction), stage, *figures))
        self.check()

    def part(self, start: float, end: float) -> Monitor:
        """Return a monitor whose 0 to 1 covers this one's `start` to `end`."""
        return replace(self, start=self._overall(start), end=self._overall(end))

    def _overall(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * min(max(fraction, 0.0), 1.0)


SILENT = Monitor()
