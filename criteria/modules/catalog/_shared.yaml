# In a module's entries, $name is an option's figure; `with` and `each` are explained in expanding.py.
# Each entry applies only to projects over the thresholds, unless it says `everywhere`.
order: [thresholds, conveyance, peak_matching, release_rate, critical_storm, channel_protection, downstream, retention,
        storage, volume_matching, recharge, water_quality, infiltration, pond_safety, upkeep]

# What a module `shares`:
force:
  options:
    force: {label: Force, type: choice, default: shall, choices: {shall: Mandatory, should: Advisory}}
    section: {label: Section of the city's code, type: text, help: Letters cite it.}

own_threshold:
  options:
    from_disturbed_ac: {label: Applies from this disturbed area, most: 1000, help: "Only if it differs from the city's thresholds."}
    from_impervious_sqft: {label: Or from this new impervious area}

depth:
  options:
    area:
      label: The impervious area that counts
      type: choice
      default: all
      choices: {all: All of it, new: Only what is added, new_and_replaced: What is added or replaced}
    redevelopment_pct: {label: Redevelopment's share of the volume, default: 100, most: 100}
  questions:
    - {name: replaced_impervious_sqft, with: area=new_and_replaced, everywhere: true, for: project,
       when: impervious_pre_pct > 0, label: Impervious area that is rebuilt or replaced}
  rules:
    - id: $module.existing
      with: "!area=all"
      title: An existing practice has room to spare for the new impervious area
      for: [ponds, treatments]
      when: status == "existing" and project.impervious_pre_pct > 0 and $capacity > 0
      require: "false"
      refer: true
      message: All of {element} is credited to the new impervious area, though it may already serve the old.

in_series:
  methods:
    soaking: {}
  rules:
    - id: $module.divided
      title: Where water divides, the volume that is credited below all gets there
      for: [ponds, structures]
      when: is_split and applies(undivided_cuft)
      value: undivided_cuft
      at_least: 0.9 * project.$required * min(drainage_area_ac / project.site_area_ac, 1)
      refer: true
      what: the runoff that {element} sends wholly to the practice below it
      limit_is: 90% of its land's share of the required volume
      advice: The practices below are credited with all its water, but some takes another way out. Raise that way, or enlarge the first.
    - id: $module.unfilled
      title: A pond on an equalizer pipe fills before the water spills elsewhere
      for: ponds
      when: count(pooled) > 0 and applies(filled_pct) and $capacity > 0
      value: filled_pct
      at_least: 90
      refer: true
      what: the share of {element} that fills before its pool spills
      advice: All of it is credited, but the pipe to it may be too small.

own_acres:
  rules:
    - id: $module.acres
      title: Only the site's own land earns credit
      for: project
      when: count(basins) > 0
      value: sum(each.area_ac for each in basins if each.condition != "pre" and not each.offsite)
      at_most: 1.03 * site_area_ac
      unit: ac
      refer: true
      what: the area of the basins that count as the site's own
      limit_is: 3% more than the site's area
      advice: Mark the land beyond the site as off-site.

compared:
  rules:
    - id: $module.compared
      title: The site's runoff leaves at design points, where its release is judged
      for: project
      when: count(basins) > 0 or count(ponds) > 0 or not known(basins)
      require: known(design_points) and (post_area_ac <= 1.03 * area_at_design_points_ac)
      message: Some of the site drains to no design point, so its release is not judged.

terms:
  project:
    added_paving_sqft: max(impervious_post_pct - impervious_pre_pct, 0) * site_area_ac * 435.6
    own_area_ac: sum(each.area_ac for each in basins if each.condition != "pre" and not each.offsite)
    site_detained_pct: >-
      100 * sum(each.area_ac for each in basins if each.condition != "pre" and not each.offsite and each.meets_storage)
      / max(own_area_ac, 0.001)
    area_at_design_points_ac: >-
      sum(point.post_area_ac for point in design_points
          if count(point.downstream.design_points) == 0 and given(point.post_area_ac))
  basins:
    meets_storage: count(downstream.ponds) > 0 or any(each.holds_back_a_tank for each in downstream.structures)
  design_points:
    is_last: count(downstream.design_points) == 0
    # Some of its water comes by a second way out of a pond or a splitter, or some of its land's leaves by one.
    shares_land: >-
      post_area_ac > 1.03 * sum(each.area_ac for each in upstream.basins if each.condition != "pre")
      or (project.area_at_design_points_ac > 1.03 * project.post_area_ac
          and (any(each.is_split for each in upstream.ponds) or any(each.is_split for each in upstream.structures)))
    point_detained_pct: >-
      100 * sum(each.area_ac for each in upstream.basins if each.condition != "pre" and not each.offsite and each.meets_storage)
      / max(sum(each.area_ac for each in upstream.basins if each.condition != "pre" and not each.offsite), 0.001)
  ponds, structures:
    # A splitter's orifice diverts water to a practice, and releases nothing.
    only_diverts: >-
      group == "structures" and count(pooled) + count(upstream.ponds) == 0 and count(downstream.ponds) + count(downstream.treatments) > 0
    drains_the_site: any(each.condition != "pre" and not each.offsite for each in upstream.basins)
  structures:
    # Its outlets release water that never entered the tank, so the tank's own outflow is only a share.
    holds_back_a_tank: >-
      given(outlets) and count(pooled.ponds) > 0
      and all(not given(pond.outlets) and any(each.id == pond.id for each in pooled.ponds) for pond in downstream.ponds)
      and any(each.condition != "pre" and count(each.downstream.ponds) == count(downstream.ponds) for each in upstream.basins)
    # Any other outlet is an overflow that stays dry.
    holds_one_orifice: >-
      count(each for each in outlets if each.kind == "orifice") == 1
      and all(each.kind == "orifice" or (given(each.crest_ft) and each.crest_ft >= hgl_ft) for each in outlets)
    takes_gutter_flow: >-
      kind in ["curb_inlet", "combination_inlet", "grate_inlet", "slotted_inlet"] if given(street)
      else given(kind) and kind in ["curb_inlet", "combination_inlet"]
    is_pipe_end: kind == "outfall" if given(kind) else not given(below) or below.group != "pipes"
  pipes:
    ends_in_the_open: not given(below) or below.group not in ["structures", "pipes"]
  ponds:
    # A foot allows for the stone under chambers. More than that must soak away, so its rate is asked for.
    traps_water: >-
      given(kind) and kind in ["dry_pond", "chambers"] and not given(normal_pool_ft) and given(start_ft) and start_ft - floor_ft > 1
    takes_infiltration: >-
      ((given(infiltration_in_per_hr) or traps_water) and infiltration_in_per_hr > 0) or
      ((given(kind) or not given(infiltration_in_per_hr)) and kind == "infiltration_basin")
    releases_the_site: >-
      leads_its_pool and ((status == "proposed" and not carries_offsite) or drains_the_site
                          or any(each.drains_the_site for each in pooled.ponds) or any(each.drains_the_site for each in pooled.structures))
    # Ponds at one level release as one, with any structure that holds their outlets.
    pooled_release_cfs: release_cfs if given(solver) else outflow_cfs
    pooled_peak_cfs: >-
      max(inflow_cfs, max((each.inflow_cfs for each in pooled.ponds), default=0),
          max((sum(basin.peak_cfs for basin in each.upstream.basins if basin.condition != "pre") for each in pooled.structures), default=0))
    filling_inflow_cuft: pooled_inflow_cuft if given(solver) else inflow_volume_cuft
    is_open_basin: kind in ["wet_pond", "dry_pond", "wetland", "infiltration_basin"]
    has_underdrain: "false"
    is_new_basin: status == "proposed" and is_open_basin
    holds_pool: given(normal_pool_ft) or kind in ["wet_pond", "wetland"]
  treatments:
    takes_infiltration: >-
      (given(infiltration_in_per_hr) and infiltration_in_per_hr > 0)
      or kind in ["infiltration_trench", "infiltration_basin", "dry_well"]
      or (kind in ["bioretention", "rain_garden", "porous_pavement", "dry_swale"]
          and not given(infiltration_in_per_hr) and not has_underdrain)
    is_open_basin: kind == "infiltration_basin"
    has_underdrain: given(underdrain_diameter_in) or given(underdrain_height_ft)
