settings:
  max_modified_rational_ac: {value: 5, label: Largest area for the Modified Rational Method}
  pond_freeboard_ft: {value: 1, label: Embankment above the 100-year pool and the spillway's flow}

terms:
  ponds:
    is_open_pond: kind in ["wet_pond", "dry_pond", "wetland", "infiltration_basin"]
    is_new_open_pond: status == "proposed" and is_open_pond
    is_new_dry_pond: status == "proposed" and kind == "dry_pond"
    is_parking_lot: given(kind) and kind == "parking_lot"
    has_spillway: given(spillway)
    is_armored: given(details.armored_face) and details.armored_face
    by_modified_rational: at(100, modified_rational)
    has_flat_swale: is_new_dry_pond and details.swale_slope_pct < 1.5

questions:
  - {name: top_width_ft, on_plans: true, for: ponds, when: is_new_open_pond, label: Width of the embankment's top}
  - {name: armored_face, for: ponds, when: is_new_open_pond, type: yes_no, optional: true, label: "Does buried heavy riprap cover the whole downstream face?"}
  - {name: floor_slope_pct, on_plans: true, for: ponds, when: is_new_dry_pond, label: Flattest cross slope of the floor}
  - {name: swale_slope_pct, on_plans: true, for: ponds, when: is_new_dry_pond, label: Slope along the floor's main swale}
  - {name: swale_lining, on_plans: true, for: ponds, when: has_flat_swale, type: choice, choices: [grass, cunette, cunette_and_subdrains], label: What lines the swale}
  - {name: filled_storage_cuft, for: ponds, optional: true, label: "Storage lost by filling a drainageway, if any"}
  - {name: dam_height_ft, for: ponds, when: is_new_open_pond and top_storage_acft >= 10, label: Height of the dam}
  - {name: near_municipality, for: ponds, when: is_new_open_pond and top_storage_acft >= 10, type: yes_no,
     label: "Is it in or within a mile of a municipality through which it discharges?"}
  - {name: paved_area_sqft, for: ponds, when: is_parking_lot, label: Paved area of the lot}
  - {name: outlet_pipe_in, on_plans: true, for: ponds, when: is_parking_lot, label: Diameter of the outlet pipe}
  - {name: outlet_form, on_plans: true, for: ponds, when: is_parking_lot, type: choice, choices: [drop_inlet, weir_and_curb], label: The lot's outlet}

rules:
  - id: IA-2G-1-ae
    also: [IA-2B-1-i, IA-2B-5-d, IA-2G-1-t]
    section: 2G-1 D.1.b
    title: The Modified Rational Method serves no more than 5 acres
    for: ponds
    when: by_modified_rational
    value: drainage_area_ac
    at_most: max_modified_rational_ac
    waiver: has_approval
    advice: Route an NRCS hydrograph.
  - id: IA-2G-1-af
    also: [IA-2B-5-e]
    section: 2G-1 D.1.b
    title: No off-site flow passes through a Modified Rational pond
    for: ponds
    when: by_modified_rational
    require: not carries_offsite
    waiver: has_approval
    message: Off-site flow passes through {element}, which the Modified Rational Method does not allow.
  - id: IA-2G-1-ad
    section: 2G-1 D.1.a
    force: should
    title: Storage meets the Modified Rational equation
    for: ponds
    when: by_modified_rational and status == "proposed" and count(pooled.ponds) == 0 and (count(pooled) == 0 or count(upstream.basins) > 0)
    storms: 100
    value: provided_cuft
    at_least: estimated_storage_cuft
    what: the storage that {element} provides
    limit_is: Eq. 2G-1.02
  - id: IA-2A-4-s
    section: 2A-4 C.1.b
    title: Storage lost by filling is made good
    for: ponds
    when: given(details.filled_storage_cuft)
    storms: 100
    value: provided_cuft
    at_least: storage_cuft + details.filled_storage_cuft
    what: the storage that {element} provides
    limit_is: the routed volume and the storage lost
  - id: IA-2G-1-ak
    also: [IA-2A-3-x, IA-2A-3-y, IA-2G-1-as]
    section: 2G-1 E.1.c
    title: The embankment is 1 ft above the 100-year pool, or 2 ft with no spillway
    for: ponds
    when: is_open_pond
    storms: 100
    value: freeboard_ft
    at_least: pond_freeboard_ft + (0 if has_spillway or shares_spillway else 1)
  - id: IA-2G-1-ak.2
    also: [IA-2G-1-ak]
    section: 2G-1 E.1.c
    title: Storage without a dam holds the 100-year storm
    for: ponds
    when: given(kind) and not is_open_pond
    storms: 100
    require: not overtops
    message: The water rises above the storage of {element}{in_storm}.
  - id: IA-2G-1-ar
    also: [IA-2A-4-co]
    section: 2G-1 F.1.d
    force: should
    title: The spillway alone passes the 100-year peak with 1 ft of freeboard
    for: ponds
    when: has_spillway and is_open_pond
    storms: 100
    value: top_ft - spillway_stage_ft
    at_least: pond_freeboard_ft
    what: the freeboard of {element} with its outlets blocked
  - id: IA-2G-1-at
    section: 2G-1 F.1.e
    force: should
    title: The embankment has a spillway or an armored face
    for: ponds
    when: is_new_open_pond and not shares_spillway
    require: has_spillway or is_armored
    message: "{element} has neither an emergency spillway nor an armored face."
  - id: IA-2G-1-au
    section: 2G-1 F.1.e
    force: should
    title: The spillway passes twice the 100-year inflow
    for: ponds
    when: has_spillway and is_open_pond
    storms: 100
    value: spillway_capacity_cfs
    at_least: 2 * inflow_cfs
    unless: is_armored
    what: the capacity of {element}'s spillway
    limit_is: twice the peak inflow
  - id: IA-2G-1-av
    section: 2G-1 F.1.e
    force: should
    title: The spillway's crest is at or above the 100-year pool
    for: ponds
    when: has_spillway and is_open_pond
    storms: 100
    value: spillway.crest_ft - stage_ft
    at_least: 0
    what: the height of {element}'s spillway crest above the water
  - id: IA-2A-4-cr
    section: 2A-4 C.4.d.1-2
    force: should
    title: The outlet has two stages or more
    for: ponds
    when: is_new_open_pond and (given(outlets) or count(pooled) == 0)
    require: >-
      any(outlet.kind == "rating" for outlet in outlets) or (count(outlets) >= 2 and any(outlet.kind == "orifice" for
      outlet in outlets))
    message: "{element} lacks a low orifice with a higher stage above it."
  - id: IA-2G-1-am
    section: 2G-1 F.1.a
    force: should
    title: Embankments slope 4:1 or flatter
    for: ponds
    when: is_open_pond
    value: side_slope_h_per_v
    at_least: 4
  - id: IA-2G-1-aq
    section: 2G-1 F.1.c
    force: should
    title: The embankment's top is 6 ft wide
    for: ponds
    when: is_new_open_pond
    value: details.top_width_ft
    at_least: 6
  - id: IA-2G-1-ao
    section: 2G-1 F.1.b
    title: The floor slopes at least 2% to its swale
    for: ponds
    when: is_new_dry_pond
    value: details.floor_slope_pct
    at_least: 2
  - id: IA-2G-1-ap
    section: 2G-1 F.1.b
    title: A swale flatter than 1.5% has a cunette and subdrains
    for: ponds
    when: has_flat_swale
    value: details.swale_lining
    one_of: [cunette_and_subdrains]
  - id: IA-2G-1-f
    also: [IA-2G-1-g, IA-2G-1-h, IA-2G-1-i, IA-2G-1-j]
    section: 2G-1 B.1.a.1
    checklist: R17
    title: The dam is small enough to need no state permit
    for: ponds
    when: is_new_open_pond
    refer: true
    require: >-
      not (details.dam_height_ft >= 5 and (top_storage_acft > (50 if has_spillway else 25) or pool_cuft > 18 * 43560))
      and not (top_storage_acft >= 10 and details.dam_height_ft >= 10 and details.near_municipality) and
      drainage_area_ac <= 6400
    message: The dam of {element} reaches a threshold for an Iowa DNR permit.
  - id: IA-2G-1-ay
    section: 2G-1 F.2.a
    title: Water covers no more than a quarter of a parking lot
    for: ponds
    when: is_parking_lot
    storms: 100
    value: 100 * ponded_area_sqft / details.paved_area_sqft
    unit: "%"
    at_most: 25
    what: the share of {element} under water
  - id: IA-2G-1-az
    section: 2G-1 F.2.b
    title: A parking lot ponds no more than 9 in
    for: ponds
    when: is_parking_lot
    storms: 100
    value: max(stage_ft - pavement_ft, 0) * 12
    unit: in
    at_most: 9
    what: the depth of water in {element}
  - id: IA-2G-1-ba
    section: 2G-1 F.2.b
    title: A parking lot's drop inlet has a 12-in pipe
    for: ponds
    when: is_parking_lot and details.outlet_form == "drop_inlet"
    value: details.outlet_pipe_in
    at_least: 12
  - id: IA-2G-1-bb
    section: 2G-1 F.2.b
    force: should
    title: A parking lot's weir outlet has a 6-in pipe
    for: ponds
    when: is_parking_lot and details.outlet_form == "weir_and_curb"
    value: details.outlet_pipe_in
    at_least: 6
