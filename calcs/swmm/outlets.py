"""The outlets of ponds and structures, each a link of its own."""

from dataclasses import dataclass
from math import pi, radians, tan
from typing import Any, NamedTuple

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.sheet import Sheet
from calcs.design.sills import sill_ft
from calcs.design.simulation import CURVE_MEASURES
from calcs.equations.outlets import broad_coefficient, sharp_coefficient
from calcs.methods.ponds.outlets import Outlets
from calcs.swmm.conduits import barrel_section
from calcs.swmm.entrances import code_for
from calcs.swmm.layout import Cells, Layout, Link, Spot, is_link
from calcs.swmm.storage import floor_ft, top_ft

_MOST_COPIES = 100
# SWMM stops a weir's flow from growing at the top of its opening, and ours are open above.
_OPEN_ABOVE_FT = 10.0
# By what a curve's flow follows, and whether in steps. SWMM has no others.
_PUMP_TYPES = {
    ("volume_cuft", True): "Pump1", ("depth_ft", True): "Pump2", ("head_ft", False): "Pump3",
    ("depth_ft", False): "Pump4",
}  # fmt: skip


class _Form(NamedTuple):
    section: str
    cells: Any
    shape: Cells | None = None


def add_outlets(layout: Layout, owner: Any) -> None:
    spillway = getattr(owner, "spillway", None)
    if not (owner.outlets or spillway):
        return
    spot, usual = layout.entry[owner.id], layout.usual_way(owner)
    twin = layout.twins.get(usual.id) if usual else None
    # Outlets in series meet in a box, which is named for the one that drains it.
    boxes = {
        name: layout.entry[usual.id]
        if twin and twin.name == name
        else layout.new_spot(f"{owner.id}_{name}_box")
        for name in dict.fromkeys(outlet.through for outlet in owner.outlets)
        if name
    }
    for number, outlet in enumerate(owner.outlets, 1):
        if outlet is twin:
            continue
        target = layout.site.element(outlet.to or (usual.to if twin else None)) or (None if twin else usual)
        lower = boxes.get(outlet.through) or layout.below(owner, target)
        device = _Device(
            layout,
            owner,
            outlet,
            f"outlets[{number}]",
            boxes.get(outlet.name, spot),
            lower,
            None if outlet.through else target,
        )
        for _ in range(min(outlet.count, _MOST_COPIES)):
            device.add(
                outlet.name
                if layout.model and outlet.name
                else f"{spot.name}_{outlet.name or f'outlet_{number}'}"
            )
        if outlet.count > _MOST_COPIES:
            note = f"Only {_MOST_COPIES} of an outlet's openings were written"
            layout.lack(owner.id, gap(owner.id, f"outlets[{number}].count", reason=note.lower()), note)
    if spillway:
        target = layout.site.element(spillway.to) or _past_the_barrel(layout, usual)
        device = _Device(layout, owner, spillway, "spillway", spot, layout.below(owner, target), target)
        if name := device.add(f"{spot.name}_spillway"):
            layout.script.tag("Link", name, "spillway")


def _past_the_barrel(layout: Layout, target: Any) -> Any:
    """Water over a spillway runs overland, to where the pond's pipe comes out."""
    while target is not None and (target.group == "pipes" or getattr(target, "kind", None) == "junction"):
        below = layout.site.element(layout.site.network.below[target.id])
        if below is None and not is_link(target):
            break
        target = below
    return target


@dataclass
class _Device:
    layout: Layout
    owner: Any
    given: Any  # an outlet or a spillway
    at: str
    upper: Spot
    lower: Spot
    target: Any

    @property
    def kind(self) -> str:
        return getattr(self.given, "kind", "broad_weir")

    @property
    def method(self) -> Outlets:
        return self.layout.site.method(Outlets)

    @property
    def gate(self) -> str:
        return "YES" if getattr(self.given, "flap_gate", False) else "NO"

    def need(self, *fields: str) -> list[Any]:
        return Sheet(self.owner).need(*fields, of=self.given, at=self.at)

    def add(self, wanted_name: str) -> str | None:
        layout, level_ft = self.layout, sill_ft(self.given)
        name = layout.script.name(wanted_name)
        try:
            form = self._form(name, level_ft)
        except Missing as missing:
            layout.lack(
                self.owner.id, missing.gap, "Outlets that lack a size, a level or a coefficient were left out"
            )
            return None
        link = Link(
            name, self.owner, self.upper, self.lower, form.section, form.cells, level_ft, device=self.given
        )
        link.down_ft = self.given.invert_down_ft if self.kind == "culvert" else None
        link.target = self.target and self.target.id
        link.is_one_way = self.gate == "YES" or self.kind in ("pump", "transfer")
        layout.add(link, form.shape)
        return name

    def _form(self, name: str, level_ft: float | None) -> _Form:
        outlet, kind, script = self.given, self.kind, self.layout.script
        if kind == "transfer":
            model = self.layout.model
            # The dynamic wave takes no dummy link out of storage.
            if self.upper.pond and (model is None or model.routing == "dynamic_wave"):
                return _Form("PUMPS", ("*", "ON", 0, 0))
            return _Form("CONDUITS", (100, 0.01, "*", "*", 0, 0), ("DUMMY", 0, 0, 0, 0))
        if level_ft is None:
            field = "crest_ft" if "weir" in kind or kind in ("riser", "v_notch", "grate") else "invert_ft"
            raise Missing(
                gap(self.owner.id, f"{self.at}.{'table' if kind == 'rating' and not outlet.curve else field}")
            )
        if kind in ("orifice", "riser", "grate"):
            return self._opening(level_ft)
        if kind == "rating":
            by_head = sorted((at.head_ft, at.flow_cfs) for at in outlet.curve)
            points = by_head or [(ft - level_ft, cfs) for ft, cfs in outlet.table]
            if len(points) < 2:
                raise Missing(gap(self.owner.id, f"{self.at}.table"))
            curve = script.curve(f"{name}_curve", "Rating", points)
            return _Form("OUTLETS", (level_ft, f"TABULAR/{'HEAD' if by_head else 'DEPTH'}", curve, self.gate))
        if kind == "pump":
            return self._pump(name, level_ft)
        return self._culvert(name, level_ft) if kind == "culvert" else self._rated_weir(name, level_ft)

    def _opening(self, level_ft: float) -> _Form:
        outlet = self.given
        if self.kind == "orifice":
            is_flat, coefficient = False, outlet.coefficient
            is_round = outlet.span_in is None and outlet.rise_in is None
            sides_ft = [] if is_round else [side / 12 for side in self.need("rise_in", "span_in")]
        else:
            is_flat, coefficient = True, outlet.orifice_coefficient
            is_round = outlet.length_ft is None and outlet.width_ft is None
            sides_ft = [] if is_round else self.need("length_ft", "width_ft")
        shape: Cells = ("RECT_CLOSED", *sides_ft, 0, 0)
        whole_sqft = sides_ft[0] * sides_ft[1] if sides_ft else pi * (self.need("diameter_in")[0] / 24) ** 2
        if is_round:
            shape = ("CIRCULAR", outlet.diameter_in / 12, 0, 0, 0)
        coefficient = self.method.orifice_coefficient if coefficient is None else coefficient
        if self.kind == "grate" or (self.kind == "riser" and outlet.open_area_sqft):
            coefficient *= min(self.need("open_area_sqft")[0] / whole_sqft, 1.0)
        hours = (outlet.closing_time_min or 0) / 60
        return _Form(
            "ORIFICES", ("BOTTOM" if is_flat else "SIDE", level_ft, coefficient, self.gate, hours), shape
        )

    def _pump(self, name: str, start_ft: float) -> _Form:
        pump, well, layout = self.given, self.upper, self.layout
        measure = next(
            (m for m in CURVE_MEASURES if pump.curve and getattr(pump.curve[0], m) is not None), None
        )
        if measure is None:
            self.need("flow_cfs")
        elif (measure, pump.stepped) not in _PUMP_TYPES:
            reason = "a curve by head is smooth, and one by volume is stepped"
            raise Missing(gap(self.owner.id, f"{self.at}.stepped", reason=reason))
        elif measure == "volume_cuft" and self.owner.group == "structures" and not layout.model:
            Sheet(self.owner).need("diameter_in")  # in a model, SWMM sizes the well by the curve

        def cells() -> Cells:
            start = max(start_ft - well.invert_ft, 0)
            stop = 0 if pump.stop_ft is None else max(pump.stop_ft - well.invert_ft, 0.01)
            if measure is None and pump.stop_ft is None:  # it holds the level, where it can
                points = [(start, 0.0), (start + 0.05, pump.flow_cfs)]
                return layout.script.curve(f"{name}_curve", "Pump4", points), "ON", 0, 0
            kind, points = "Pump4", [(0.0, pump.flow_cfs), (1000.0, pump.flow_cfs)]
            if measure:
                below_floor_ft = floor_ft(layout, well.pond) - well.invert_ft if well.pond else 0.0
                shift = below_floor_ft if measure == "depth_ft" else 0.0
                points = sorted((getattr(at, measure) + shift, at.flow_cfs) for at in pump.curve)
                kind = _PUMP_TYPES[measure, pump.stepped]
                kind = "Pump5" if kind == "Pump3" and pump.swmm and pump.swmm.variable_speed else kind
            # With no depth to start at, SWMM would never start again a pump that had stopped.
            if not layout.model and (pump.stop_ft is None or start <= stop):
                stop = max(start - 0.1, 0)
            is_on = pump.starts_on or not (start or layout.model)
            return layout.script.curve(f"{name}_curve", kind, points), "ON" if is_on else "OFF", start, stop

        return _Form("PUMPS", cells)

    def _culvert(self, name: str, level_ft: float) -> _Form:
        outlet, script = self.given, self.layout.script
        length_ft, n, down_ft = self.need("length_ft", "n", "invert_down_ft")
        shape = barrel_section(outlet) or self.need("diameter_in", "shape", "span_in", "rise_in")
        known = code_for(Sheet(self.owner), outlet)
        if known is None:
            why = gap(self.owner.id, f"{self.at}.entrance", f"{self.at}.material")
            note = "With no known entrance, SWMM does not check inlet control"
            self.layout.lack(self.owner.id, why, note, left_out=False)
        script.row(
            "LOSSES", name, max(outlet.entrance_loss or 0.0, known[1] if known else 0.0), 1.0, 0, self.gate
        )
        return _Form(
            "CONDUITS", (length_ft, n, level_ft, down_ft, 0, 0), (*shape, 1, *(known[:1] if known else ()))
        )

    def _rated_weir(self, name: str, crest_ft: float) -> _Form:
        form, given = self._weir(crest_ft), getattr(self.given, "swmm", None)
        if not (given and given.coefficients) or form.cells[0] == "ROADWAY":
            return form
        points = sorted((at.head_ft, at.coefficient) for at in given.coefficients)
        curve = self.layout.script.curve(f"{name}_coefficients", "Weir", points)
        return form._replace(cells=(*form.cells, "*", "*", curve))

    def _weir(self, crest_ft: float) -> _Form:
        weir, pond = self.given, self.layout.entry[self.owner.id].pond
        brim_ft = top_ft(self.layout, pond) if pond else getattr(self.owner, "rim_ft", None) or crest_ft
        given_ft = getattr(weir, "height_ft", None)
        height_ft = given_ft or max(brim_ft - crest_ft, 0) + _OPEN_ABOVE_FT
        fills = "YES" if given_ft and not weir.capped else "NO"
        if self.kind == "v_notch":
            width_ft = 2 * height_ft * tan(radians(self.need("angle_deg")[0]) / 2)
            coefficient = weir.coefficient or self.method.v_notch_coefficient
            cells: Cells = ("V-NOTCH", crest_ft, coefficient, self.gate, 0, 0, fills)
            return _Form("WEIRS", cells, ("TRIANGULAR", height_ft, width_ft, 0, 0))
        (length_ft,), coefficient = self.need("length_ft"), self._coefficient(crest_ft)
        if slope := weir.side_slope_h_per_v:
            sides = getattr(weir, "side_coefficient", None) or 0.8 * coefficient
            cells = ("TRAPEZOIDAL", crest_ft, coefficient, self.gate, 0, sides, fills)
            return _Form("WEIRS", cells, ("TRAPEZOIDAL", height_ft, length_ft, slope, slope))
        form = "SIDEFLOW" if getattr(weir, "side_flow", False) else "TRANSVERSE"
        contractions = (weir.contractions or 0) if self.kind == "sharp_weir" else 0
        cells = (form, crest_ft, coefficient, self.gate, contractions, 0, fills)
        if getattr(weir, "road_surface", None) and weir.breadth_ft:
            cells = ("ROADWAY", *cells[1:], weir.breadth_ft, weir.road_surface.upper())
        return _Form("WEIRS", cells, ("RECT_OPEN", height_ft, length_ft, 0, 0))

    def _coefficient(self, crest_ft: float) -> float:
        """One that varies with the head is taken at Outfall's peak level, or else at a head of 1 ft."""
        weir, storm, fixed = self.given, self.layout.storm, self.method.sharp_weir_coefficient
        is_ours = storm and self.owner.id not in self.layout.solved
        stage_ft = self.layout.site.sheets[self.owner.id].peek("stage_ft", storm) if is_ours else None
        head_ft = stage_ft - crest_ft if stage_ft and stage_ft > crest_ft else 1.0
        if self.kind == "broad_weir" and weir.breadth_ft:
            coefficient = broad_coefficient(head_ft, weir.breadth_ft)
        elif self.kind == "sharp_weir" and weir.coefficient is None and fixed:
            return fixed
        elif self.kind == "sharp_weir" and weir.coefficient is None:
            coefficient = sharp_coefficient(head_ft, self.need("crest_height_ft")[0])
        else:
            return float(self.need("coefficient")[0])
        self.layout.script.note(
            "A weir coefficient that varies with the head is fixed in SWMM", self.owner.id
        )
        return round(coefficient, 3)
