"""A design as an EPA SWMM model, to be routed by dynamic wave."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil

from calcs import Basis, Design, DesignError, Results, analyse
from calcs.design.errors import Problem
from intake.formats._draft import worded
from intake.formats._values import to_float
from intake.formats.swmm.layout import LINK_GROUPS, Layout
from intake.formats.swmm.script import Script
from intake.formats.swmm.write_conduits import lacks, write_conduit
from intake.formats.swmm.write_inflows import durations_min, write_inflows
from intake.formats.swmm.write_ponds import PondWriter, volume_for

_START = datetime(2000, 1, 1)
_RUN_ON_MIN = 60
_RUN_ON_WITH_PONDS_MIN = 360


@dataclass(frozen=True)
class SwmmModel:
    text: str
    notes: list[str]
    storm: str | None  # None when it has no inflows
    duration_min: float | None  # of the rain
    # A Rational peak needs rain of its own length, so a full comparison runs each of these.
    durations_min: list[float]
    nodes: dict[str, list[str]]  # by SWMM's name, the ids of the elements whose water level it is
    links: dict[str, str]  # by SWMM's name, the conduit's id, or that of the pond whose outlet it is
    # Elements that it lacks, or whose water it lacks. SWMM's flows below them are too low.
    left_out: list[str]


def write_swmm(design: Design, basis: Basis | None = None, storm: str | None = None) -> tuple[str, list[str]]:
    """The model's text and notes. With no basis, the inflows come from the design's own rainfall."""
    model = export_swmm(analyse(design, basis or Basis()), storm)
    return model.text, model.notes


def export_swmm(results: Results, storm: str | None = None, duration_min: float | None = None) -> SwmmModel:
    """By default for the rarest storm that gives any flow, and the rain that fills the largest pond most."""
    design, script = results.site.design, Script()
    if storm is not None and storm not in results.storms:
        known = ", ".join(results.storms) or "none, as there is no rainfall"
        raise DesignError([Problem("storm", f'"{storm}" is not among the storms analysed: {known}')])
    storm = storm or _rarest_with_flow(results)
    durations = durations_min(results, storm) if storm else []
    duration_min = duration_min or next(iter(durations), None)

    layout = Layout(script, results)
    links: dict[str, str] = {}
    left_out = _write_network(layout, storm, links)
    if not layout.nodes and not design.basins:
        raise DesignError(
            [Problem("design", "has no basins, structures, conduits or ponds to write for SWMM")]
        )
    _write_subcatchments(layout)
    end_min, unknown = write_inflows(layout, storm, duration_min) if storm else (0.0, [])
    for name in unknown:
        script.note("The runoff could not be computed or placed, so the model lacks it", name)
    for entry in design.unmodelled:
        script.note("What Outfall does not model is absent from the SWMM model too", entry.id)
    _write_settings(script, end_min + (_RUN_ON_WITH_PONDS_MIN if design.ponds else _RUN_ON_MIN))
    script.title(design.project.name or "Drainage design")
    if storm:
        rain = f", with {duration_min:.0f} minutes of rain" if duration_min else ""
        which = f"the {storm} storm" if to_float(storm) is None else f"the {storm}-year storm"
        script.title(f"Inflows computed by Outfall for {which}{rain}")
        script.note(f"The inflows are Outfall's hydrographs for {which}{rain}.")
    else:
        script.note(
            "No runoff could be computed, so the model has no inflows. Criteria can supply the rainfall."
        )
    if design.streets or design.treatments or design.buildings:
        script.note("Streets, inlet openings, treatment and buildings are not written.")
    notes = [worded(text, names) for text, names in script.notes.items()]
    left_out += [*unknown, *(entry.id for entry in design.unmodelled)]
    return SwmmModel(script.text(), notes, storm, duration_min, durations, layout.nodes, links, left_out)


def _rarest_with_flow(results: Results) -> str | None:
    site = results.site
    for storm in reversed(results.storms):
        if any(flow.known and not flow.gap for flow in site.outflows[storm].values()):
            return storm
    return None


def _write_network(layout: Layout, storm: str | None, links: dict[str, str]) -> list[str]:
    script, site = layout.script, layout.results.site
    left_out, conduits, ponds = [], [], []
    for sheet in (sheet for group in LINK_GROUPS for sheet in site.sheets_of(group)):
        if absent := lacks(sheet.element):
            left_out.append(sheet.id)
            script.note(f"Left out for want of {', '.join(absent)}, so no water passes", sheet.id)
        else:
            conduits.append((sheet, script.name(sheet.id)))
            layout.entry[sheet.id].has_exit = True
    for sheet in site.sheets_of("ponds"):
        if volume := volume_for(sheet):
            ponds.append(PondWriter(layout, sheet, volume, storm, links))
        else:
            left_out.append(sheet.id)
            script.note("These ponds have no storage, so they are plain nodes with no outlets", sheet.id)
            layout.entry[sheet.id].holds_water = False
    layout.name_spots()
    for sheet, name in conduits:
        write_conduit(layout, sheet, name)
        links[name] = sheet.id
    for pond in ponds:
        pond.write_outlets()
        left_out += [] if pond.is_whole else [pond.sheet.id]
    for pond in ponds:
        pond.write_storage()
    layout.write_nodes(storm)
    if layout.nodes and not script.has("OUTFALLS"):
        script.row("OUTFALLS", script.name("unconnected"), 0, "FREE")
        script.note("SWMM needs an outfall and nothing leaves this design, so an unconnected one was added.")
    return left_out


def _write_subcatchments(layout: Layout) -> None:
    """They carry each basin's area and outlet. Their gauge is dry, as the runoff enters at the nodes."""
    script, site = layout.script, layout.results.site
    sheets = [sheet for sheet in site.sheets_of("basins") if sheet.values.get("area_ac") is not None]
    if not sheets:
        return
    names = {sheet.id: script.name(sheet.id) for sheet in sheets}
    gauge, series = script.name("dry_gauge"), script.name("no_rain")
    script.row("RAINGAGES", gauge, "INTENSITY", "1:00", 1, "TIMESERIES", series)
    script.row("TIMESERIES", series, 0, 0)
    for sheet in sheets:
        basin, name = sheet.element, names[sheet.id]
        node = layout.entry[basin.id].name
        outlet = names.get(basin.to) or (node if node in layout.nodes else name)
        sizes = (sheet.values["area_ac"], basin.impervious_pct or 0, 0, 100 * (basin.slope_ftft or 0), 0)
        script.row("SUBCATCHMENTS", name, gauge, outlet, *sizes)
        if basin.impervious_pct is None:
            script.tag("Subcatch", name, "assumed:impervious")
    script.note("Subcatchments hold only areas and outlets; no rain falls on them.")


def _write_settings(script: Script, run_min: float) -> None:
    end = _START + timedelta(minutes=ceil(run_min))
    options = {
        "FLOW_UNITS": "CFS",
        "FLOW_ROUTING": "DYNWAVE",
        "LINK_OFFSETS": "ELEVATION",
        "START_DATE": f"{_START:%m/%d/%Y}",
        "START_TIME": "00:00:00",
        "END_DATE": f"{end:%m/%d/%Y}",
        "END_TIME": f"{end:%H:%M:%S}",
        "REPORT_STEP": "00:01:00",
        "WET_STEP": "00:01:00",
        "ROUTING_STEP": "2",
        "VARIABLE_STEP": "0.75",
        "INERTIAL_DAMPING": "PARTIAL",
        "NORMAL_FLOW_LIMITED": "BOTH",
        "MAX_TRIALS": "20",
    }
    for name, value in options.items():
        script.row("OPTIONS", name, value)
    for kind in ("NODES", "LINKS"):
        script.row("REPORT", kind, "ALL")
    script.row("MAP", "UNITS", "Feet")
