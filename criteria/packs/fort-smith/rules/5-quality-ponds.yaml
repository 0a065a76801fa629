# Forebays (5.2.5.1), ponds that treat (5.2.6) and wetlands (5.3).
terms:
  ponds:
    is_quality_pond: given(kind) and (kind in ["wet_pond", "wetland"] or is_substandard) and project.needs_treatment
    # A pool that holds the whole volume has no release time to meet, unless the site counts on the storage above it.
    releases_slowly: >-
      is_quality_pond and given(extended_detention_ft) and (kind == "dry_pond" or pool_cuft < design_wqv_cuft
      or project.treatment_capacity_cuft - extended_detention_cuft < project.net_wqv_cuft)
    has_inlets: is_new_open_pond and is_piped
    is_new_wetland: is_new and kind == "wetland"
    is_pretreated_above: >-
      count(above) + count(pooled.ponds) > 0 and count(above) == count(above.ponds) + count(above.treatments)
      + count(pipe for pipe in above.pipes if count(pipe.pooled) > 0 and given(pipe.source) and pipe.source.group == "ponds")
    pools_beside_cuft: sum(each.pool_cuft for each in pooled.ponds if each.kind in ["wet_pond", "wetland"])
    has_smallest_orifice: any(each.kind == "orifice" and each.diameter_in <= 3 for each in outlets)
    near_wetland: is_new_wetland and setback_applies
  buildings:
    near_wetland: given(beside) and beside.group == "ponds" and beside.kind == "wetland"

questions:
  - {name: wetland_type, for: ponds, when: is_new_wetland, type: choice,
     choices: [shallow_marsh, extended_detention, pond_wetland, pocket], label: Type of wetland}
  - {name: flow_path_ft, for: ponds, when: is_new_wetland and length_ft < 2 * width_ft, label: Length of the flow path from inlet to outlet}
  - {name: micropool_depth_ft, on_plans: true, for: ponds, when: is_new_wetland, label: Depth of the micropool at the outlet (0 if it has none)}
  - {name: rock_bed_stone_in, for: ponds, when: is_new_wetland, optional: true, label: "Size of the stone in the rock bed, if there is one"}

rules:
  - id: FS-5.2.3-d
    section: 5.2.3
    title: Extended detention leaves through the low-flow outlet alone
    for: ponds
    when: releases_slowly
    value: extended_detention_ft
    at_most: overflow_level_ft
    what: the top of the extended detention in {element}
    limit_is: the next outlet
  - id: FS-5.2.5.1-a
    section: 5.2.5.1
    title: An inlet that brings 10% of the inflow has a forebay
    for: ponds
    when: has_inlets
    storms: 100
    value: bare_inlet_pct
    less_than: 10
    what: the share of {element}'s inflow through an inlet with no forebay
  - id: FS-5.2.6.1-a
    also: FS-5.3.3-a
    section: 5.2.6.1
    title: A pond that treats has a forebay, or pretreatment above it
    for: ponds
    when: is_quality_pond or is_new_wetland
    value: forebay_cuft
    more_than: 0
    unless: is_pretreated_above and kind != "wetland"
    follows: {FS-5.2.5.1-a: element}
  - id: FS-5.2.6.1-b
    section: 5.2.6.1
    title: A forebay is 4 to 6 ft deep
    for: ponds.forebays
    when: (is_quality_pond or is_new_wetland) and not (given(volume_cuft) and volume_cuft == 0)
    value: depth_ft
    at_least: 4
    at_most: 6
  - id: FS-5.2.6.1-c
    section: 5.2.6.1
    title: Forebays hold 0.1 in over the impervious area
    for: ponds
    when: is_quality_pond or is_new_wetland
    value: forebay_cuft
    at_least: first_flush_cuft
    unless: is_pretreated_above and kind != "wetland"
    follows: {FS-5.2.6.1-a: element}
  - id: FS-5.2.6.2-a
    section: 5.2.6.2
    title: The pool and the extended detention hold the water quality volume
    for: ponds
    when: is_quality_pond and is_accepted
    value: treatment_capacity_cuft
    at_least: design_wqv_cuft
    unless: is_treated_below
    waiver: pools_beside_cuft > 0 and treatment_capacity_cuft + pools_beside_cuft >= design_wqv_cuft
    waiver_is: The pool beside it would make up the rest, but water may pass that by. The reviewer decides whether it counts.
    what: the volume of pool and extended detention in {element}
    limit_is: the water quality volume that reaches it
  - id: FS-5.2.6.2-b
    section: 5.2.6.2
    title: Extended detention is released over 24 to 72 hours
    for: ponds
    when: releases_slowly
    value: release_time_hr
    at_least: 24
    at_most: 72
    # On a small site, even the smallest orifice that 5.2.3 allows is too quick.
    waiver: release_time_hr < 24 and has_smallest_orifice and extended_detention_ft <= overflow_level_ft
    what: the time that {element} takes to release its extended detention
    follows: {FS-5.2.3-d: element}
  - id: FS-5.2.6.2-d
    section: 5.2.6.2
    title: A micropool holds 0.1 in over the impervious area
    for: ponds
    when: releases_slowly and kind == "wet_pond"
    value: pool_cuft
    at_least: first_flush_cuft

  - {id: FS-5.3.2-a, section: 5.3.2, for: ponds, when: is_new_wetland, title: A wetland's flow path is at least twice its width,
     value: (details.flow_path_ft if given(details.flow_path_ft) or length_ft < 2 * width_ft else length_ft) / width_ft,
     unit: "", at_least: 2, what: the ratio of flow path to width}
  - {id: FS-5.3.3-c, also: FS-5.3.3-b, section: 5.3.3, for: ponds, when: is_new_wetland,
     title: A wetland has a micropool 3 to 6 ft deep at its outlet, value: details.micropool_depth_ft, at_least: 3, at_most: 6}
  - id: FS-5.3.4-a
    section: 5.3.4
    title: A wetland covers 1% of its drainage area, and a shallow marsh 1.5%
    for: ponds
    when: is_new_wetland
    value: 100 * pool_area_sqft / (drainage_area_ac * 43560)
    unit: "%"
    at_least: 1.5 if details.wetland_type == "shallow_marsh" else 1
    what: the share of its drainage area that {element} covers
  - {id: FS-5.3.4-b, section: 5.3.4, for: ponds, when: is_new_wetland,
     title: A quarter of the water quality volume is in zones deeper than 4 ft, value: deep_water_cuft, at_least: 0.25 * design_wqv_cuft}
  - {id: FS-5.3.4-c, section: 5.3.4, force: should, for: ponds, when: is_new_wetland,
     title: 35% of a wetland is 6 in deep or less, value: high_marsh_pct, at_least: 35, what: "the share of {element} that is 6 in deep or less"}
  - {id: FS-5.3.4-d, section: 5.3.4, for: ponds, when: is_new_wetland,
     title: 65% of a wetland is less than 18 in deep, value: marsh_pct, at_least: 65, what: "the share of {element} that is less than 18 in deep"}
  - {id: FS-5.3.4-e, section: 5.3.4, for: ponds, when: is_new_wetland and given(extended_detention_ft),
     title: Extended detention is no more than half a wetland's water quality volume,
     value: extended_detention_cuft, at_most: 0.5 * design_wqv_cuft}
  - {id: FS-5.3.4-f, section: 5.3.4, for: ponds, when: is_new_wetland and given(extended_detention_ft),
     title: Extended detention rises no more than 3 ft above a wetland's pool,
     value: extended_detention_ft - normal_pool_ft, at_most: 3, what: the height of the extended detention}
  - {id: FS-5.3.4-g, section: 5.3.4, force: should, for: ponds, when: is_new_wetland and given(details.rock_bed_stone_in),
     title: A rock bed's stone is 1 to 3 in, value: details.rock_bed_stone_in, at_least: 1, at_most: 3}
  - {id: FS-5.3.5-d, section: 5.3.5, checklist: R09, for: [buildings, ponds], when: near_wetland, involves: pond_concerned,
     title: Structures stand 40 ft from a wetland's highest water, value: setback_ft, at_least: 40}
