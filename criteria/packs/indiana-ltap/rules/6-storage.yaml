settings:
  unit_release_cfs_per_ac: {value: 0, label: "Greatest release for each acre, or 0 where there is no such limit"}
  pond_freeboard_ft: {value: 0.5, label: Freeboard of a pond}

tables:
  # Table 6.3.1, in gallons a minute by diameter in inches. Horizontal piping is by its fall in inches a foot.
  leader_gpm: {2: 30, 2.5: 54, 3: 92, 4: 192, 5: 360, 6: 563, 8: 1208}
  eighth_fall_gpm: {3: 34, 4: 78, 5: 139, 6: 223, 8: 479, 10: 863, 12: 1388, 15: 2479}
  quarter_fall_gpm: {3: 48, 4: 110, 5: 197, 6: 315, 8: 679, 10: 1217, 12: 1958, 15: 3500}
  half_fall_gpm: {3: 69, 4: 157, 5: 278, 6: 446, 8: 958, 10: 1725, 12: 2775, 15: 4958}

terms:
  design_points:
    has_ponds: count(upstream.ponds) > 0
    has_new_ponds: any(pond.status == "proposed" for pond in upstream.ponds)
    unit_release: details.unit_release_cfs_per_ac if given(details.unit_release_cfs_per_ac) else unit_release_cfs_per_ac
  ponds:
    is_open: kind in ["wet_pond", "dry_pond", "wetland", "infiltration_basin"]
    is_wet: kind == "wet_pond"
    is_roof: kind == "rooftop"
    is_lot: kind == "parking_lot"
    soaks: given(infiltration_in_per_hr) and infiltration_in_per_hr > 0
    is_closed: not (given(outlets) or given(below) or soaks)
    is_last: leads_its_pool or any(each.leads_its_pool for each in pooled.ponds)
    has_outlets: given(outlets) or any(given(each.outlets) for each in pooled.ponds) or any(given(each.outlets) for each in pooled.structures)
    flow_per_drain_gpm: outflow_cfs * 448.83 / details.roof_drains

questions:
  - {name: unit_release_cfs_per_ac, for: design_points, when: has_ponds, shared: true, optional: true, unit: cfs/ac, label: Release rate set for this watershed}
  - {name: downstream_capacity_cfs, for: design_points, when: has_ponds, optional: true, label: "Capacity below, where it limits the release"}
  - {name: allotted_release_cfs, for: ponds, optional: true, label: "Its part of the site's release, where several share it"}
  - {name: ledge_width_ft, on_plans: true, for: ponds, when: is_wet, label: Width of the safety ledge}
  - {name: ledge_depth_in, on_plans: true, for: ponds, when: is_wet, label: Depth of water on the ledge}
  - {name: roof_sloped, for: ponds, when: is_roof, type: yes_no, label: The roof slopes}
  - {name: roof_drains, for: ponds, when: is_roof, minimum: 1, label: Number of roof drains}
  - {name: leader_in, for: ponds, when: is_roof, label: Diameter of each leader}
  - {name: roof_pipe_in, for: ponds, when: is_roof, optional: true, label: Diameter of each drain's horizontal pipe}
  - {name: roof_pipe_fall, for: ponds, when: is_roof and given(details.roof_pipe_in), unit: in/ft, label: Fall of that pipe}
  - {name: live_load_psf, for: ponds, when: is_roof, label: Design live load}

rules:
  - id: IN-6.2.1-a
    also: IN-6.2.2-b
    section: 6.2.1
    title: Storage holds the peak to that before development
    for: design_points
    when: has_new_ponds
    storms: [10, 100]
    value: post_cfs
    at_most: pre_cfs
    what: the peak at {element} after development
    limit_is: the peak before development
  - id: IN-6.2.1-a.2
    also: IN-6.2.1-a
    section: 6.2.1
    title: Development without storage does not raise the peak
    for: design_points
    refer: true
    when: not has_new_ponds
    storms: [10, 100]
    value: post_cfs
    at_most: pre_cfs
    what: the peak at {element} after development
    limit_is: the peak before development
  - id: IN-6.2.1-a.3
    also: IN-6.2.1-a
    section: 6.2.1
    checklist: R05
    title: The release is compared at a design point
    for: project
    when: any(given(pond.outlets) for pond in ponds) or any(basin.condition == "pre" for basin in basins)
    require: known(design_points)
  - id: IN-6.3.6-a
    also: [IN-6.2.1-j, IN-6.3.6-g]
    section: 6.3.6
    title: The releases in the detention storm are within the allowable release
    for: design_points
    refer: true
    when: has_new_ponds
    storms: detention
    value: released_cfs
    at_most: at(release_storm, allowable_release_cfs)
    what: the release above {element}
    limit_is: the release storm's peak before development, less the undetained flow
    advice: The manual leaves the release storm to the county.
    follows: {IN-6.2.1-a: element}
  - id: IN-6.2.1-b
    section: 6.2.1
    force: should
    title: The release is within the capacity below
    for: design_points
    when: given(details.downstream_capacity_cfs)
    storms: detention
    value: post_cfs
    at_most: details.downstream_capacity_cfs
    limit_is: the capacity below
  - id: IN-6.2.1-c
    section: 6.2.1
    force: should
    title: The release is within the rate for each acre
    for: design_points
    when: unit_release > 0
    storms: detention
    value: post_cfs
    at_most: unit_release * post_area_ac
  - id: IN-6.3.6-h
    section: 6.3.6
    force: should
    title: Together the ponds hold the whole site's storage
    for: design_points
    when: count(pond for pond in upstream.ponds if pond.leads_its_pool) > 1 and all(pond.is_last for pond in upstream.ponds)
    value: provided_cuft
    at_least: at(release_storm, required_storage_cuft)
    what: the storage above {element}
    follows: {IN-6.2.1-e: upstream}
  - id: IN-6.2.1-e
    also: IN-6.2.2-a
    section: 6.2.1
    title: A pond holds the storage that the allowable release needs
    for: ponds
    refer: true
    when: >-
      (status == "proposed" or any(each.status == "proposed" for each in pooled.ponds)) and has_outlets and leads_its_pool and not soaks
    value: provided_with_tanks_cuft
    at_least: at(release_storm, required_storage_cuft)
    what: the storage of {element}
    advice: The manual leaves the release storm to the county.
    follows: {IN-6.3.6-a: downstream, IN-6.2.1-a: downstream, IN-6.3.2-i: element}
  - id: IN-6.3.5-b
    section: 6.3.5
    title: Infiltration storage holds the greatest surplus
    for: ponds
    when: soaks and (is_last or not given(outlets))
    value: provided_with_tanks_cuft
    at_least: at(release_storm, required_storage_cuft)
    what: the storage of {element}
  - id: IN-6.2-a
    section: '6.2'
    force: should
    title: Retention with no outlet holds the whole runoff
    for: ponds
    when: is_closed
    storms: detention
    value: runoff_cuft
    at_most: provided_cuft
    what: the runoff into {element}
    limit_is: its storage
  - id: IN-6.3.2-j.2
    also: IN-6.3.2-j
    section: 6.3.2
    title: The detention storm stays within the pond
    for: ponds
    when: not is_closed
    storms: detention
    require: known(outflow_cfs) if not overtops else false
    message: The water rises above all that the design describes of {element}{in_storm}.
  - id: IN-6.3.2-i
    section: 6.3.2
    force: should
    title: The spillway lies at or above high water
    for: ponds
    when: is_open and not is_closed and not shares_spillway
    storms: detention
    value: stage_ft
    at_most: spillway.crest_ft
    what: the high water of {element}
    limit_is: the spillway's crest
    follows: {IN-6.3.2-j.2: element}
  - id: IN-6.3.2-j
    section: 6.3.2
    force: should
    title: A pond has freeboard
    for: ponds
    when: is_open and not is_closed
    storms: detention
    value: freeboard_ft
    at_least: pond_freeboard_ft
    follows: {IN-6.3.2-j.2: element}
  - id: IN-6.3.1-e
    also: IN-6.3.2-b
    section: 6.3.1
    force: should
    title: A pond's sides are 3:1 or flatter
    for: ponds
    when: is_open
    value: side_slope_h_per_v
    at_least: 3
  - id: IN-6.3.1-f
    also: IN-6.3.2-c
    section: 6.3.1
    force: should
    title: A pool has a safety ledge 5 ft wide
    for: ponds
    when: is_wet
    value: details.ledge_width_ft
    at_least: 5
  - id: IN-6.3.1-g
    also: IN-6.3.2-d
    section: 6.3.1
    force: should
    title: The ledge is no deeper than 18 in
    for: ponds
    when: is_wet
    value: details.ledge_depth_in
    at_most: 18
  - id: IN-6.3.3-e
    section: 6.3.3
    force: should
    title: A parking lot's restrictor is at least 4 in
    for: ponds.outlets
    when: element.is_lot and kind in ["orifice", "culvert"]
    value: min(span_in, rise_in) if given(span_in) else diameter_in
    at_least: 4
    what: the opening
  - id: IN-6.3.6-b
    section: 6.3.6
    force: should
    title: An orifice's coefficient lies in one of the manual's ranges
    for: [ponds.outlets, structures.outlets]
    when: kind == "orifice" and given(coefficient)
    require: coefficient == 0.5 or 0.58 <= coefficient <= 0.64 or 0.79 <= coefficient <= 0.82 or 0.92 <= coefficient <= 0.98
    message: An orifice coefficient of {element} is in none of the manual's ranges.
  - id: IN-6.3.6-f
    section: 6.3.6
    force: should
    title: An outlet pipe's entrance loss lies within Table 6.3.3
    for: [ponds.outlets, structures.outlets]
    when: kind == "culvert" and given(entrance_loss)
    value: entrance_loss
    at_least: 0.08
    at_most: 0.9
  - id: IN-6.3.4-c
    section: 6.3.4
    force: should
    title: A storage roof bears 35 lb/sq ft
    for: ponds
    when: is_roof
    value: details.live_load_psf
    at_least: 35
  - id: IN-6.3.3-b
    section: 6.3.3
    force: should
    title: A parking lot ponds no more than 6 in
    for: ponds
    when: is_lot
    storms: detention
    value: max(stage_ft - pavement_ft, 0) * 12
    unit: in
    at_most: 6
    what: the ponding on {element}
  - id: IN-6.3.3-c
    section: 6.3.3
    force: should
    title: A parking lot drains within 30 minutes
    for: ponds
    when: is_lot
    storms: detention
    value: empty_time_hr * 60
    unit: min
    at_most: 30
    what: the time to drain {element}
  - id: IN-6.3.4-d
    also: IN-6.3.4-e
    section: 6.3.4
    force: should
    title: A roof ponds no more than 3 in, or 6 in if it slopes
    for: ponds
    when: is_roof
    storms: detention
    value: depth_ft * 12
    unit: in
    at_most: 6 if details.roof_sloped else 3
    what: the ponding on {element}
  - id: IN-6.3.4-f
    section: 6.3.4
    force: should
    title: Each roof drain serves no more than 10,000 sq ft
    for: ponds
    when: is_roof
    value: drainage_area_ac * 43560 / details.roof_drains
    unit: sq ft
    at_most: 10000
    what: the roof for each drain
  - id: IN-6.3.4-g
    section: 6.3.4
    force: should
    title: Each leader carries its flow
    for: ponds
    when: is_roof
    storms: detention
    value: flow_per_drain_gpm
    unit: gpm
    at_most: interpolate(leader_gpm, min(details.leader_in, 8))
    what: the flow in each leader
  - id: IN-6.3.4-h
    section: 6.3.4
    force: should
    title: Horizontal roof piping carries its flow
    for: ponds
    when: is_roof and given(details.roof_pipe_in)
    storms: detention
    value: flow_per_drain_gpm
    unit: gpm
    at_most: interpolate(half_fall_gpm, details.roof_pipe_in) if details.roof_pipe_fall >= 0.5 else interpolate(quarter_fall_gpm, details.roof_pipe_in) if details.roof_pipe_fall >= 0.25 else interpolate(eighth_fall_gpm, details.roof_pipe_in) * min(1, sqrt(8 * details.roof_pipe_fall))
    what: the flow in each horizontal pipe
