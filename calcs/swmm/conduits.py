"""Pipes, culverts and channels as SWMM's conduits."""

from typing import Any

from calcs.analysis.gaps import gap
from calcs.design.simulation import LinkInTime
from calcs.swmm.entrances import code_for, square_edge_code
from calcs.swmm.layout import Cells, Layout, Link
from calcs.swmm.method import Networks
from calcs.swmm.script import Script, plain
from calcs.swmm.streets import street_section

# SWMM refuses a conduit with no roughness. This one is tagged and reported wherever it is used.
_STAND_IN_N = 0.013
_ROAD_COEFFICIENT = 2.6  # used by SWMM only when the road's width or surface is not given
_TILT_FT = 1e-6
# SWMM lets water fall out of a conduit at critical depth only if its end lies above the node's floor.
# Without this, a pipe into an empty pond is choked to the pond's depth, and backs up by feet.
_LIP_FT = 1e-5
_PLAIN = LinkInTime.model_validate({})
_SIZE_FIELDS = {
    "rectangular": ("bottom_width_ft",),
    "triangular": ("side_slope_h_per_v",),
    "parabolic": ("top_width_ft",),
}


def barrel_section(part: Any) -> Cells | None:
    if part.shape == "circular" or (part.shape is None and part.span_in is None):
        return ("CIRCULAR", part.diameter_in / 12, 0, 0, 0) if part.diameter_in else None
    if not (part.shape and part.span_in and part.rise_in):
        return None
    ellipse = "HORIZ_ELLIPSE" if part.span_in >= part.rise_in else "VERT_ELLIPSE"
    name = {"box": "RECT_CLOSED", "arch": "ARCH", "elliptical": ellipse}[part.shape]
    return name, part.rise_in / 12, part.span_in / 12, 0, 0


def _other_section(script: Script, conduit: Any) -> Cells | None:
    given = conduit.swmm or _PLAIN
    if not (conduit.rise_in and (given.outline or given.section)):
        return None
    if not given.outline:
        return str(given.section).upper(), conduit.rise_in / 12, 0, 0, 0
    points = [(at.depth_share, at.width_share) for at in given.outline]
    return "CUSTOM", conduit.rise_in / 12, script.curve(f"{conduit.id}_shape", "Shape", points), 0, 0


def _section(script: Script, element: Any) -> Cells | None:
    if element.shape == "other":
        return _other_section(script, element)
    if element.group != "channels":
        return barrel_section(element)
    height, width, left = element.height_ft, element.bottom_width_ft, element.side_slope_h_per_v
    right = left if element.right_side_slope_h_per_v is None else element.right_side_slope_h_per_v
    if not height:
        return None
    if element.shape == "parabolic":
        return ("PARABOLIC", height, element.top_width_ft, 0, 0) if element.top_width_ft else None
    if element.shape == "rectangular":
        return ("RECT_OPEN", height, width, (element.swmm or _PLAIN).smooth_walls or 0, 0) if width else None
    if element.shape == "triangular":
        if left and left == right:
            return "TRIANGULAR", height, 2 * left * height, 0, 0
        width = 0.0
    if width is None or left is None or not (width or left or right):
        return None
    return "TRAPEZOIDAL", height, width, left, right


def _size_fields(element: Any) -> list[str]:
    if element.shape == "other":
        return ["swmm.section" if element.rise_in else "rise_in"]
    if element.group == "channels":
        fields = ("height_ft", *_SIZE_FIELDS.get(element.shape, ("bottom_width_ft", "side_slope_h_per_v")))
    elif element.shape == "circular" or (element.shape is None and element.span_in is None):
        fields = ("diameter_in",)
    else:
        fields = ("shape", "span_in", "rise_in")
    return [field for field in fields if getattr(element, field) is None] or list(fields)


def add_conduit(layout: Layout, element: Any) -> None:
    script, name, given = layout.script, layout.names[element.id], element.swmm or _PLAIN
    length_ft, up_ft, down_ft, n = element.length_ft, element.invert_up_ft, element.invert_down_ft, element.n
    section, cuts = (
        _section(script, element),
        sorted(getattr(element, "sections", ()), key=lambda cut: cut.station_ft),
    )
    if len(cuts) > 1:
        beds = [min(level for _, level in cut.points) for cut in cuts]
        length_ft = length_ft or cuts[-1].station_ft - cuts[0].station_ft
        up_ft, down_ft = beds[-1] if up_ft is None else up_ft, beds[0] if down_ft is None else down_ft
    laid = {"length_ft": length_ft, "invert_up_ft": up_ft, "invert_down_ft": down_ft}
    absent = [field for field, value in laid.items() if value is None]
    if element.shape == "street" and not absent:
        section = street_section(layout, element)
        if section is None:
            return
        n = layout.site.element(element.street).n
    elif cuts and not absent:
        n = cuts[len(cuts) // 2].n or n
        transect = _transect(script, name, cuts[len(cuts) // 2], n or _STAND_IN_N, given.meander or 0)
        section = ("IRREGULAR", transect, 0, 0, 0)
        script.note("A surveyed channel has its middle cross section all along", element.id)
    if absent or section is None:
        sizes = [] if section or cuts or element.shape == "street" else _size_fields(element)
        note = f"Left out for want of {', '.join([*absent, *['size'] * bool(sizes)])}, so no water passes"
        layout.lack(element.id, gap(element.id, *absent, *sizes), note)
        return
    if n is None:
        script.tag("Link", name, "assumed:n")
        note = f"SWMM needs a roughness, so n = {_STAND_IN_N} stands in and must be replaced"
        layout.lack(element.id, gap(element.id, "n"), note, left_out=False)
    if (wall := given.hazen_williams_c or given.roughness_height_in) and section[0] == "CIRCULAR":
        section = ("FORCE_MAIN", section[1], wall, 0, 0)
    target = layout.target_of(element)
    head, tail = layout.entry[element.id], layout.below(element, target)
    twin = layout.twins.get(element.id)
    sheet = layout.site.sheets[element.from_ if twin else element.id] if element.from_ or not twin else None
    known = code_for(sheet, twin) if sheet and (twin or element.group == "culverts") else None
    end_ft = down_ft + _TILT_FT if given.drawn_backward and up_ft == down_ft else down_ft
    lip_ft = _LIP_FT if layout.adds_losses(element) and (head.pond or tail.pond) else 0.0
    laid_ft = up_ft + lip_ft, end_ft + lip_ft
    cells = (length_ft, n or _STAND_IN_N, *laid_ft, given.initial_cfs or 0, given.limit_cfs or 0)
    link = Link(name, element, head, tail, "CONDUITS", cells, up_ft, down_ft, is_one_way=given.flap_gate)
    link.target = target and target.id
    code = known[:1] if known else ()
    if not known and layout.adds_losses(element) and element.id in layout.barrels and not wall:
        code = (square_edge_code(),)
        script.tag("Link", name, "assumed:entrance")
    layout.add(link, (*section, getattr(element, "barrels", 1), *code))
    if tail.pond and getattr(layout.site.element(element.to), "kind", None) == "outfall":
        script.tag("Link", name, f"ends_at:{plain(element.to)}")
    losses = (*_end_losses(layout, link, known[1] if known else None), given.other_loss or 0)
    if any(losses) or given.flap_gate or given.seepage_in_per_hr:
        script.row("LOSSES", name, *losses, "YES" if given.flap_gate else "NO", given.seepage_in_per_hr or 0)
    if element.group == "culverts":
        if known is None:
            why = sheet.gaps.get(("table_entrance_loss", None)) if sheet else None
            note = "With no known entrance, SWMM does not check inlet control"
            layout.lack(element.id, why or gap(element.id, "entrance"), note, left_out=False)
        _road(layout, link)


def _end_losses(layout: Layout, link: Link, table_ke: float | None) -> tuple[float, float]:
    """SWMM has no losses at a junction, so they are taken at the ends of its pipes."""
    element, method = link.element, layout.site.method(Networks)
    given, source = element.swmm or _PLAIN, layout.site.element(element.from_)
    entrance, exit_ = given.entrance_loss, given.exit_loss
    if element.group == "culverts" and layout.model:
        return element.entrance_loss or 0, exit_ or 0
    if element.group == "culverts" or table_ke is not None:
        own = getattr(layout.twins.get(element.id, element), "entrance_loss", None)
        return max(own or 0, table_ke or 0), 1.0 if exit_ is None else exit_
    if (
        entrance is None
        and exit_ is None
        and given.other_loss is None
        and element.group == "pipes"
        and not layout.site.design.simulation
    ):
        entrance = getattr(source, "loss_coefficient", None)
    if layout.adds_losses(element) and element.group == "pipes":
        into = method.pond_exit_k if link.lower.pond else method.exit_k
        if not link.lower.pond and getattr(layout.site.element(element.to), "kind", "outfall") == "outfall":
            # A pond's still water must also supply the velocity head that leaves the last pipe.
            into = method.pond_exit_k if element.id in layout.below_ponds else 0
        out_of = method.entrance_k
        if link.upper.pond and not layout.site.network.feeders(link.upper.pond.id):
            out_of, into = method.pond_exit_k, method.entrance_k  # it fills that tank, running backward
        return out_of if entrance is None else entrance, into if exit_ is None else exit_
    if entrance is None and element.group == "pipes" and not layout.model:
        layout.script.note("A structure's loss is written only where it gives a loss_coefficient.")
    return entrance or 0, exit_ or 0


def _road(layout: Layout, barrel: Link) -> None:
    culvert = barrel.element
    if culvert.road_ft is None or culvert.road_length_ft is None:
        layout.script.note("With no road_ft or road_length_ft, no water can cross the road", culvert.id)
        return
    name = layout.script.name(f"{layout.names[culvert.id]}_road")
    road = (culvert.road_width_ft or 0, (culvert.road_surface or "*").upper())
    cells = (
        "ROADWAY",
        culvert.road_ft,
        culvert.road_coefficient or _ROAD_COEFFICIENT,
        "NO",
        0,
        0,
        "NO",
        *road,
    )
    link = Link(
        name, culvert, barrel.upper, barrel.lower, "WEIRS", cells, culvert.road_ft, target=barrel.target
    )
    layout.add(link, ("RECT_OPEN", 50, culvert.road_length_ft, 0, 0))


def _transect(script: Script, conduit: str, section: Any, n: float, meander: float) -> str:
    name = script.name(f"{conduit}_section")
    offsets = [offset for offset, _ in section.points]

    def on_a_point(offset: float | None, otherwise: float) -> float:
        return otherwise if offset is None else min(offsets, key=lambda each: abs(each - offset))

    banks = on_a_point(section.left_bank_ft, offsets[0]), on_a_point(section.right_bank_ft, offsets[-1])
    script.row("TRANSECTS", "NC", section.n_left or n, section.n_right or n, n)
    script.row("TRANSECTS", "X1", name, len(offsets), *sorted(banks), 0, 0, meander, 0, 0, 0)
    for offset, level in section.points:
        script.row("TRANSECTS", "GR", level, offset)
    return name
