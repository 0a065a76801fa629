"""Where water enters a SWMM model: subcatchments, and inflows at its nodes."""

from intake.formats._draft import Row
from intake.formats._values import return_period
from intake.formats.swmm.model import Line, Model


def add_subcatchments(model: Model) -> None:
    draft = model.draft
    for line in model.records("SUBCATCHMENTS", "name, rain gauge, outlet, area"):
        if line.key in model.basins:
            draft.fault(f'there is already a subcatchment named "{line.name}"', line.line)
            continue
        percent = line.number(4, "the impervious percentage")
        model.basins[line.key] = draft.add(
            "basins",
            line.name,
            line.line,
            area_ac=line.number(3, "the area", model.ac),
            impervious_pct=None if "assumed:impervious" in model.tags("SUBCATCH", line.key) else percent,
            slope_ftft=line.number(6, "the slope", 0.01) or None,
        )
        draft.note(
            "SWMM's runoff is neither Rational nor NRCS, so its rainfall and losses were not read. For flows "
            "to be checked, each basin needs a condition, a C or curve number, and a time of concentration."
        )


def connect(model: Model) -> None:
    draft = model.draft
    for line in model.lines("SUBCATCHMENTS"):
        node, basin = model.node(line, 2), model.basins.get(line.key)
        outlet = node.row if node else model.basins.get(line.word(2))
        if basin and outlet and outlet is not basin:
            draft.drain(basin, outlet)
        elif basin:
            draft.note("These drain to nothing else in the model, so `to` was left blank", basin["id"])
    for line in model.lines("OUTFALLS"):
        onward = model.basins.get(line.word(4 if line.word(2) in ("FREE", "NORMAL") else 5))
        if onward and line.key in model.nodes:
            draft.drain(model.nodes[line.key].row, onward)
    for line in model.lines("INFLOWS"):
        if line.word(1) == "FLOW" and line.key in model.nodes:
            _inflow(model, line, model.nodes[line.key].row)
    _other_water(model)
    _captured_flows(model)


def _inflow(model: Model, line: Line, row: Row) -> None:
    """A hydrograph counts only for the storm that the model names: a smaller storm's must pass no larger."""
    series, baseline_cfs = line.word(2), line.number(6, "the baseline", model.cfs) or 0.0
    scale = line.number(5, "the scale factor")
    peak, storm = model.series_peak(series), return_period(series) or model.storm
    if not series and not baseline_cfs:
        return
    if model.draft.group_of(row) != "structures":
        why = "it enters a pond, where a hydrograph must be given as a basin"
    elif line.word(7) or (series and peak is None):
        why = "it follows a pattern, or a time series that is not in the file"
    elif not series:
        row["inflow_cfs"] = baseline_cfs
        return
    elif storm is None:
        why = "the model does not say for which return period its hydrograph is"
    else:
        row["inflow_cfs"] = {storm: baseline_cfs + (peak or 0) * model.cfs * (1 if scale is None else scale)}
        model.draft.note(f"An inflow hydrograph was read as its peak, in the {storm}-year storm", row["id"])
        return
    model.draft.unmodelled(row["id"], "inflow", why, [row])


def _other_water(model: Model) -> None:
    draft = model.draft
    for section, kind, column in (
        ("DWF", "dry weather flow", 0),
        ("RDII", "sewer infiltration", 0),
        ("GROUNDWATER", "groundwater", 2),
    ):
        for line in model.lines(section):
            node = model.node(line, column)
            if node and (section != "DWF" or (line.word(1) == "FLOW" and line.number(2, "the flow"))):
                draft.unmodelled(section, kind, "it adds water that Outfall does not compute", [node.row])
    for line in model.lines("LID_USAGE"):
        if line.key in model.basins:
            reason = "Outfall does not compute SWMM's low-impact controls"
            draft.unmodelled(line.word(1), "LID control", reason, [model.basins[line.key]])
    for line in model.lines("FILES"):
        if line.key == "USE" and line.word(1) == "INFLOWS":
            rows = [node.row for node in model.nodes.values()]
            draft.unmodelled("INFLOWS file", "inflow", "water enters from a routing interface file", rows)


def _captured_flows(model: Model) -> None:
    for line in model.lines("INLET_USAGE"):
        if line.key in model.links:
            row, conduit = model.links[line.key]
            ends = [node.row for node in (model.node(line, 2), model.node(conduit, 2)) if node]
            reason = f"the inlet {' '.join(line.words[1:2])} takes part of its flow down to the pipes"
            model.draft.unmodelled(row["id"], "street inlet", reason, [row, *ends])
