"""Flow against time, for every storm duration at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import ceil

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_TAIL_MIN = 7 * 1440.0


@cache
def _tail_min() -> Array:
    # Recessions are smooth, so the steps may grow once the rain has stopped.
    offsets = [0.4]
    while offsets[-1] < _TAIL_MIN:
        offsets.append(offsets[-1] + max(0.4, 0.06 * offsets[-1]))
    return np.array(offsets)


@dataclass(frozen=True, eq=False)
class Clock:
    """The times at which flows are kept: a row for each duration, even while it rains, then widening."""

    durations_min: Array
    times_min: Array

    @classmethod
    def over(cls, durations_min: Sequence[float], steps: int) -> "Clock":
        durations = np.array(durations_min, dtype=float)[:, None]
        raining = durations * np.linspace(0, 1, steps + 1)
        return cls(durations[:, 0], np.hstack((raining, durations + _tail_min())))


@dataclass(frozen=True, eq=False)
class Hydrographs:
    clock: Clock
    flows_cfs: Array
    # Travel is added up here and not resampled at each pipe, which would wear the peak down.
    lag_min: float = 0.0

    @property
    def times_min(self) -> Array:
        return self.clock.times_min + self.lag_min

    @property
    def peak_cfs(self) -> float:
        return float(self.flows_cfs.max())

    @property
    def critical(self) -> int:
        """The row with the highest peak."""
        return int(self.flows_cfs.max(axis=1).argmax())

    @property
    def volumes_cuft(self) -> Array:
        return np.asarray(np.trapezoid(self.flows_cfs, self.clock.times_min, axis=1)) * 60

    def delayed(self, minutes: float) -> "Hydrographs":
        return replace(self, lag_min=self.lag_min + minutes)

    def with_flows(self, flows_cfs: Array) -> "Hydrographs":
        return replace(self, flows_cfs=flows_cfs)

    def _at(self, lag_min: float) -> Array:
        if lag_min == self.lag_min:
            return self.flows_cfs
        shift = lag_min - self.lag_min
        rows = zip(self.clock.times_min, self.flows_cfs, strict=True)
        return np.array([np.interp(times + shift, times, flows, left=0) for times, flows in rows])


def added(parts: Sequence[Hydrographs]) -> Hydrographs | None:
    if len(parts) <= 1:
        return parts[0] if parts else None
    largest = max(parts, key=lambda part: part.peak_cfs)
    # The largest moves by whole steps, so that its ordinates stay as they are.
    step_min = float(largest.clock.times_min[0, 1])
    steps = ceil((largest.lag_min - min(part.lag_min for part in parts)) / step_min)
    lag_min = largest.lag_min - steps * step_min
    return Hydrographs(largest.clock, np.sum([part._at(lag_min) for part in parts], axis=0), lag_min)
