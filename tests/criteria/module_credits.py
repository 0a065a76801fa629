"""Changes to the sample lot that would earn credit which the design does not show, or lose what it does."""

from tests.criteria.module_changes import HOUSE, added, practices, trench


def land(to, area_ac, impervious_pct=100, **more):
    cover = {"area_ac": area_ac, "cn": 98, "soil_group": "B", "impervious_pct": impervious_pct}
    row = {"id": f"To {to}", "to": to, "condition": "post", "method": "nrcs", "tc_min": 6}
    return row | {"covers": [cover]} | more


def orifice(diameter_in, invert_ft=100, **more):
    return {"kind": "orifice", "diameter_in": diameter_in, "invert_ft": invert_ft, **more}


def pond(name, to, **more):
    stages = [{"elevation_ft": ft, "area_sqft": 8000} for ft in (100, 110)]
    row = {"id": name, "to": to, "kind": "dry_pond", "top_ft": 110, "stages": stages}
    return row | {"outlets": [orifice(1.5)]} | more


def site(*basins, **groups):
    """These, in place of the lot and its basin."""
    return {"remove": ["Basin", "Store", "Lot"]} | added(basins=list(basins), **groups)


def divided(elsewhere_ft):
    """A pond drains to a trench from 101 ft, and past it from this level."""
    outlets = [orifice(2, 101), orifice(18, elsewhere_ft, to="Creek")]
    return site(land("P", 3), ponds=[pond("P", "T", outlets=outlets)], treatments=[TRENCH])


def fringe(area_ac):
    """This much of the 3 acres leaves undetained, at a point of its own."""
    basins = land("P", 3 - area_ac), land("Ditch", area_ac)
    return site(*basins, ponds=[pond("P", "Creek")], design_points=[{"id": "Ditch"}])


def green_roof(area_sqft):
    return practices({"kind": "green_roof", "storage_cuft": 8000, "surface_area_sqft": area_sqft})


def filtered(storage_cuft, **more):
    return practices({"kind": "sand_filter", "storage_cuft": storage_cuft, **more})


def separator(rated_cfs):
    return practices({"kind": "hydrodynamic", "details": {"rated_flow_cfs": rated_cfs}})


def detained(orifice_in, **more):
    return site(land("P", 3, 70), ponds=[pond("P", "Creek", outlets=[orifice(orifice_in)], **more)])


def closed(top_ft):
    """A basin with no way out but the soil."""
    stages = [{"elevation_ft": ft, "area_sqft": 4000} for ft in (100, 106)]
    basin = {"outlets": [], "spillway": None, "stages": stages, "top_ft": top_ft, "infiltration_in_per_hr": 1}
    return {f"Basin.{name}": value for name, value in basin.items()}


def with_neighbor(changes, impervious_pct):
    """2.1 acres beyond the site drain to the first practice too."""
    return changes | {"add": changes["add"] | {"basins": [land("T0", 2.1, impervious_pct, offsite=True)]}}


SOLIDS = {"tss_pct": 80}
NO_RATE = {"Basin.kind": "dry_pond", "Basin.infiltration_in_per_hr": None}
BY_FLOW = {"flow_in_per_hr": 1, "treated_pct": 100}
PIT = {"test_pits": 1}
BED = trench(None, media_depth_ft=5, porosity=0.4)
INCH = {"depth_in": 1}
RELEASE = {"cfs_per_ac": {"100": 0.15}}
SHORT_PATH = {"house_sqft": 4000, "house_depth_in": 1}
TRENCH = {"id": "T", "to": "Creek", **trench(9000)}
EXISTING = practices(trench(3812, status="existing")) | {"impervious_pre_pct": 35}
# A tenth of the site is paved, and a tenth misses the trench.
UNSAID = site(land("Creek", 0.3, None), land("T", 2.7, None), treatments=[TRENCH]) | {
    "impervious_post_pct": 10
}
DRAINED = trench(9000, underdrain_diameter_in=6)
CREDITS = [
    ("release_rate.acres", RELEASE, added(basins=[land("Basin", 0.08)]), "pass"),
    ("release_rate.acres", RELEASE, added(basins=[land("Basin", 0.1)]), "review"),
    ("release_rate.acres", RELEASE, added(basins=[land("Basin", 30, offsite=True)]), "pass"),
    ("retention.volume", INCH, divided(100), "fail"),
    ("retention.divided", INCH, divided(101), "review"),
    ("retention.divided", INCH, divided(104), "pass"),
    ("retention.existing", INCH | {"area": "new"}, EXISTING, "review"),
    ("retention.existing", INCH, EXISTING, "silent"),
    # Twice the inch on 45,738 sq ft is the lot's 7,623 cu ft.
    ("retention.volume", INCH, green_roof(45_738), "pass"),
    ("retention.volume", INCH, green_roof(45_000), "fail"),
    ("water_quality.volume", {}, green_roof(45_738), "fail"),
    ("water_quality.volume", {}, UNSAID, "unchecked"),
    ("water_quality.volume", {}, UNSAID | {"To Creek.covers[1].impervious_pct": 100}, "fail"),
    ("water_quality.volume", {}, UNSAID | {"To Creek.covers[1].impervious_pct": 0}, "pass"),
    # 7,000 cu ft is over 90% of 7,405, so the second practice need not be described.
    ("water_quality.volume", {}, practices(trench(7000), {"kind": "sand_filter"}), "pass"),
    ("water_quality.unlisted", {}, practices({"kind": "other", "storage_cuft": 9000}), "review"),
    ("water_quality.unlisted", {}, practices(trench(9000)), "silent"),
    ("recharge.volume", {}, {"Field.covers[1].soil_group": None}, "unchecked"),
    ("channel_protection.detained", {}, fringe(0.29), "pass"),
    ("channel_protection.detained", {}, fringe(0.31), "fail"),
    (
        "channel_protection.release",
        {},
        site(land("P", 3, offsite=True), ponds=[pond("P", "Creek")]),
        "silent",
    ),
    ("channel_protection.lag", {"measured": "centroids"}, divided(100), "silent"),
    ("channel_protection.divided-lag", {"measured": "centroids"}, divided(100), "review"),
    ("channel_protection.divided-lag", {"measured": "centroids"}, {}, "silent"),
    # The city lists 86% for a sand filter.
    ("water_quality.solids", SOLIDS, filtered(9000, tss_removal_pct=79), "fail"),
    ("water_quality.solids", SOLIDS, filtered(9000, tss_removal_pct=80), "pass"),
    ("water_quality.solids", {"tss_pct": 87}, filtered(9000, tss_removal_pct=99), "fail"),
    # A foot below its top, 4,000 sq ft hold the 7,623 cu ft from a depth of 2.906 ft.
    ("retention.volume", INCH, closed(102.91), "pass"),
    ("retention.volume", INCH, closed(102.9), "fail"),
    ("retention.volume", INCH, closed(None), "unchecked"),
    ("storage.volume", {"depth_in": 0.7}, closed(102.91), "pass"),
    ("storage.volume", {"depth_in": 0.7}, closed(102.9), "fail"),
    # A 1.5-in orifice takes days to drain it, and a 36-in one minutes.
    ("water_quality.volume", {}, detained(1.5), "unchecked"),
    ("water_quality.volume", {}, detained(1.5, extended_detention_ft=101.5), "pass"),
    ("water_quality.volume", {}, detained(36), "fail"),
    ("water_quality.solids", {"tss_pct": 60}, detained(1.5), "unchecked"),
    ("water_quality.solids", SOLIDS, detained(1.5), "fail"),  # The city lists 61%.
    ("water_quality.phosphorus", {"phosphorus_pct": 15}, detained(1.5), "unchecked"),
    # As much paving again from off the site takes half the room.
    ("retention.volume", INCH, with_neighbor(practices(trench(15_250)), 100), "pass"),
    ("retention.volume", INCH, with_neighbor(practices(trench(15_240)), 100), "fail"),
    ("retention.volume", INCH, with_neighbor(practices(trench(7700)), 0), "pass"),
    ("retention.volume", INCH, with_neighbor(practices(trench(7700)), None), "unchecked"),
    ("retention.volume", INCH, with_neighbor(practices(trench(15_250)), None), "pass"),
    # 80/86 of 7,405 and 7,242 cu ft is 13,625.
    ("water_quality.solids", SOLIDS, with_neighbor(filtered(13_650), 100), "pass"),
    ("water_quality.solids", SOLIDS, with_neighbor(filtered(13_600), 100), "fail"),
    ("water_quality.solids", SOLIDS, with_neighbor(filtered(13_600), None), "unchecked"),
    ("water_quality.solids", SOLIDS, with_neighbor(filtered(13_650), None), "pass"),
    # Those volumes in an hour are 4.07 cfs.
    ("water_quality.volume", BY_FLOW, with_neighbor(separator(4.1), 100), "pass"),
    ("water_quality.volume", BY_FLOW, with_neighbor(separator(4), 100), "fail"),
    ("infiltration.test-pits", PIT, practices({"kind": "rain_garden", "underdrain_height_ft": 0}), "silent"),
    ("retention.volume", INCH, practices(BED), "pass"),
    ("retention.volume", INCH, practices(BED | {"underdrain_height_ft": 1}), "fail"),
    ("infiltration.test-pits", PIT, {"Basin.kind": None, "Basin.infiltration_in_per_hr": None}, "unchecked"),
    # Its outlet is 1.1 ft above its floor.
    ("infiltration.test-pits", PIT, NO_RATE, "unchecked"),
    ("infiltration.test-pits", PIT, NO_RATE | {"Basin.outlets[1].invert_ft": 100.9}, "silent"),
    ("infiltration.test-pits", PIT, NO_RATE | {"Basin.infiltration_in_per_hr": 0}, "silent"),
    ("infiltration.test-pits", PIT, {"Basin.kind": None, "Basin.infiltration_in_per_hr": 0}, "silent"),
    ("infiltration.groundwater", {"groundwater_ft": 3}, practices({"kind": "dry_swale"}), "unchecked"),
    ("infiltration.sealed", {"drain_hr": 48}, {}, "pass"),
    ("infiltration.sealed", {"drain_hr": 48}, {"Basin.infiltration_in_per_hr": 0}, "fail"),
    ("infiltration.drawdown", {"drain_hr": 48}, practices(DRAINED), "unchecked"),
    ("infiltration.drawdown", {"drain_hr": 48}, practices(DRAINED | {"underdrain_height_ft": 0}), "pass"),
    ("infiltration.groundwater", {"groundwater_ft": 3}, practices({"storage_cuft": 9000}), "unchecked"),
    (
        "pond_safety.slope",
        {"side_slope_h_per_v": 4},
        practices(trench(9000, kind="infiltration_basin", side_slope_h_per_v=3)),
        "fail",
    ),
    ("thresholds.house", SHORT_PATH, practices(trench(273)) | HOUSE | {"Lot.to": "Creek"}, "fail"),
    # 273 cu ft over 45 sq ft takes 72.8 hours at 1 in/h, so 270 count, against 272.25.
    ("thresholds.house", SHORT_PATH, practices(trench(273, surface_area_sqft=45)) | HOUSE, "fail"),
    ("thresholds.house", SHORT_PATH, practices(trench(273, surface_area_sqft=46)) | HOUSE, "pass"),
]
