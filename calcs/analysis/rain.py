"""The rainfall that governs one site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcs.analysis.gaps import Gap, Missing, gap
from calcs.analysis.hydrographs import Clock
from calcs.analysis.sheet import Sheet
from calcs.equations.rainfall import DAY_MIN, Curve, Hyetograph


@dataclass
class Rain:
    curves: Mapping[str, Curve] = field(default_factory=dict)
    depths_24h_in: Mapping[str, float] = field(default_factory=dict)
    # More than one for a storm means a search for the critical duration.
    hyetographs: Mapping[str, Sequence[Hyetograph]] = field(default_factory=dict)
    distribution: str | None = None
    storms: Sequence[str] = ()  # to analyse besides the pack's own
    provisional_curves: bool = False
    provisional_depths: Sequence[str] = ()
    from_design: bool = False
    gap: Gap | None = None  # why there is no rainfall at all, such as an unknown region
    _clocks: dict[object, Clock] = field(default_factory=dict)

    def curve(self, sheet: Sheet, storm: str) -> Curve:
        if storm not in self.curves:
            raise self._lack(f"intensity_in_per_hr.{storm}", f"intensities for storm {storm}")
        if self.provisional_curves:
            sheet.rests_on_stand_in()
        return self.curves[storm]

    def depth_24h_in(self, sheet: Sheet, storm: str) -> float:
        if storm not in self.depths_24h_in:
            raise self._lack(f"depth_24h_in.{storm}", f"24-hour depth for storm {storm}")
        if storm in self.provisional_depths:
            sheet.rests_on_stand_in()
        return self.depths_24h_in[storm]

    def design_storms(self, sheet: Sheet, storm: str) -> Sequence[Hyetograph]:
        if storm not in self.hyetographs:
            self.depth_24h_in(sheet, storm)
            raise self._lack("distribution", "distribution")
        if storm in self.provisional_depths:
            sheet.rests_on_stand_in()
        return self.hyetographs[storm]

    def storm_clock(self, storm: str) -> Clock:
        durations = tuple(each.duration_min for each in self.hyetographs.get(storm, ())) or (DAY_MIN,)
        if durations not in self._clocks:
            self._clocks[durations] = Clock.over(durations, 1440)
        return self._clocks[durations]

    def duration_clock(self, storm: str) -> Clock:
        """The Modified Rational durations: 5% apart to two hours, where peaks are sharp, then 12%."""
        curve = self.curves[storm]
        longest = min(curve.longest_min, DAY_MIN)
        key = (curve.shortest_min, longest, "durations")
        if key not in self._clocks:
            durations = [min(curve.shortest_min, longest)]
            while durations[-1] < longest:
                durations.append(min(durations[-1] * (1.05 if durations[-1] < 120 else 1.12), longest))
            self._clocks[key] = Clock.over(durations, 60)
        return self._clocks[key]

    def _lack(self, field: str, words: str) -> Missing:
        if self.gap:
            return Missing(self.gap)
        return Missing(gap("rainfall", field) if self.from_design else Gap((), f"the pack has no {words}"))
