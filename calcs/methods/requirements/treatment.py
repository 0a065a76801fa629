"""The runoff that a site must treat, and the solids and phosphorus that its practices remove."""

from collections.abc import Callable
from typing import Any, Literal

from pydantic import Field

from calcs.analysis.gaps import Gap, Missing, gap, merge
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.equations.quality import series_removal_pct, water_quality_volume_cuft
from calcs.methods.answered import numbers
from calcs.methods.calculating import plainly
from calcs.methods.quality.catchments import Catchments
from calcs.methods.quality.ponds import QualityPonds
from calcs.methods.quality.practices import (
    DRY_EXTENDED_DETENTION,
    GROUPS,
    INFILTRATION,
    POOLS,
    declare_for_practices,
    practice_kind,
)
from calcs.methods.requirements.depths import (
    OffImperviousArea,
    courses_of,
    credited_cuft,
    depth_volume_cuft,
    impervious_range_ac,
    offsite_range_cuft,
)
from calcs.methods.requirements.stores import has_underdrain, practices, roof_ac, stored_cuft

_TOPIC = "site_treatment"
TO_TREAT = declare("project", _TOPIC, per_storm=False, treatment_required_cuft="Volume to treat")
TREATED = declare("project", _TOPIC, per_storm=False, treatment_provided_cuft=Low("Volume treated"))
SOLIDS = declare("project", _TOPIC, per_storm=False, tss_removed_pct=Low("Suspended solids removed"))
PHOSPHORUS = declare("project", _TOPIC, per_storm=False, phosphorus_removed_pct=Low("Phosphorus removed"))
TREATS = declare_for_practices(_TOPIC, treatable_cuft=Low("Volume that it can treat"))
# What the answers that are still missing could earn. A rule that only these meet asks, and does not fail.
MAY_TREAT = declare_for_practices(_TOPIC, treatable_at_best_cuft=Low("Volume that it can treat, at best"))
TREATED_AT_BEST, SOLIDS_AT_BEST, PHOSPHORUS_AT_BEST = (
    declare("project", _TOPIC, per_storm=False, **{name: Low(f"{label}, at best")})
    for name, label in (
        ("treatment_at_best_cuft", "Volume treated"),
        ("tss_at_best_pct", "Suspended solids removed"),
        ("phosphorus_at_best_pct", "Phosphorus removed"),
    )
)
FLOW = declare("treatments", _TOPIC, per_storm=False, quality_flow_cfs="Water quality flow")

_DETAINING = (*POOLS, "dry_pond")
# These store next to nothing, and are sized by their flow.
_FLOW_THROUGH = (
    "grass_channel", "filter_strip", "deep_sump", "water_quality_inlet", "oil_grit_separator", "hydrodynamic",
    "catch_basin_insert",
)  # fmt: skip


class SiteTreatment(OffImperviousArea):
    topic = _TOPIC

    depth_in: float = Field(1.0, gt=0)
    of: Literal["rainfall", "impervious_runoff"] = Field("rainfall", description="Rain is reduced by Rv")
    flow_in_per_hr: float | None = Field(
        None, gt=0, description="The intensity that sizes flow-through devices"
    )
    treated_pct: float = Field(100, ge=0, le=100, description="Of the volume, the share that is enough")
    release_hr: float = Field(24, ge=0, description="Quicker storage is not extended detention")
    tss_pct: dict[str, float] = Field(default_factory=dict, description="Removal by kind of practice")
    phosphorus_pct: dict[str, float] = Field(default_factory=dict, description="Removal by kind of practice")

    def run(self, site: Site) -> None:
        project, catchments = site.project, Catchments(site, courses_of(site))
        with project.attempt(TO_TREAT):
            paved_ac, area_ac = self.impervious_ac(project), project.field("site_area_ac")
            # Where only some of the paving counts, so does none of the lawn.
            volume_cuft = self._runoff_cuft(area_ac if self.area == "all" else paved_ac, paved_ac, project)
            project.put("treatment_required_cuft", volume_cuft * self.share(project))
        for sheet in practices(site):
            if sheet.element.kind in _FLOW_THROUGH and self.flow_in_per_hr:
                with sheet.attempt(FLOW):
                    inch_cuft = self._shed_cuft(site, catchments, sheet) / self.depth_in
                    sheet.put("quality_flow_cfs", inch_cuft * self.flow_in_per_hr / 3600)
            if sheet.element.kind in _DETAINING:
                site.method(QualityPonds).size(site, sheet)
            with sheet.attempt(TREATS):
                sheet.put("treatable_cuft", self._treatable_cuft(site, catchments, sheet))
            with sheet.attempt(MAY_TREAT):
                held_cuft = sheet.use("treatable_cuft")
                if sheet.element.kind in _DETAINING and sheet.element.extended_detention_ft is None:
                    held_cuft += site.method(QualityPonds).undeclared_cuft(site, sheet, self.release_hr)
                sheet.put(MAY_TREAT[0], held_cuft)
        for (capacity,), treated, solids, phosphorus in (
            (TREATS, TREATED, SOLIDS, PHOSPHORUS),
            (MAY_TREAT, TREATED_AT_BEST, SOLIDS_AT_BEST, PHOSPHORUS_AT_BEST),
        ):
            with project.attempt(treated):
                needed_cuft = project.use("treatment_required_cuft") * self.treated_pct / 100
                treated_cuft = credited_cuft(site, capacity, self._runoff_cuft, needed_cuft, _FLOW_THROUGH)
                project.put(treated[0], treated_cuft)
            for names, removal in ((solids, self._solids_pct), (phosphorus, self._phosphorus_pct)):
                with project.attempt(names):
                    project.put(names[0], self._removed_pct(site, catchments, capacity, removal))

    def _solids_pct(self, practice: Any, kind: str) -> float:
        """The city's figure, or the practice's own if that is lower."""
        listed_pct, own_pct = self.tss_pct.get(kind, 0.0), getattr(practice, "tss_removal_pct", None)
        return listed_pct if own_pct is None else min(listed_pct, own_pct)

    def _phosphorus_pct(self, practice: Any, kind: str) -> float:
        return self.phosphorus_pct.get(kind, 0.0)

    def _runoff_cuft(self, area_ac: float, paved_ac: float, shown_on: Sheet | None = None) -> float:
        calc = shown_on.calc if shown_on else plainly
        if self.of == "impervious_runoff" or not area_ac:
            return calc(depth_volume_cuft, self.depth_in, paved_ac)
        return calc(water_quality_volume_cuft, self.depth_in, 100 * paved_ac / area_ac, area_ac)

    def _shed_cuft(self, site: Site, catchments: Catchments, sheet: Sheet) -> float:
        """By the land above a practice."""
        area_ac, paved_ac, _, doubt = impervious_range_ac(site, catchments, sheet)
        if doubt:
            raise Missing(doubt)
        return self._runoff_cuft(area_ac, paved_ac)

    def _treatable_cuft(self, site: Site, catchments: Catchments, sheet: Sheet[Any]) -> float:
        kind, practice = sheet.field("kind"), sheet.element
        if kind in _FLOW_THROUGH:
            if not self.flow_in_per_hr:
                sheet.note("The rules give no flow by which to size it, so it earns no credit.")
                return 0.0
            (rated_cfs,), needed_cfs = numbers(sheet, "rated_flow_cfs"), sheet.use("quality_flow_cfs")
            return self._shed_cuft(site, catchments, sheet) * rated_cfs / needed_cfs if needed_cfs else 0.0
        if kind == "green_roof":
            return min(stored_cuft(sheet), self._runoff_cuft(roof_ac(sheet), roof_ac(sheet)))
        if sheet.group == "treatments":
            # With no underdrain, these treat only what the soil takes.
            soaks = kind in (*INFILTRATION, "dry_well") and not has_underdrain(practice)
            return sheet.use("soaked_cuft") if soaks else stored_cuft(sheet)
        held_cuft = sheet.use("pool_cuft") if kind in POOLS else 0.0
        if practice.extended_detention_ft is not None and kind in _DETAINING:
            if sheet.use("release_time_hr") >= self.release_hr:
                return held_cuft + sheet.use("extended_detention_cuft")
            sheet.note(
                f"Its extended detention drains in under {self.release_hr:g} hours, and does not count."
            )
        return held_cuft + sheet.use("soaked_cuft")

    def _removed_pct(
        self, site: Site, catchments: Catchments, capacity: str, removal: Callable[[Any, str], float]
    ) -> float:
        """The load goes with the runoff. A practice that is too small cleans only the share that it holds."""
        project = site.project
        site_ac, paved_pct = project.need("site_area_ac", "impervious_post_pct")
        whole_cuft = self._runoff_cuft(site_ac, site_ac * paved_pct / 100)
        if not catchments.whole.area_ac:
            raise Missing(
                catchments.whole.gap or gap("project", "basins", reason="no basin lies on the site")
            )
        cleaned: dict[str, float] = {}  # the runoff whose whole load is gone, at and above each element
        total_cuft = 0.0
        why: Gap | None = None
        courses = courses_of(site)
        for name in courses.order:
            sheet = site.sheets[name]
            above_cuft = cleaned[name] = sum(cleaned[source] for source in courses.above[name])
            if sheet.group not in GROUPS:
                continue
            try:
                # The ponds of a pool are one practice, and not a train.
                cells = [site.sheets[each] for each in courses.together(name)]
                held = [(cell, cuft) for cell in cells if (cuft := project.use(capacity, cell))]
                if held and (shed_cuft := self._shed_cuft(site, catchments, sheet)):
                    least_cuft, offsite_cuft, unsure = offsite_range_cuft(site, sheet, self._runoff_cuft)
                    if capacity in MAY_TREAT:
                        offsite_cuft = least_cuft
                        project.doubt(unsure)
                    room_cuft = max(sum(cuft for _, cuft in held), shed_cuft + offsite_cuft)
                    here_pct = sum(
                        removal(c.element, _listed_as(c, cuft)) * cuft / room_cuft for c, cuft in held
                    )
                    share_pct = project.calc(series_removal_pct, 100 * above_cuft / shed_cuft, here_pct)
                    cleaned[name] = shed_cuft * share_pct / 100
                    total_cuft += cleaned[name] - above_cuft
            except Missing as missing:
                why = merge(why, missing.gap)
        if why:
            raise Missing(why)
        return min(100 * total_cuft / whole_cuft, 100.0) if whole_cuft else 100.0


def _listed_as(sheet: Sheet[Any], held_cuft: float) -> str:
    """A dry pond with no extended detention treats only what soaks away."""
    detains = held_cuft > sheet.get("treatable_cuft")
    return practice_kind(sheet.element) or (DRY_EXTENDED_DETENTION if detains else "infiltration_basin")
