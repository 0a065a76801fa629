"""The acres above each element, and the project's totals before and after development."""

from calcs.analysis.gaps import Gap, Missing, gap, merge
from calcs.analysis.quantities import declare
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.design.network import DRAINING_GROUPS

for _group in DRAINING_GROUPS:
    if _group != "basins":
        declare(_group, "basins", per_storm=False, drainage_area_ac="Drainage area")
for _group in ("design_points", "project"):
    declare(
        _group, "basins", per_storm=False,
        pre_area_ac="Area before development", post_area_ac="Area after development",
    )  # fmt: skip

Total = tuple[float, int, Gap | None]  # acres, basins, and why the acres are not known


def add_drainage_areas(site: Site) -> None:
    for condition in ("pre", "post"):
        totals = _accumulate(site, condition)
        none = gap("project", "basins", reason=f"no {condition}-development basin drains to it")
        for name, total in totals.items():
            sheet = site.sheets[name]
            if condition == "post" and sheet.element.group != "basins":
                _put(sheet, "drainage_area_ac", total, none)
            if sheet.element.group == "design_points":
                _put(sheet, f"{condition}_area_ac", total, none)
        ends = [totals[name] for name in site.network.order if site.network.below[name] is None]
        none = gap("project", "basins", reason=f"the design has no {condition}-development basin")
        _put(site.project, f"{condition}_area_ac", _sum(ends), none)


def _accumulate(site: Site, condition: str) -> dict[str, Total]:
    totals: dict[str, Total] = {}
    for name in site.network.order:
        parts = [totals[source] for source in site.network.above[name]]
        sheet = site.sheets[name]
        if sheet.element.group == "basins":
            if sheet.element.condition is None:
                parts.append((0.0, 1, gap(name, "condition")))
            elif sheet.element.condition in (condition, "both"):
                parts.append((sheet.values.get("area_ac", 0.0), 1, sheet.gaps.get(("area_ac", None))))
        totals[name] = parts[0] if len(parts) == 1 else _sum(parts)
    return totals


def _sum(parts: list[Total]) -> Total:
    acres, count, why = 0.0, 0, None
    for part in parts:
        acres, count, why = acres + part[0], count + part[1], merge(why, part[2])
    return acres, count, why


def _put(sheet: Sheet, name: str, total: Total, none: Gap) -> None:
    acres, count, why = total
    with sheet.attempt((name,)):
        if why or not count:
            raise Missing(why or none)
        sheet.note("The sum of the basins' areas.")
        sheet.put(name, acres)
