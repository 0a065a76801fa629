"""Gutter spread and inlet capture, with bypass carried from inlet to inlet."""

from typing import Any

from pydantic import Field

from calcs.analysis.flow import joined
from calcs.analysis.gaps import Gap, Missing, OutOfRange, gap
from calcs.analysis.method import Study
from calcs.analysis.quantities import Low, declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.network import in_flow_order
from calcs.equations import gutters, inlets
from calcs.methods.structures import is_inlet, known_inflow

CAPTURE = declare(
    "structures",
    "inlets",
    per_storm=True,
    local_cfs="Flow from its own basins",
    approach_cfs="Approach flow",
    spread_ft="Spread",
    depth_ft="Depth at the curb",
    efficiency=Low("Capture efficiency"),
    captured_cfs="Captured flow",
    bypass_cfs="Bypass flow",
)


class Inlets(Study):
    topic = "inlets"
    order = 10
    always = True

    weir_coefficient: float = Field(3.0, description="An undepressed curb opening in a sag")
    depressed_weir_coefficient: float = 2.3
    longest_depressed_ft: float | None = Field(12.0, description="A longer opening counts as undepressed")
    orifice_coefficient: float = 0.67
    sag_clogging_pct: float = Field(0.0, ge=0, lt=100, description="The least; an inlet may state more")

    def run(self, site: Site) -> None:
        sheets = {sheet.id: sheet for sheet in site.sheets_of("structures") if is_inlet(sheet.element)}
        order, _ = in_flow_order({name: sheet.element.bypass_to for name, sheet in sheets.items()})
        senders: dict[str, list[Sheet]] = {}
        for name in order:
            senders.setdefault(sheets[name].element.bypass_to, []).append(sheets[name])
        strays = _stray_bypasses(list(sheets.values()))
        for storm in site.storms:
            for name in order:
                sheet = sheets[name]
                if sheet.blocked:
                    continue
                with sheet.attempt(CAPTURE, storm):
                    flow_cfs = self._approach_cfs(site, sheet, storm, senders.get(name, []))
                    sheet.put("approach_cfs", flow_cfs)
                    self.capture(site, sheet, flow_cfs)
            _doubt_below_strays(strays, storm)

    def _approach_cfs(self, site: Site, sheet: Sheet, storm: str, senders: list[Sheet]) -> float:
        flows = [site.outflows[storm][source.id] for source in site.above(sheet, "basins", "channels")]
        given = known_inflow(sheet, storm)
        local = joined([*flows, given] if given else flows)
        if not (local.known or local.gap or senders):
            raise Missing(gap(sheet.id, "inflow_cfs", reason=f"no basin drains to {sheet.id}"))
        local_cfs = site.peak_cfs(sheet, local, storm) if local.known or local.gap else 0.0
        return sheet.put("local_cfs", local_cfs) + sum(
            [sheet.use("bypass_cfs", sender) for sender in senders]
        )

    def capture(self, site: Site, sheet: Sheet, flow_cfs: float) -> None:
        if sheet.element.kind != "curb_inlet":
            raise OutOfRange("only curb inlets are computed")
        street = site.network.elements[sheet.need("street")[0]]
        efficiency = (
            self._in_sag(sheet, street, flow_cfs) if sheet.element.sag else _on_grade(sheet, street, flow_cfs)
        )
        sheet.put("efficiency", efficiency)
        sheet.put("bypass_cfs", flow_cfs - sheet.put("captured_cfs", efficiency * flow_cfs))

    def _in_sag(self, sheet: Sheet, street: Any, flow_cfs: float) -> float:
        length_ft, height_in = sheet.need("opening_length_ft", "opening_height_in")
        clear_ft = length_ft * (1 - max(self.sag_clogging_pct, sheet.element.clogging_pct or 0) / 100)
        depression_in = sheet.element.depression_in or 0.0
        coefficient, weir_ft = self.weir_coefficient, clear_ft
        if depression_in and length_ft <= (self.longest_depressed_ft or length_ft):
            coefficient = self.depressed_weir_coefficient
            weir_ft += 1.8 * sheet.need("depression_width_ft")[0]
        as_weir_ft = sheet.calc(inlets.weir_depth_ft, flow_cfs, coefficient, weir_ft)
        as_orifice_ft = sheet.calc(
            inlets.curb_orifice_depth_ft, flow_cfs, self.orifice_coefficient, clear_ft, height_in / 12,
            depression_in / 12,
        )  # fmt: skip
        depth_ft = sheet.put(
            "depth_ft", sheet.calc(inlets.curb_sag_depth_ft, as_weir_ft, as_orifice_ft, height_in / 12)
        )
        sheet.put("spread_ft", depth_ft / _cross_slope_ftft(sheet, street))
        return 1.0


def _cross_slope_ftft(sheet: Sheet, street: Any) -> float:
    return sheet.need("cross_slope_ftft", of=None if sheet.element.cross_slope_ftft else street)[0]


def _on_grade(sheet: Sheet, street: Any, flow_cfs: float) -> float:
    (n,), (grade,), slope = (
        sheet.need("n", of=street),
        sheet.need("grade_ftft"),
        _cross_slope_ftft(sheet, street),
    )
    spread_ft = sheet.put("spread_ft", sheet.calc(gutters.gutter_spread_ft, flow_cfs, n, slope, grade))
    sheet.put("depth_ft", spread_ft * slope)
    if sheet.element.depression_in:
        depression_in, width_ft = sheet.need("depression_in", "depression_width_ft")
        ratio = sheet.calc(gutters.frontal_ratio, width_ft, spread_ft)
        slope = sheet.calc(inlets.equivalent_slope_ftft, slope, depression_in, width_ft, ratio)
    full_ft = sheet.calc(inlets.total_capture_length_ft, flow_cfs, grade, n, slope)
    return sheet.calc(inlets.curb_efficiency, sheet.need("opening_length_ft")[0], full_ft)


def _stray_bypasses(sheets: list[Sheet]) -> list[tuple[Sheet, list[Sheet]]]:
    """For each street, its highest inlet on grade that names no next inlet, and the inlets that lie lower."""

    def height_ft(sheet: Sheet) -> float:
        return sheet.values.get("lowest_opening_ft", float("inf"))

    by_street: dict[str | None, list[Sheet]] = {}
    for sheet in sorted(sheets, key=lambda sheet: (-height_ft(sheet), sheet.id)):
        by_street.setdefault(sheet.element.street, []).append(sheet)
    strays = []
    for along in by_street.values():
        stray = next((s for s in along if not s.element.sag and s.element.bypass_to is None), None)
        if stray:
            strays.append((stray, [s for s in along if s is not stray and height_ft(s) < height_ft(stray)]))
    return strays


def _doubt_below_strays(strays: list[tuple[Sheet, list[Sheet]]], storm: str) -> None:
    for stray, lower in strays:
        if stray.peek("bypass_cfs", storm) == 0:
            continue
        why: Gap = gap(
            stray.id, "bypass_to", reason=f"the design does not say where {stray.id}'s bypass goes"
        )
        for sheet in lower:
            for name in CAPTURE[1:]:
                if sheet.peek(name, storm) is not None:
                    sheet.doubts[name, storm] = why.merged(sheet.doubts.get((name, storm)))
