"""The analysis: describe each element, carry each storm downstream, then find its levels going upstream."""

from collections.abc import Callable, Collection
from typing import Any

from calcs.analysis.flow import NO_FLOW, Flow, joined
from calcs.analysis.loose_ends import Strays, block_unmodelled
from calcs.analysis.method import Basis, Study
from calcs.analysis.results import Results
from calcs.analysis.sheet import Sheet
from calcs.analysis.site import Site
from calcs.analysis.workings import RecordingSheet
from calcs.collector import collector_paused
from calcs.design.document import Design
from calcs.methods.rain.rainfall import Rainfall
from calcs.methods.runoff.basins import Basins
from calcs.methods.runoff.design_points import DesignPoints
from calcs.methods.runoff.drainage_areas import add_drainage_areas

# Pipes measure their cover from structures, so those come first.
_DESCRIBED_FIRST = ("basins", "structures")


@collector_paused()
def analyse(
    design: Design,
    basis: Basis,
    progress: Callable[[float], None] | None = None,
    explain: Collection[str] = (),
) -> Results:
    """Compute all that the design allows. `explain` names the elements whose workings are kept."""

    def new_sheet(element: Any) -> Sheet:
        return RecordingSheet(element) if element.id in explain else Sheet(element)

    return walk(Site(design, basis, basis.method(Rainfall).at(design), new_sheet), progress)


@collector_paused()
def walk(site: Site, progress: Callable[[float], None] | None = None) -> Results:
    basis = site.basis
    block_unmodelled(site)
    for group in sorted(site.works, key=lambda group: (group not in _DESCRIBED_FIRST, group)):
        describe = site.works[group].describe
        for sheet in site.sheets_of(group):
            describe(site, sheet)
    add_drainage_areas(site)
    strays = {condition: Strays(site, condition) for condition in ("pre", "post")}
    for done, storm in enumerate(site.storms):
        runoff = {
            sheet.id: site.method(Basins).runoff(site, sheet, storm) for sheet in site.sheets_of("basins")
        }
        _carry_before_development(site, storm, runoff, strays["pre"])
        _carry(site, storm, runoff, strays["post"])
        for name in reversed(site.network.order):
            sheet = site.sheets[name]
            if not sheet.blocked:
                site.works[sheet.element.group].back_up(site, sheet, storm)
        if progress:
            progress((done + 1) / (len(site.storms) + 1))
    studies = [method for method in basis.chosen.values() if isinstance(method, Study)]
    for study in sorted(studies, key=lambda study: (study.order, study.topic)):
        if study.always or study.topic in basis.methods:
            study.run(site)
    return Results(site)


def _carry(site: Site, storm: str, runoff: dict[str, Flow], strays: Strays) -> None:
    inflows = site.inflows[storm] = {}
    outflows = site.outflows[storm] = {}
    above, has_strays = site.network.above, bool(strays)
    for name in site.network.order:
        sheet = site.sheets[name]
        element = sheet.element
        flows = [outflows[source] for source in above[name]]
        if element.group == "basins":
            outflows[name] = joined([*flows, runoff[name]] if element.condition != "pre" else flows)
            continue
        flow = joined(flows)
        inflows[name] = flow = flow.doubted(strays.reaching(name)) if has_strays else flow
        if sheet.blocked:
            outflows[name] = Flow(gap=sheet.blocked)
        else:
            outflows[name] = site.works[element.group].convey(site, sheet, storm, flow)


def _carry_before_development(site: Site, storm: str, runoff: dict[str, Flow], strays: Strays) -> None:
    """Proposed ponds are left out. Conveyances keep their travel time, since water ran there before too."""
    arrived = site.pre_flows[storm] = {}
    outflows = {
        basin.id: runoff[basin.id] for basin in site.design.basins if basin.condition in ("pre", "both")
    }
    for name in site.network.order if outflows else ():
        flows = [outflows[source] for source in (*site.network.above[name], name) if source in outflows]
        if not flows:
            continue
        sheet, flow = site.sheets[name], joined(flows)
        group = sheet.element.group
        if sheet.blocked:
            flow = Flow(gap=sheet.blocked)
        elif group == "design_points":
            arrived[name] = flow
        elif group in ("pipes", "channels") or (
            group == "ponds" and site.design.status_of(sheet.element) == "existing"
        ):
            flow = site.works[group].convey(site, _scratch_copy(sheet), storm, flow)
        outflows[name] = flow
    for sheet in site.sheets_of("design_points"):
        if not sheet.blocked:
            flow = arrived.get(sheet.id, NO_FLOW).doubted(strays.reaching(sheet.id))
            site.method(DesignPoints).before_development(site, sheet, storm, flow)


def _scratch_copy(sheet: Sheet) -> Sheet:
    copy = Sheet(sheet.element)
    copy.values = {name: value for name, value in sheet.values.items() if type(value) is not dict}
    copy.gaps = {key: why for key, why in sheet.gaps.items() if key[1] is None}
    return copy
