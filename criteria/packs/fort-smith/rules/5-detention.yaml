settings:
  storage_margin: {value: 1.25, label: Storage provided over the routed 100-year volume}
  pond_freeboard_ft: {value: 1, label: Freeboard of a pond}
  approved_detention_software: {value: [HEC-HMS, HEC-1, PondPack], label: Approved detention programs}
  drain_sizes_in: {value: [2, 3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 30, 36, 42, 48], label: Sizes of a pond's drain pipe}

terms:
  ponds, structures:
    # A splitter's orifice diverts water to a practice, and releases nothing.
    only_diverts: >-
      group == "structures" and count(pooled) + count(upstream.ponds) == 0 and count(downstream.ponds) + count(downstream.treatments) > 0
  project:
    is_an_acre_or_more: site_area_ac >= 1 or disturbed_area_ac >= 1
    # The design says that it follows 5.2.2.3, which needs no program.
    is_by_hand_method: all(given(basin.method) and basin.method == "rational" for basin in basins)
    has_regional_pond: any(pond.details.regional for pond in ponds if count(pond.downstream.pipes) > 0)
  design_points:
    has_detention: detained and any(pond.status == "proposed" for pond in upstream.ponds)
  ponds:
    is_public_detention: ownership == "public" and project.land_use == "residential"
    has_deep_pool: is_new_open_pond and keeps_pool and pool_depth_ft >= 4
    needs_safety_bench: has_deep_pool or (is_new_open_pond and keeps_pool and side_slope_h_per_v < 4)
    setback_applies: is_new_open_pond and count(linked.buildings) == 0
    setback_ft: details.nearest_structure_ft
    pond_concerned: element
  buildings:
    beside_parking: given(beside) and beside.group == "ponds" and beside.kind == "parking_lot"
    setback_applies: given(beside) and beside.group == "ponds" and beside.is_open_pond
    setback_ft: distance_ft
    pond_concerned: beside

questions:
  - name: site
    on_plans: true
    for: ponds
    when: is_new_open_pond
    type: choice
    choices: [project_parcel, other_parcel, road_right_of_way, jurisdictional_water]
    label: The land that the pond occupies
  - {name: owner, on_plans: true, for: ponds, when: is_new_open_pond, type: choice, choices: [city, property_owner], label: Who will own the pond}
  - {name: nearest_structure_ft, for: ponds, when: setback_applies, label: Distance from the highest water to the nearest structure}
  - {name: groundwater_fed, for: ponds, when: keeps_pool, type: yes_no, optional: true, label: "Is groundwater confirmed as the pool's main source?"}
  - {name: dam_height_ft, for: ponds, when: is_new_open_pond and keeps_pool, optional: true, label: Height of the dam}
  - {name: safety_bench_ft, on_plans: true, for: ponds, when: needs_safety_bench, label: Width of the safety bench}
  - {name: safety_bench_slope_pct, on_plans: true, for: ponds, when: needs_safety_bench and details.safety_bench_ft > 0, label: Slope of the safety bench}
  - {name: aquatic_bench_ft, on_plans: true, for: ponds, when: has_deep_pool, label: Width of the aquatic bench}
  - {name: aquatic_bench_depth_in, on_plans: true, for: ponds, when: has_deep_pool and details.aquatic_bench_ft > 0, label: Depth of water on the aquatic bench}
  - {name: outfall_pipe_in, on_plans: true, for: ponds, when: is_new_open_pond, label: Diameter of the pond's outfall pipe (0 if it has none)}
  - {name: endwall_fenced, on_plans: true, for: ponds, when: is_new_open_pond and details.outfall_pipe_in > 24, type: yes_no, label: "Is the outfall's endwall fenced?"}
  - {name: regional, for: ponds, when: count(downstream.pipes) > 0, type: yes_no, label: "Is it a regional pond, serving more than this project?"}
  - {name: buffer_ft, on_plans: true, for: ponds, when: is_new_open_pond, label: Width of the buffer beyond the highest water}
  - {name: woody_plants_to_toe_ft, on_plans: true, for: ponds, when: is_new_open_pond, label: Distance from the embankment's toe to the nearest woody plant}
  - {name: woody_plants_to_outlet_ft, on_plans: true, for: ponds, when: is_new_open_pond, label: Distance from the principal spillway to the nearest woody plant}
  - {name: access_slope_pct, on_plans: true, for: ponds, when: is_new_open_pond, label: Steepest slope of the maintenance access}

rules:
  - id: FS-5.1.1-a
    section: 5.1.1
    title: More runoff is detained, or the system below is shown to carry it
    for: design_points
    when: not has_detention and project.is_an_acre_or_more
    storms: each
    value: post_cfs
    at_most: pre_cfs
    refer: true
    what: the peak at {element} after development
    limit_is: the peak before development
    advice: No proposed pond detains it, so the reviewer decides whether the system below is adequate.
  - id: FS-5.1.1-a.2
    also: FS-5.1.1-a
    section: 5.1.1
    checklist: R08
    title: Flows before and after development are compared at a design point
    for: project
    when: is_an_acre_or_more
    require: known(design_points)
  - id: FS-5.1.1-a.3
    also: FS-5.1.1-a
    section: 5.1.1
    checklist: R05
    force: should
    title: The basins cover all the disturbed land
    for: project
    when: given(post_area_ac) and given(disturbed_area_ac)
    value: post_area_ac
    at_least: 0.97 * disturbed_area_ac
    unit: ac
    what: the area of the basins after development
    limit_is: the disturbed area, less 3%
  - id: FS-5.1.1-b
    also: [FS-5.2.2-a, FS-5.2.2.3-c]
    section: 5.1.1
    checklist: R09
    title: With detention, the peak does not rise in any storm
    for: design_points
    when: has_detention
    storms: each
    value: post_cfs
    at_most: pre_cfs
    what: the peak at {element} after development
    limit_is: the peak before development
  - id: FS-5.1.1-b.2
    also: FS-5.1.1-b
    section: 5.1.1
    title: A pond drains to a design point, where its release is compared
    for: ponds
    when: status == "proposed"
    require: count(downstream.design_points) > 0 or (known(below) and all(known(each.below) for each in downstream))
  - id: FS-5.1.1.1-a
    also: FS-5.8.2-a
    section: 5.1.1.1
    title: Public detention is a pond or a wetland
    for: ponds
    when: is_public_detention
    value: kind
    one_of: [wet_pond, dry_pond, wetland]
  - id: FS-5.1.1.1-b
    section: 5.1.1.1
    force: should
    title: Ponds and wetlands are preferred for private detention
    for: ponds
    when: status == "proposed" and not is_public_detention
    value: kind
    one_of: [wet_pond, dry_pond, wetland]
  - id: FS-5.1.1.2-a
    section: 5.1.1.2
    title: Detention in a parking lot is privately owned
    for: ponds
    when: given(kind) and kind == "parking_lot"
    value: ownership
    one_of: private
  - id: FS-5.1.1.2-b
    section: 5.1.1.2
    title: A parking lot ponds no more than 6 in
    for: ponds
    when: given(kind) and kind == "parking_lot"
    storms: 100
    value: max(stage_ft - pavement_ft, 0) * 12
    unit: in
    at_most: 6
    what: the depth of water in {element}
  - id: FS-5.1.1.2-c
    section: 5.1.1.2
    title: Ponding in a parking lot stays 10 ft from structures
    for: buildings
    when: beside_parking
    involves: beside
    value: distance_ft
    at_least: 10
    waiver: has_approval
    what: the distance from the water to {element}
  - id: FS-5.1.1.2-d
    section: 5.1.1.2
    title: Floors are 2 ft above ponding in a parking lot
    for: buildings
    when: beside_parking
    involves: beside
    storms: 100
    value: freeboard_ft
    best_case: floor_ft - dry_level_ft
    at_least: 2
    what: the height of {element}'s floor above the water
    follows: {FS-1.2.1.15-a: element}

  - id: FS-5.2.1-a
    section: 5.2.1
    force: should
    title: At least 10 acres feed a permanent pool
    for: ponds
    when: status == "proposed" and kind == "wet_pond"
    value: drainage_area_ac
    at_least: 10
    unless: given(details.groundwater_fed) and details.groundwater_fed
  - {id: FS-5.2.1-b, also: FS-5.3.1-b, section: 5.2.1, for: ponds, when: is_new_open_pond,
     title: A pond lies outside jurisdictional waters and wetlands, require: details.site != "jurisdictional_water"}
  - {id: FS-5.2.1-c, section: 5.2.1, for: ponds, when: is_new_open_pond, waiver: has_approval,
     title: A pond lies on the project's parcel, require: details.site != "other_parcel"}
  - {id: FS-5.2.1-d, section: 5.2.1, for: ponds, when: is_new_open_pond,
     title: A pond lies outside the road's right-of-way, require: details.site != "road_right_of_way"}
  - id: FS-5.2.1-e
    section: 5.2.1
    checklist: R09
    title: Structures stand at least 25 ft from the highest water
    for: [buildings, ponds]
    when: setback_applies
    involves: pond_concerned
    value: setback_ft
    at_least: 25
  - id: FS-5.2.1.1-a
    section: 5.2.1.1
    checklist: R16
    title: The dam is small enough to need no state permit
    for: ponds
    when: is_new_open_pond
    require: pool_cuft < 50 * 43560 or details.dam_height_ft < 25
    refer: true
    message: The dam of {element} is 25 ft or higher and holds 50 acre-feet or more, so it needs a state permit.
  - id: FS-5.2.1.2-a
    section: 5.2.1.2
    title: A pond has 1 ft of freeboard in the 100-year storm
    for: ponds
    when: is_open_pond
    storms: 100
    value: freeboard_ft
    best_case: top_ft - dry_level_ft
    at_least: pond_freeboard_ft
  - id: FS-5.2.1.3-a
    section: 5.2.1.3
    title: A pond is at least 1.5 times as long as it is wide
    for: ponds
    when: is_open_pond
    value: length_ft / width_ft
    at_least: 1.5
    what: the ratio of length to width
  - {id: FS-5.2.1.4-a, section: 5.2.1.4, for: ponds, when: has_deep_pool, waiver: side_slope_h_per_v >= 4,
     title: A pool 4 ft deep has a 15-ft safety bench, value: details.safety_bench_ft, at_least: 15}
  - {id: FS-5.2.1.4-b, section: 5.2.1.4, for: ponds, when: needs_safety_bench and details.safety_bench_ft > 0,
     title: The safety bench slopes no more than 6%, value: details.safety_bench_slope_pct, at_most: 6}
  - {id: FS-5.2.1.4-c, section: 5.2.1.4, for: ponds, when: has_deep_pool, waiver: side_slope_h_per_v >= 4,
     title: A pool 4 ft deep has an aquatic bench, value: details.aquatic_bench_ft, more_than: 0}
  - {id: FS-5.2.1.4-d, section: 5.2.1.4, for: ponds, when: has_deep_pool and details.aquatic_bench_ft > 0,
     title: The aquatic bench is no more than 18 in deep, value: details.aquatic_bench_depth_in, at_most: 18}
  - {id: FS-5.2.1.5-a, section: 5.2.1.5, for: ponds, when: is_open_pond,
     title: A pond's sides are 3:1 or flatter, value: side_slope_h_per_v, at_least: 3}
  - id: FS-5.2.1.5-b
    section: 5.2.1.5
    title: Sides steeper than 4:1 end on a safety bench
    for: ponds
    when: is_new_open_pond and keeps_pool and side_slope_h_per_v < 4
    value: details.safety_bench_ft
    more_than: 0
    follows: {FS-5.2.1.4-a: element}
  - id: FS-5.2.1.5-d
    section: 5.2.1.5
    title: The endwall of an outfall pipe over 24 in is fenced
    for: ponds
    when: is_new_open_pond and details.outfall_pipe_in > 24
    require: details.endwall_fenced

  - id: FS-5.2.2.1-a
    section: 5.2.2.1
    title: The Modified Rational Method serves no more than 20 acres
    for: ponds
    when: at(100, modified_rational)
    value: drainage_area_ac
    at_most: 20
    waiver: has_approval
    advice: Route a hydrograph by a method that the Department has approved.
  - id: FS-5.2.2.1-c
    section: 5.2.2.1
    title: Storage is 25% more than the routed 100-year volume
    for: ponds
    storms: 100
    value: provided_cuft
    at_least: storage_margin * storage_cuft
    waiver: has_approval
    what: the storage that {element} provides
    limit_is: the routed volume with its margin
  - id: FS-5.2.2.5-a
    section: 5.2.2.5
    checklist: R09
    title: Detention software is one that the manual names, or an approved equal
    for: project
    when: count(ponds) > 0 and (given(software) or not is_by_hand_method)
    require: mentions(software, approved_detention_software)
    refer: true
    message: The project's software is not HEC-HMS, HEC-1 or PondPack, so the Department must accept it as equal.
  - id: FS-5.2.2.5-a.2
    also: FS-5.2.2.5-a
    section: 5.2.2.5
    checklist: R09
    force: should
    title: A Modified Rational design says which program routed its pond, if any did
    for: project
    when: count(ponds) > 0 and is_by_hand_method
    require: known(software)

  - id: FS-5.2.3-c
    section: 5.2.3
    title: The outlet works hold each storm below the emergency spillway
    for: ponds
    when: is_open_pond and not shares_spillway
    storms: each
    value: stage_ft
    at_most: spillway.crest_ft
    limit_is: the spillway's crest
    follows: {FS-5.2.3-l: element}
  - id: FS-5.2.3-i
    section: 5.2.3
    title: A low-flow orifice is at least 3 in across
    for: [ponds.outlets, structures.outlets]
    when: kind == "orifice" and not element.only_diverts
    value: min(span_in, rise_in) if given(span_in) or given(rise_in) else diameter_in
    at_least: 3
    what: the opening
  - id: FS-5.2.3-l
    section: 5.2.3
    title: The emergency spillway's crest is 6 in above the 100-year pool
    for: ponds
    when: is_open_pond and not shares_spillway
    storms: 100
    value: spillway.crest_ft - stage_ft
    best_case: spillway.crest_ft - dry_level_ft
    at_least: 0.5
    what: the height of {element}'s spillway crest above the water
  - id: FS-5.2.3-m
    section: 5.2.3
    title: The spillway alone passes the unrouted 100-year peak with 1 ft of freeboard
    for: ponds
    when: is_open_pond and not shares_spillway
    storms: 100
    value: top_ft - spillway_stage_ft
    best_case: top_ft - spillway.crest_ft
    at_least: pond_freeboard_ft
    what: the freeboard of {element} with its outlets blocked
  - id: FS-5.2.3-n
    section: 5.2.3
    title: A pond with a permanent pool has a drain
    for: ponds
    when: is_new_open_pond and keeps_pool
    value: drain_invert_ft
    less_than: normal_pool_ft
    what: the invert of the drain
    limit_is: the normal pool
  - id: FS-5.2.3-p
    section: 5.2.3
    title: The drain lowers the pool within 24 hours
    for: ponds
    when: is_new_open_pond and keeps_pool
    value: drain_time_hr
    at_most: 24
    what: the time to drain {element}
  - id: FS-5.2.3-q
    section: 5.2.3
    force: should
    title: The drain is one size larger than it needs to be
    for: ponds
    when: is_new_open_pond and keeps_pool
    value: drain_time_hr * (drain_diameter_in / max(size for size in drain_sizes_in if size < drain_diameter_in)) ** 2
    unit: h
    at_most: 24
    what: the time to drain {element} through the next smaller pipe
    follows: {FS-5.2.3-p: element}
  - id: FS-5.2.3.2-a
    section: 5.2.3.2
    force: should
    title: A spillway's weir coefficient is between 2.6 and 3.087
    for: ponds.spillway
    when: given(coefficient) and not given(breadth_ft)
    value: coefficient
    at_least: 2.6
    at_most: 3.087
    what: the spillway's weir coefficient in {element}
  - id: FS-5.2.3.2-a.2
    also: FS-5.2.3.2-a
    section: 5.2.3.2
    force: should
    title: A broad-crested weir's coefficient is between 2.6 and 3.087
    for: [ponds.outlets, structures.outlets]
    when: kind == "broad_weir" and given(coefficient) and not given(breadth_ft)
    value: coefficient
    at_least: 2.6
    at_most: 3.087
  - id: FS-5.2.3.4-b
    section: 5.2.3.4
    force: should
    title: An orifice's coefficient is 0.6
    for: [ponds.outlets, structures.outlets]
    when: kind == "orifice" and given(coefficient)
    value: coefficient
    at_least: 0.6
    at_most: 0.6
  - id: FS-5.2.4-b
    section: 5.2.4
    title: Pipes below a regional pond carry the undetained peak
    for: pipes
    when: detained and (any(pond.details.regional for pond in upstream.ponds) if project.has_regional_pond else false)
    storms: design
    value: capacity_cfs
    at_least: flow_cfs + sum(pond.inflow_cfs - pond.outflow_cfs for pond in upstream.ponds if pond.details.regional)
    waiver: has_approval
    limit_is: the flow with no credit for the pond

  - {id: FS-5.2.7.2-a, also: FS-5.3.5-c, section: 5.2.7.2, for: ponds, when: is_new_open_pond,
     title: A 25-ft buffer surrounds the highest water, value: details.buffer_ft, at_least: 25}
  - {id: FS-5.2.7.2-c, section: 5.2.7.2, for: ponds, when: is_new_open_pond, what: "the distance from {element}'s embankment to woody plants",
     title: No woody plants stand within 15 ft of the embankment, value: details.woody_plants_to_toe_ft, at_least: 15}
  - {id: FS-5.2.7.2-d, section: 5.2.7.2, for: ponds, when: is_new_open_pond, what: "the distance from {element}'s principal spillway to woody plants",
     title: No woody plants stand within 25 ft of the principal spillway, value: details.woody_plants_to_outlet_ft, at_least: 25}
  - id: FS-5.2.8-a
    also: [FS-5.3.7-a, FS-5.7.4.1-a]
    section: 5.2.8
    title: The City owns a residential subdivision's pond, and the property owner any other
    for: ponds
    when: is_new_open_pond
    require: details.owner == ("city" if project.land_use == "residential" else "property_owner")
  - {id: FS-5.2.9.3-c, section: 5.2.9.3, for: ponds, when: is_new_open_pond,
     title: Maintenance access slopes no more than 15%, value: details.access_slope_pct, at_most: 15}
