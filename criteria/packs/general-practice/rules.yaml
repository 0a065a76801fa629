settings:
  drain_storm_yr: {value: 10, label: "Design storm of inlets and storm drains, unless the design names a rarer one"}
  crossing_storm_yr: {value: 25, label: "Design storm of culverts and channels, unless the design names a rarer one"}
  major_storm: {value: 100, label: Storm against which ponds and floors are checked}
  max_rational_area_ac: {value: 200, label: Largest basin for the Rational Method}
  max_sheet_flow_ft: {value: 100, label: Longest sheet flow}
  max_ponding_ft: {value: 1, label: Deepest water at an inlet off the street}
  min_pipe_in: {value: 12, label: Smallest pipe or culvert}
  min_cover_ft: {value: 1, label: Least cover over a pipe or culvert}
  min_pipe_velocity_fps: {value: 3, label: Lowest velocity of a storm drain flowing full}
  max_pipe_velocity_fps: {value: 15, label: Highest design velocity in a storm drain}
  max_structure_spacing_ft: {value: 400, label: Longest run between structures}
  grade_line_freeboard_ft: {value: 1, label: "Grade line below the gutter, throat or rim"}
  pond_freeboard_ft: {value: 1, label: Freeboard of a pond}
  pond_side_slope_h_per_v: {value: 3, label: Steepest side of a pond}
  max_drawdown_hr: {value: 72, label: Longest time for a pond to drain}
  min_orifice_in: {value: 3, label: Smallest orifice}
  floor_freeboard_ft: {value: 1, label: Lowest floor above the major storm's water}

tables:
  # The low end of each material's usual range.
  lowest_n: {rcp: 0.010, rcb: 0.010, concrete: 0.010, hdpe: 0.009, pp: 0.009, pvc: 0.009, cmp: 0.011}

terms:
  project:
    drain_storm: input.design_storm if given(input.design_storm) else drain_storm_yr
    crossing_storm: input.design_storm if given(input.design_storm) else crossing_storm_yr
  basins:
    design_storm: project.drain_storm
  pipes:
    design_storm: input.design_storm if given(input.design_storm) else project.drain_storm
    # A level pipe between two ponds keeps them at one level, and is meant to stand full.
    is_equalizer: >-
      (count(pooled) > 0 or (given(source) and given(below) and source.group == "ponds" and below.group == "ponds"))
      and abs(slope_ftft) < 0.0005
  structures:
    design_storm: below.input.design_storm if given(below.input.design_storm) else project.drain_storm
    in_gutter: >-
      kind in ["curb_inlet", "combination_inlet", "grate_inlet", "slotted_inlet"] if given(street)
      else given(kind) and kind in ["curb_inlet", "combination_inlet"]
    holds_water: not given(kind) or kind != "outfall"
  culverts:
    tops_unmeasured_road: given(road_ft) and not given(road_length_ft) and freeboard_ft < 0
    awaits_road: tops_unmeasured_road and not known(road_length_ft)
    spill_ft: max(road_ft, tailwater_level_ft)
  culverts, channels:
    design_storm: input.design_storm if given(input.design_storm) else project.crossing_storm
  ponds:
    is_open_pond: kind in ["wet_pond", "dry_pond", "wetland", "infiltration_basin"]
    is_underground: given(cells) or (given(kind) and kind in ["underground_pipe", "vault", "chambers"])
    dry_level_ft: start_ft if given(start_ft) else normal_pool_ft
  buildings:
    # The lowest that the water beside it could be, whatever the storm.
    dry_level_ft: >-
      gutter_ft if beside.group == "streets"
      else beside.invert_up_ft if beside.group in ["culverts", "channels"]
      else beside.dry_level_ft if beside.group == "ponds"
      else beside.gutter_ft if given(beside.gutter_ft) else beside.throat_ft
    # Over a road of unknown length the headwater is only an upper bound, and could be as low as the road.
    # `awaits_road` is then unknown, never true, so a floor that would clear the road is unchecked.
    awaits_road: >-
      given(beside.group) and beside.group != "streets" and (beside.awaits_road if beside.group == "culverts"
      else any(each.awaits_road and (not given(dry_level_ft) or each.headwater_ft > dry_level_ft)
               for each in beside.downstream.culverts))
    above_road_ft: >-
      floor_ft - (beside.spill_ft if beside.group == "culverts"
      else max(each.spill_ft for each in beside.downstream.culverts if each.tops_unmeasured_road))

rules:
  # The mandatory rules ask only that the design can be computed and keeps its water in.
  - {id: GP-runoff, title: Each basin's runoff can be computed, for: basins, storms: each, require: known(peak_cfs)}
  - {id: GP-peak-comparison, title: The peaks that leave the site before and after development can be computed,
     for: design_points, when: not given(below) and any(basin.condition == "pre" for basin in basins), storms: each,
     require: known(pre_cfs) and known(post_cfs)}
  - {id: GP-pipe-flow, title: Each pipe's flow can be computed, for: pipes, storms: design, require: known(velocity_fps)}
  - {id: GP-inlet-flow, title: Each street inlet's spread can be computed, checklist: G03, for: structures, when: in_gutter,
     storms: design, require: known(spread_ft)}
  - id: GP-structure-overflow
    title: Water stays in the structures in the design storm
    for: structures
    when: holds_water
    storms: design
    value: freeboard_ft
    at_least: 0
    refer: true
    what: the freeboard above the grade line at {element}
    follows: {GP-structure-overflow: below.below}
  - id: GP-pond-overflow
    title: Each storm stays within the pond
    for: ponds
    storms: each
    require: known(outflow_cfs) and (is_underground or known(top_ft)) if not overtops else false
    refer: true
    message: The water rises above all that the design describes of {element}{in_storm}.
  - id: GP-floor-flooding
    title: The major storm floods no floor
    for: buildings
    storms: major
    value: freeboard_ft
    best_case: floor_ft - dry_level_ft
    at_least: 0
    unless: awaits_road and above_road_ft >= 0
    refer: true
    what: the height of {element}'s floor above the water

  - {id: GP-rational-area, force: should, title: The Rational Method serves small basins, for: basins,
     when: given(method_used) and method_used == "rational", value: area_ac, at_most: max_rational_area_ac}
  - id: GP-rational-joined
    force: should
    title: Rational basins that join stay within the same limit
    for: [design_points, culverts, channels, ponds, structures]
    when: given(drainage_area_ac) and drainage_area_ac > max_rational_area_ac and (group != "structures" or not given(below))
    value: sum(basin.area_ac for basin in upstream.basins if basin.method_used == "rational" and basin.condition != "pre")
    at_most: max_rational_area_ac
    what: the Rational area above {element}
    follows: {GP-rational-area: upstream, GP-rational-joined: upstream}
  - id: GP-sheet-flow
    force: should
    title: Sheet flow is short
    for: basins
    when: given(flow_path) and any(segment.kind == "sheet" for segment in flow_path)
    value: sum(segment.length_ft for segment in flow_path if segment.kind == "sheet")
    at_most: max_sheet_flow_ft
    what: the sheet flow
  - id: GP-runoff-coefficient
    force: should
    title: Runoff coefficients lie in the usual ranges
    for: basins.covers
    when: given(method_used) and method_used == "rational"
    value: c
    at_least: runoff_coefficients[cover].low
    at_most: runoff_coefficients[cover].high
    what: the runoff coefficient
  - id: GP-curve-number
    force: should
    title: Curve numbers match TR-55
    for: basins.covers
    when: (given(cn) or (given(method_used) and method_used in ["nrcs", "sbuh", "tr55_tabular", "tr55_graphical"])) and moisture == "average"
    value: cn
    at_least: curve_numbers[cover][soil_group]
    at_most: curve_numbers[cover][soil_group]
    what: the curve number
  - id: GP-peak-increase
    force: should
    title: Development does not raise the peak
    for: design_points
    storms: each
    value: post_cfs
    at_most: pre_cfs
    what: the peak at {element} after development
    limit_is: the peak before development

  - {id: GP-spread, force: should, checklist: G03, title: Water does not cross the street's centerline, for: structures,
     when: in_gutter, storms: design, value: spread_ft, at_most: street.width_ft / 2, what: "the spread at {element}"}
  - id: GP-curb-depth
    force: should
    checklist: G03
    title: Water stays below the top of the curb
    for: structures
    when: in_gutter
    storms: design
    value: depth_ft * 12
    unit: in
    at_most: street.curb_height_in
    what: the depth at {element}
    limit_is: the curb's height
    follows: {GP-spread: element}
  - {id: GP-ponding, force: should, checklist: G03, title: Water ponds only a little at an inlet off the street, for: structures,
     when: 'given(kind) and kind in ["area_inlet", "grate_inlet"] and not in_gutter', storms: design,
     value: depth_ft, at_most: max_ponding_ft, what: "the depth at {element}"}
  - {id: GP-bypass, force: should, checklist: G03, title: Flow that passes an inlet is followed to the next one,
     for: structures, when: in_gutter and not sag, storms: design, require: known(bypass_to) or bypass_cfs <= 0}

  - {id: GP-pipe-size, force: should, title: Pipes are large enough to keep clear, for: [pipes, culverts],
     value: equivalent_diameter_in, at_least: min_pipe_in, what: "{element}"}
  - {id: GP-roughness, force: should, title: Manning's n is no lower than the material allows, for: [pipes, culverts],
     when: given(n) and given(material) and material in lowest_n, value: n, at_least: "lowest_n[material]", what: the roughness,
     advice: A lower n overstates its capacity.}
  - {id: GP-pipe-cover, force: should, title: Pipes have enough cover, for: pipes,
     value: cover_ft, at_least: min_cover_ft, what: "the cover over {element}"}
  - {id: GP-pipe-length, force: should, title: Structures are close enough for upkeep, for: pipes,
     value: length_ft, at_most: max_structure_spacing_ft}
  - {id: GP-pipe-slope, force: should, title: Pipes fall toward their outlet, for: pipes, when: not is_equalizer,
     value: slope_ftft, more_than: 0}
  - {id: GP-pipe-cleansing, force: should, title: Pipes are steep enough to clean themselves, for: pipes, when: not is_equalizer,
     value: full_velocity_fps, at_least: min_pipe_velocity_fps, what: "the velocity of {element} flowing full",
     follows: {GP-pipe-slope: element}}
  - {id: GP-pipe-velocity, force: should, title: Pipes do not flow so fast that they wear, for: pipes, storms: design,
     value: velocity_fps, at_most: max_pipe_velocity_fps, what: "the velocity in {element}",
     follows: {GP-pipe-size: element}}
  - {id: GP-pipe-capacity, force: should, title: Pipes carry the design flow without pressure, for: pipes, storms: design,
     when: not is_equalizer, value: flow_cfs, at_most: capacity_cfs, what: "the flow in {element}", limit_is: its capacity flowing full,
     follows: {GP-pipe-size: element, GP-pipe-slope: element}}
  - {id: GP-pipe-narrowing, force: should, title: Pipes do not get smaller downstream, for: pipes, when: upstream_diameter_in > 0,
     value: equivalent_diameter_in, at_least: upstream_diameter_in, what: "{element}", limit_is: the largest pipe that feeds it,
     follows: {GP-pipe-size: element}}
  - id: GP-grade-line
    force: should
    title: The grade line stays well below the gutter, throat or rim
    for: structures
    when: holds_water
    storms: design
    value: freeboard_ft
    at_least: grade_line_freeboard_ft
    what: the freeboard above the grade line at {element}
    follows: {GP-structure-overflow: element, GP-grade-line: below.below}

  - {id: GP-pond-freeboard, force: should, title: A pond has freeboard in the major storm, for: ponds, when: is_open_pond,
     storms: major, value: freeboard_ft, best_case: top_ft - dry_level_ft, at_least: pond_freeboard_ft,
     follows: {GP-pond-overflow: element}}
  - {id: GP-pond-spillway, force: should, title: The emergency spillway alone passes the major storm, for: ponds, when: is_open_pond and not shares_spillway,
     storms: major, value: spillway_stage_ft, at_most: top_ft, what: "the level of {element} with its outlets blocked", limit_is: its top}
  - {id: GP-pond-slope, force: should, title: A pond's sides can be mown and climbed, for: ponds, when: is_open_pond,
     value: side_slope_h_per_v, at_least: pond_side_slope_h_per_v}
  - {id: GP-pond-drawdown, force: should, title: A pond drains before the next storm, for: ponds, storms: major,
     value: empty_time_hr, at_most: max_drawdown_hr, what: "the time to drain {element}"}
  - {id: GP-orifice, force: should, title: Orifices are large enough not to clog, for: [ponds.outlets, structures.outlets], when: kind == "orifice",
     value: "min(span_in, rise_in) if given(span_in) or given(rise_in) else diameter_in", at_least: min_orifice_in, what: the opening}
  - {id: GP-floor-freeboard, force: should, title: Floors stand clear of the major storm, for: buildings, storms: major,
     value: freeboard_ft, best_case: floor_ft - dry_level_ft, at_least: floor_freeboard_ft,
     unless: awaits_road and above_road_ft >= floor_freeboard_ft,
     what: "the height of {element}'s floor above the water",
     follows: {GP-floor-flooding: element}}
