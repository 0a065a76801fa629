"""The storage that a pond needs if it releases at one rate from the start of the rain."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from pydantic import Field, PositiveFloat

from calcs.analysis.flow import Flow, joined
from calcs.analysis.gaps import Missing, OutOfRange, gap
from calcs.analysis.hydrographs import Hydrographs
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.workings import equation
from calcs.design.storage import Pond
from calcs.equations.numerics import SQFT_PER_AC
from calcs.equations.retention import infiltration_cfs
from calcs.methods.answered import numbers
from calcs.methods.ponds.estimate import ESTIMATE, StorageEstimate
from calcs.methods.ponds.tributaries import everything_above, undetained_above
from calcs.methods.ponds.volume import floor_area_sqft
from calcs.swmm.sheets import POOLED_INFLOWS

_TOPIC = "storage_estimate"
_REQUIRED = "Storage for the detention storm, at this storm's release"
REQUIRED = declare(
    "ponds",
    _TOPIC,
    per_storm=True,
    required_storage_cuft=_REQUIRED,
    required_duration_min="Duration that needs it",
)
RUNOFF = declare("ponds", _TOPIC, per_storm=True, runoff_cuft="Runoff of the longest storm")
ALLOWED = declare(
    "design_points",
    _TOPIC,
    per_storm=True,
    allowable_release_cfs=Low("Peak before development, less the bypass"),
)
RELEASED = declare("design_points", _TOPIC, per_storm=True, released_cfs="Sum of the ponds' peak releases")
SITE_REQUIRED = declare("design_points", _TOPIC, per_storm=True, required_storage_cuft=_REQUIRED)
PROVIDED = declare("design_points", _TOPIC, per_storm=False, provided_cuft=Low("Storage of the ponds above"))
WITH_TANKS = declare(
    "ponds",
    _TOPIC,
    per_storm=False,
    provided_with_tanks_cuft=Low("Storage with that of the ponds at its level"),
)


class Storage(NamedTuple):
    storage_cuft: float
    duration_min: float


@equation(
    "Modified Rational storage",
    "S = (ΣCA·I − O)·td/12 ac-ft, with td in hours; the most at any duration",
    "LTAP Eq. 6.2.3",
)
def rational_storage(ca_ac: float, rains: Sequence[tuple[float, float]], release_cfs: float) -> Storage:
    """`rains` pairs each duration in minutes with its intensity."""
    return max(
        Storage((ca_ac * intensity - release_cfs) * minutes / 60 / 12 * SQFT_PER_AC, minutes)
        for minutes, intensity in rains
    )


@equation(
    "Storage between the hydrographs",
    "S = ∫(inflow − O)dt while the inflow is greater; the worst storm",
    "LTAP Eq. 6.2.5",
)
def hydrograph_storage(inflow: Hydrographs, release_cfs: float) -> Storage:
    volumes = inflow.with_flows(np.maximum(inflow.flows_cfs - release_cfs, 0.0)).volumes_cuft
    return Storage(float(volumes.max()), float(inflow.clock.durations_min[volumes.argmax()]))


def _pool(site: Site, pond: Sheet) -> list[Sheet[Any]]:
    """Ponds at one level are sized as one, on all the water that any of them takes in."""
    return (
        [site.sheets[name] for name in site.network.pools.ponds(pond.id)] if pond.peek("solver") else [pond]
    )


def _last_ponds(site: Site, point: Sheet) -> list[Sheet[Any]]:
    """One for each pool that releases to a design point."""
    pools = {
        min(each.id for each in _pool(site, pond)): pond for pond in undetained_above(site, point, "ponds")
    }
    return list(pools.values())


def _passing(site: Site, point: Sheet, group: str) -> list[Sheet[Any]]:
    """What reaches a design point through no pond, and no structure that stands at a pond's level."""
    pooled = site.network.pools.members
    holders = [each for each in undetained_above(site, point, "structures") if each.id in pooled]
    held = {each.id for holder in holders for each in (holder, *everything_above(site, holder, group))}
    return [each for each in undetained_above(site, point, group) if each.id not in held]


def _released_cfs(site: Site, point: Sheet) -> float:
    """Water that passes between the ponds of a pool is no release. What a pond below the point takes is."""
    if site.network.pond_below(point.id):
        return sum([point.use("outflow_cfs", pond) for pond in undetained_above(site, point, "ponds")])
    ponds = _last_ponds(site, point)
    return sum([point.use("release_cfs" if pond.peek("solver") else "outflow_cfs", pond) for pond in ponds])


class ConstantRelease(StorageEstimate):
    """Results are by the storm whose undeveloped peak sets the release, which is the city's to choose."""

    name = "constant_release"

    detention_storm: str = Field("100", description="The storm that is stored")
    durations_min: list[PositiveFloat] = Field(
        [10, 30, 60, 120, 360, 720, 1440], min_length=1, max_length=200
    )
    infiltration_safety_factor: float = Field(1.0, ge=1)

    def run(self, site: Site) -> None:
        for point in site.sheets_of("design_points"):
            if not point.blocked and undetained_above(site, point, "ponds"):
                self._at_point(site, point)
        for sheet in site.sheets_of("ponds"):
            with sheet.attempt(WITH_TANKS):
                sheet.put(
                    WITH_TANKS[0], sum([sheet.use("provided_cuft", each) for each in _pool(site, sheet)])
                )
            for storm in () if sheet.blocked else site.storms:
                with sheet.attempt(RUNOFF, storm):
                    inflow = self._inflow(site, sheet, storm)
                    sheet.put("runoff_cuft", self._storage(site, sheet, storm, inflow, 0.0).storage_cuft)
                with sheet.attempt(ESTIMATE, storm):
                    release_cfs = sheet.put("allowable_release_cfs", self._release_cfs(site, sheet, storm))
                    sheet.put("estimated_storage_cuft", self._needed(site, sheet, storm, release_cfs)[0])
                with sheet.attempt(REQUIRED, storm):
                    needed = self._needed(
                        site, sheet, self.detention_storm, sheet.use("allowable_release_cfs")
                    )
                    sheet.put("required_storage_cuft", needed.storage_cuft)
                    sheet.put("required_duration_min", needed.duration_min)

    def _at_point(self, site: Site, point: Sheet) -> None:
        ponds = _last_ponds(site, point)
        every = [each for pond in ponds for each in _pool(site, pond)]
        with point.attempt(PROVIDED):
            point.put("provided_cuft", sum([point.use("provided_cuft", pond) for pond in every]))
        for storm in site.storms:
            with point.attempt(RELEASED, storm):
                point.put("released_cfs", _released_cfs(site, point))
            with point.attempt(ALLOWED, storm):
                point.put(
                    "allowable_release_cfs", max(point.use("pre_cfs") - self._bypass_cfs(site, point), 0.0)
                )
            with point.attempt(SITE_REQUIRED, storm):
                inflow = joined([self._inflow(site, pond, self.detention_storm) for pond in ponds])
                leaving_cfs = point.use("allowable_release_cfs") + sum(map(self._soaking_cfs, every))
                needed = self._storage(site, point, self.detention_storm, inflow, leaving_cfs)
                point.put("required_storage_cuft", needed.storage_cuft)

    def _bypass_cfs(self, site: Site, point: Sheet) -> float:
        """The undetained peak in the detention storm. Land that the project leaves as it was adds only
        what it added before, in the storm that sets the release."""
        if inlets := [s.id for s in _passing(site, point, "structures") if s.element.inflow_cfs]:
            raise OutOfRange(f"the known inflow at {inlets[0]} reaches no pond")
        bypass = [b for b in _passing(site, point, "basins") if b.element.condition != "pre"]
        if chained := [b.id for b in bypass if site.network.above[b.id]]:
            raise OutOfRange(f"other water passes through {chained[0]}, so its own bypass is not known")
        peak_cfs = 0.0
        for condition, storm in (("post", self.detention_storm), ("both", str(point.storm))):
            flows = [
                self._flows(site.outflows, storm)[b.id] for b in bypass if b.element.condition == condition
            ]
            peak_cfs += site.peak_cfs(point, joined(flows), storm) if flows else 0.0
        return peak_cfs

    def _release_cfs(self, site: Site, sheet: Sheet[Pond], storm: str) -> float:
        """As allotted, or else its share by area of what the design point allows."""
        if "allotted_release_cfs" in sheet.element.details:
            return numbers(sheet, "allotted_release_cfs")[0]
        pool = site.network.pools.of(sheet.id)
        if not any(getattr(site.element(name), "outlets", None) for name in pool):
            return 0.0
        point = site.below(sheet)
        while point is not None and point.element.group != "design_points":
            if point.element.group == "ponds" and point.id not in pool:
                raise OutOfRange("ponds in series are judged by their routing")
            point = site.below(point)
        if point is None:
            raise Missing(gap(sheet.id, "to", reason="the pond must drain to a design point"))
        allowed_cfs = sheet.use("allowable_release_cfs", point)
        whole_ac = sum([sheet.use("drainage_area_ac", pond) for pond in _last_ponds(site, point)])
        return allowed_cfs * sheet.use("drainage_area_ac") / whole_ac

    def _soaking_cfs(self, sheet: Sheet[Pond]) -> float:
        rate = sheet.element.infiltration_in_per_hr
        if not rate:
            return 0.0
        return infiltration_cfs(rate, floor_area_sqft(Sheet(sheet.element))) / self.infiltration_safety_factor

    def _needed(self, site: Site, sheet: Sheet[Pond], storm: str, release_cfs: float) -> Storage:
        if soaking_cfs := sum(map(self._soaking_cfs, _pool(site, sheet))):
            sheet.note(f"After its safety factor, the soil takes a further {soaking_cfs:.3g} cfs.")
        return self._storage(site, sheet, storm, self._inflow(site, sheet, storm), release_cfs + soaking_cfs)

    def _inflow(self, site: Site, pond: Sheet, storm: str) -> Flow:
        return site.kept[POOLED_INFLOWS].get((pond.id, storm)) or self._flows(site.inflows, storm)[pond.id]

    @staticmethod
    def _flows(by_storm: dict[str, dict[str, Flow]], storm: str) -> dict[str, Flow]:
        if storm not in by_storm:
            raise OutOfRange(f"the pack does not analyze storm {storm}")
        return by_storm[storm]

    def _storage(self, site: Site, sheet: Sheet, storm: str, inflow: Flow, release_cfs: float) -> Storage:
        site.admit(sheet, inflow)
        if inflow.steady_cfs:
            raise OutOfRange("a flow known only by its peak drains to it, and storage needs a volume")
        if not inflow.is_rational:
            hydrographs = site.hydrographs(sheet, inflow, storm, inflow.from_hyetograph)
            return sheet.calc(hydrograph_storage, hydrographs, release_cfs)
        curve = site.rain.curve(sheet, storm)
        rains = [(minutes, curve.intensity_in_per_hr(minutes)) for minutes in self.durations_min]
        most = sheet.calc(rational_storage, inflow.ca_ac, rains, release_cfs)
        return most if most.storage_cuft > 0 else most._replace(storage_cuft=0.0)
