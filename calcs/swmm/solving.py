"""Solving one part in one storm: a run for each length of rain that could be the worst."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from calcs.analysis.gaps import Gap, Missing, OutOfRange, gap, merge
from calcs.analysis.sheet import Sheet
from calcs.equations.rainfall import DAY_MIN
from calcs.swmm.inflows import spent_min
from calcs.swmm.layout import Link, Spot
from calcs.swmm.method import Networks
from calcs.swmm.model import Event, Model
from calcs.swmm.running import Request, Run, run
from calcs.swmm.settings import COARSE, FINER, FINEST, retries
from calcs.swmm.storage import volume_for

# Peaks and volumes change by under 1% between Rational durations this far apart.
_LADDER = 1.35
_MOST_TIMES = 4
_SETTLE_MIN = 60.0
_RUN_ON_MIN = 45.0
_SLOW_RAIN_MIN = 180.0
_DRAIN_ERROR_PCT = 2.0
_CLEAR_OF_RIM_FT = 2.0
_MOST_RETRY_WORK = 10_000_000  # steps times links: some seconds
_LONGEST_MIN = 7 * DAY_MIN
_RISING_FT, _SPIKE_SHARE, _LEAST_SWING_CFS = 0.003, 1.1, 0.1


@dataclass
class Trial:
    event: Event
    run: Run
    run_min: float
    steps: Mapping[str, float | str] = field(default_factory=dict)
    tail_min: float | None = None


@dataclass
class Solution:
    model: Model
    storm: str
    trials: list[Trial] = field(default_factory=list)
    doubt: Gap | None = None
    remark: str = ""
    could_be_finer: bool = False  # a model's own run was too long to repeat with the closest settings

    @cached_property
    def is_rational(self) -> bool:
        loads = self.model.loads
        return not loads.in_hyetograph and any(
            each.flow.areas or each.flow.by_duration for each in loads.each
        )

    @property
    def rain_min(self) -> float | None:
        """Of a design storm that has only one length."""
        storms = () if self.model.own_run_min else self.model.site.rain.hyetographs.get(self.storm, ())
        return storms[0].duration_min if storms and self.model.loads.in_hyetograph else None

    @cached_property
    def ponds(self) -> list[Spot]:
        return [spot for spot in self.model.layout.spots if spot.pond]

    @cached_property
    def watched(self) -> list[Spot]:
        """The nodes whose hydrographs are kept, with those of their links."""
        return [
            s
            for s in self.model.layout.spots
            if s.is_outfall or any(m.group != "structures" or m.kind == "outfall" for m in s.members)
        ]

    @cached_property
    def releasing(self) -> list[str]:
        """Ponds, and the splitters at which water could pass a pond or a practice by."""
        network = self.model.site.network
        splits = (each.id for each in self.model.layout.elements if each.id in network.splits)
        splitters = [
            name for name in splits if network.groups[name] == "structures" and network.practice_below(name)
        ]
        return [spot.pond.id for spot in self.ponds] + splitters

    @cached_property
    def _reported(self) -> list[Spot]:
        pools = (each for name in self.releasing for each in self.model.site.network.pools.of(name))
        return list(dict.fromkeys([*self.watched, *self.model.layout.with_boxes(pools)]))

    def solve(self) -> None:
        """Raises `Missing` where the part or its water is not known."""
        model, loads = self.model, self.model.loads
        if why := merge(model.lacks, loads.gap):
            raise Missing(why)
        if not any(load.flow.known for load in loads.each):
            fed = [spot.pond for spot in self.ponds] or model.layout.elements
            raise Missing(gap("project", "basins", reason=f"no basin drains to {fed[0].id}"))
        for duration_min in self._durations():
            self.trials.append(self._trial(duration_min))

    def drained(self, left_cuft: Mapping[str, float]) -> Run:
        """The rain that fills the ponds most, run on until each holds no more. Long steps mostly serve."""
        fullest = max(self.trials, key=lambda trial: sum(self.stored_cuft(trial, s) for s in self.ponds))
        found = self._run(fullest.event, fullest.run_min, COARSE, left_cuft)
        if abs(found.error_pct) > _DRAIN_ERROR_PCT:
            found = self._run(fullest.event, fullest.run_min, {}, left_cuft)
        if self.is_poor(found) and fullest.steps:
            steps = fullest.steps if self.model.own_run_min else FINER
            found = self._run(fullest.event, fullest.run_min, steps, left_cuft)
        return found

    def level_ft(self, trial: Trial, spot: Spot) -> float:
        return spot.invert_ft + max(trial.run.nodes[name].depth_ft for name in spot.copies)

    def fullest(self, spot: Spot) -> Trial:
        return max(self.trials, key=lambda trial: self.level_ft(trial, spot))

    def empty_cuft(self, spot: Spot) -> float:
        """What a pond holds at the level from which its storage is counted."""
        return float(self.model.site.sheets[spot.pond.id].peek("pool_cuft") or 0.0)

    def stored_cuft(self, trial: Trial, spot: Spot) -> float:
        volume = volume_for(self.model.layout, spot.pond)
        level_ft = min(max(self.level_ft(trial, spot), volume.breaks_ft[0]), volume.breaks_ft[-1])
        return max(volume.storage_cuft(level_ft) - self.empty_cuft(spot), 0.0)

    def _durations(self) -> Iterator[float | None]:
        site, loads = self.model.site, self.model.loads
        flows = [load.flow for load in loads.each if load.flow.areas or load.flow.by_duration]
        if not self.is_rational:
            rows = site.rain.storm_clock(self.storm).durations_min.tolist()
            is_one = loads.is_steady or self.model.own_run_min or len(rows) == 1
            yield from [None] if is_one else rows
            return
        curve = site.rain.curve(Sheet(site.design.project), self.storm)
        longest_min = min(curve.longest_min, DAY_MIN)
        times: list[float] = []
        for flow in sorted(flows, key=lambda flow: (-flow.ca_ac, flow.tc_min)):
            for minutes in [
                min(max(area[0], curve.shortest_min), longest_min) for area in reversed(flow.areas)
            ]:
                if len(times) < _MOST_TIMES and all(abs(minutes / other - 1) > 0.1 for other in times):
                    times.append(minutes)
        routed = [
            float(f.by_duration.clock.durations_min[f.by_duration.critical]) for f in flows if f.by_duration
        ]
        due = sorted({*times, *routed})
        before = minutes = due[0]
        while True:
            yield minutes
            if minutes >= max(due[-1], 1.2 * before) and not self._last_is_worse():
                has_point = any(e.group == "design_points" for e in self.model.layout.elements)
                if minutes < longest_min == DAY_MIN and (has_point or "day_inflow" in site.basis.methods):
                    yield DAY_MIN  # for the volume
                return
            if minutes >= longest_min:
                if longest_min < DAY_MIN:
                    reason = f"a storm longer than the rainfall table's {longest_min:g} minutes may be worse"
                    self.doubt = gap("rainfall", f"intensity_in_per_hr.{self.storm}", reason=reason)
                return
            near = [each for each in (*due, longest_min) if minutes < each < 1.1 * _LADDER * minutes]
            before, minutes = minutes, min(near, default=round(minutes * _LADDER, 1))

    def _last_is_worse(self) -> bool:
        """Whether the longest rain so far raised any level or flow above that of the one before."""
        before, last = (trial.run for trial in self.trials[-2:])
        return any(
            last.nodes[s.name].depth_ft > before.nodes[s.name].depth_ft + _RISING_FT for s in self.ponds
        ) or any(
            peaks.flow_cfs > 1.01 * before.links[name].flow_cfs + 0.02 for name, peaks in last.links.items()
        )

    def _trial(self, duration_min: float | None) -> Trial:
        model = self.model
        has_steady = any(load.flow.steady_cfs for load in model.loads.each)
        # The surge with which a steady flow would start is no part of the design.
        settles = has_steady and (model.loads.is_steady or not (model.own_run_min or model.subcatchments))
        event = model.event(duration_min, _SETTLE_MIN if settles else 0.0)
        if event.unknown:
            raise Missing(next(iter(event.unknown.values())))
        run_min = event.settle_min + model.own_run_min if model.own_run_min else event.end_min + _RUN_ON_MIN
        if model.own_run_min:
            return self._own_trial(event, run_min)
        steps = [{}, FINER, *([FINEST] if self._is_affordable(FINEST, run_min) else [])]
        if self.is_rational and (duration_min or 0) >= _SLOW_RAIN_MIN:
            steps.insert(0, COARSE)
        parts = [part for each in event.series.values() for part in each]
        if parts and (not self.is_rational or (duration_min or 0) >= DAY_MIN):
            # Volumes come from this run, and much of a long storm's water arrives well after its peak.
            run_min = min(max(run_min, event.settle_min + spent_min(parts)), _LONGEST_MIN)
        while True:
            trial = Trial(event, self._run(event, run_min, steps[0]), run_min, steps[0])
            if len(steps) > 1 and any(self._faults(trial)):
                del steps[0]
            elif self.rising(trial) and run_min < _LONGEST_MIN:
                run_min = min(3 * run_min, _LONGEST_MIN)
            else:
                return trial

    def _own_trial(self, event: Event, run_min: float) -> Trial:
        """As filed. If that cannot be relied on, with the first closer settings that can, or the best."""
        best = filed = Trial(event, self._run(event, run_min, {}), run_min)
        most_pct = self.model.site.method(Networks).most_continuity_error_pct
        tries = retries(
            self.model.settings,
            only_spikes=not any(self._faults(filed)[:2]),
            poor_runoff=abs(filed.run.runoff_error_pct) > most_pct,
        )
        for number, (words, steps) in enumerate(tries):
            if not any(self._faults(best)):
                break
            self.could_be_finer = True
            if number and not self._is_affordable(steps, run_min):
                break
            try:
                trial = Trial(event, self._run(event, run_min, steps), run_min, steps)
            except OutOfRange:  # too long a run
                break
            self.could_be_finer = False
            if self._faults(trial) < self._faults(best):
                error_pct = abs(filed.run.error_pct)
                fault = f"has an error of {error_pct:.1f}%" if self.is_poor(filed.run) else "is unstable"
                best, self.remark = trial, f" As filed, the model {fault}, so it was run with {words}."
        return best

    def _is_affordable(self, steps: Mapping[str, Any], run_min: float) -> bool:
        count = 60 * run_min / steps["routing_step_seconds"]
        return bool(count * (len(self.model.layout.links) + 10) <= _MOST_RETRY_WORK)

    def _faults(self, trial: Trial) -> tuple[bool, int, int, float]:
        """The gravest first."""
        swings_cfs = [trial.run.links[link.name].swing_cfs for link in self.unstable(trial)]
        return self.is_poor(trial.run), len(swings_cfs), len(self.spiking(trial)), sum(swings_cfs)

    def _run(
        self,
        event: Event,
        run_min: float,
        steps: Mapping[str, float | str],
        left_cuft: Mapping[str, float] | None = None,
    ) -> Run:
        model = self.model
        settings = model.settings.model_copy(update=steps)
        script, seconds = model.finished(event, settings, run_min, _LONGEST_MIN if left_cuft else 0.0)
        for spot in self._reported:
            for name in spot.copies:
                script.row("REPORT", "NODES", name)
            for link in (*spot.entering, *spot.leaving):
                script.row("REPORT", "LINKS", link.name)
        inlets = [link.name for link in model.inlets]
        ends = {s.name: (self.empty_cuft(s), left_cuft[s.name]) for s in self.ponds if left_cuft}
        return run(Request(script, run_min, seconds, inlets, ends))

    def is_poor(self, found: Run) -> bool:
        return abs(found.error_pct) > self.model.site.method(Networks).most_continuity_error_pct

    def chatters(self, trial: Trial, link: Link) -> bool:
        peaks, share = trial.run.links[link.name], self.model.site.method(Networks).most_swing_pct / 100
        return link.section != "PUMPS" and peaks.swing_cfs > max(share * peaks.flow_cfs, _LEAST_SWING_CFS)

    def is_smoothed(self, trial: Trial, link: Link) -> bool:
        """Whether an outlet's mean flow stands for its peak. A model's own run keeps SWMM's figures."""
        links, box = trial.run.links, link.lower
        # A box holds next to nothing, so far more than ever leaves it can only be a spike.
        is_box = box.leaving and not (box.pond or link.is_conduit or trial.run.nodes[box.name].flooded_cuft)
        leaving_cfs = sum(links[each.name].flow_cfs for each in box.leaving)
        spikes = bool(is_box) and links[link.name].flow_cfs > _SPIKE_SHARE * leaving_cfs + _LEAST_SWING_CFS
        is_rough = self.chatters(trial, link) or (spikes and link.section != "PUMPS")
        return is_rough and not self.model.own_run_min

    def unstable(self, trial: Trial) -> list[Link]:
        """A drowned weir chatters against a small box. If that matters, the pipe below shows it."""
        return [
            link
            for link in self.model.layout.links
            if self.chatters(trial, link) and (link.is_conduit or link.lower.pond or link.lower.is_outfall)
        ]

    def spiking(self, trial: Trial) -> list[Spot]:
        """Nodes whose peak lasts only a moment, as when a small manhole surcharges in one step."""
        most_ft = self.model.site.method(Networks).most_spike_ft
        spots = [spot for spot in self.model.layout.spots if trial.run.nodes[spot.name].spike_ft > most_ft]
        return [spot for spot in spots if not (self.model.own_run_min and self._is_deep(trial, spot))]

    def _is_deep(self, trial: Trial, spot: Spot) -> bool:
        """Whether a manhole's peak stays too far below its rim to decide anything."""
        rim_ft = getattr(spot.element, "rim_ft", None)
        is_piped = all(link.element.group not in ("culverts", "channels") for link in spot.leaving)
        return is_piped and rim_ft is not None and self.level_ft(trial, spot) < rim_ft - _CLEAR_OF_RIM_FT

    def rising(self, trial: Trial) -> list[Spot]:
        """The nodes at which the run ended before the peak had come."""
        found = []
        for spot in self.watched:
            values = trial.run.series("nodes", spot.name, "depth" if spot.pond else "inflow")
            earlier = values[: int(0.9 * len(values))]
            if values[-1] > np.max(earlier, initial=0.0) * (1 if spot.pond else 1.01) + _RISING_FT:
                found.append(spot)
        return found
