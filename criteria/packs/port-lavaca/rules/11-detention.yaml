settings:
  max_modified_rational_ac: {value: 100, label: Area from which the Modified Rational Method may not be used}

terms:
  ponds:
    in_series: count(upstream.ponds) + count(downstream.ponds) + count(pooled.ponds) > 0
    ponds_level_above: count(each for each in upstream.ponds if any(other.id == each.id for other in pooled.ponds))
    beyond_modified_rational: carries_offsite or in_series or drainage_area_ac >= max_modified_rational_ac
    on_rational: >-
      known(drainage_area_ac) and all(basin.method_used == "rational" for basin in upstream.basins if basin.condition != "pre")
      and all(all(basin.method_used == "rational" for basin in each.upstream.basins if basin.condition != "pre") for each in pooled)
    # A structure's outlets release water that never entered it, so its own inflow and outflow are only shares.
    is_beside_the_line: >-
      not given(outlets) and any(any(basin.condition != "pre" and count(basin.downstream.ponds) == 0 for basin in each.upstream.basins)
      for each in pooled.structures)
    is_simple: on_rational and not beyond_modified_rational and not is_beside_the_line
    is_retention: given(details.retention) and details.retention
    is_improved: given(details.downstream_improved) and details.downstream_improved
    pumps: sum(outlet.count for outlet in outlets if outlet.kind == "pump") if given(outlets) else 0
    is_open: status == "proposed" and not given(cells) and not (given(kind) and kind in ["parking_lot", "rooftop", "underground_pipe", "vault", "chambers"])

questions:
  - {name: retention, for: ponds, type: yes_no, optional: true, label: "Does it hold all its inflow until the storm has passed?"}
  - {name: downstream_improved, for: ponds, type: yes_no, optional: true, label: "Is the system below being improved to take more flow?"}
  - {name: downstream_capacity_cfs, for: ponds, optional: true, label: Capacity of the system below for this development}
  - {name: pumping_rate_cfs, for: ponds, when: pumps > 0, label: The station's design flow}
  - {name: emergency_power, for: ponds, when: pumps > 0, type: yes_no, label: "Have the pumps emergency power?"}
  - {name: lining, for: ponds, when: is_open, type: choice, choices: [earth, concrete], label: The lining of its slopes}

rules:
  - {id: PL-11.1.0-a, section: 11.1.0, force: should, for: design_points, when: not detained, storms: design,
     title: Development without storage does not raise the peak, value: post_cfs, at_most: pre_cfs,
     what: "the peak at {element} after development", limit_is: the peak before development,
     advice: "Provide storage, or show that the system below takes the flow."}
  - {id: PL-11.3.1-a, also: [PL-11.3.1-c, PL-11.3.1-d], section: 11.3.1, for: ponds, when: is_simple and not is_retention, storms: design,
     title: The pond holds the Modified Rational storage, value: usable_cuft, at_least: estimated_storage_cuft, what: the storage}
  - {id: PL-11.3.1-a.2, also: PL-11.3.1-a, section: 11.3.1, for: ponds, when: not is_retention, storms: design, require: not overtops,
     title: The routed design storm stays in the pond, follows: {PL-11.3.1-a: element},
     message: "Routed through its own outlets, {element} rises above its top or its table{in_storm}."}
  - {id: PL-11.3.1-a.3, also: PL-11.3.1-a, section: 11.3.1, for: ponds, when: is_beside_the_line and on_rational, require: "false",
     refer: true, title: A tank beside the line holds the Modified Rational storage,
     message: "Only part of the site's water enters {element}, so Outfall routes it but does not size it by the Modified Rational Method. The reviewer decides whether the routing serves."}
  - {id: PL-11.3.1-b, section: 11.3.1, for: ponds, when: is_retention, storms: design, provisional: true,
     title: A retention pond holds its whole inflow, value: usable_cuft, at_least: retention_cuft, what: the storage}
  - {id: PL-11.3.1-e, section: 11.3.1, for: design_points, storms: design,
     when: any(pond.is_improved or given(pond.details.downstream_capacity_cfs) for pond in upstream.ponds),
     title: The release is within the capacity of the system below, value: post_cfs, follows: {PL-11.3.1-f: upstream},
     at_most: min(pond.details.downstream_capacity_cfs for pond in upstream.ponds if pond.is_improved or given(pond.details.downstream_capacity_cfs))}
  - {id: PL-11.3.1-f, also: PL-11.3.1-j, section: 11.3.1, for: ponds, when: is_simple and not is_retention, storms: design,
     title: The release is within the allowed peak less the bypass, value: outflow_cfs, at_most: allowable_release_cfs}
  - id: PL-11.3.1-f.2
    also: PL-11.3.1-f
    section: 11.3.1
    title: The detained peak is no more than the undeveloped one
    for: design_points
    when: any(pond.is_retention or not pond.is_simple for pond in upstream.ponds) and not any(pond.is_improved for pond in upstream.ponds)
    storms: design
    value: post_cfs
    at_most: pre_cfs
  - {id: PL-11.3.1-f.3, also: PL-11.3.1-f, section: 11.3.1, for: ponds, when: not is_retention and not is_simple,
     title: A pond drains to a design point,
     require: count(downstream.design_points) > 0 or (known(below) and all(known(each.below) for each in downstream))}
  - {id: PL-11.3.1-g, section: 11.3.1, for: ponds, when: on_rational, title: The Modified Rational Method serves less than 100 acres,
     value: drainage_area_ac, less_than: max_modified_rational_ac, advice: Use a hydrograph method.}
  - {id: PL-11.3.1-h, section: 11.3.1, for: ponds, when: on_rational, require: not carries_offsite,
     title: Off-site flow goes around a Modified Rational pond,
     message: "Off-site flow enters {element}, so it needs a hydrograph method and not the Modified Rational."}
  - {id: PL-11.3.1-i, section: 11.3.1, for: ponds, when: on_rational, require: count(upstream.ponds) == ponds_level_above,
     title: The Modified Rational Method is not used for ponds in series,
     message: "Another pond drains to {element}, so they need a hydrograph method and not the Modified Rational."}
  - {id: PL-11.3.1-i.2, also: PL-11.3.1-i, section: 11.3.1, for: ponds, when: count(pooled.ponds) > 0 and leads_its_pool and on_rational,
     require: "false", refer: true, title: Ponds on an equalizer pipe act as one under the Modified Rational Method,
     message: "An equalizer pipe joins {element} to another pond. The reviewer decides whether they are one pond, or a series that needs a hydrograph method."}
  - {id: PL-11.3.2-d, section: 11.3.2, for: ponds, when: beyond_modified_rational and leaves_works and not is_retention, storms: design,
     title: The outlet is rated against the receiving channel's level, require: known(tailwater_ft) or known(below.tailwater_ft)}
  - {id: PL-11.4.0-c, section: 11.4.0, for: ponds, when: pumps > 0, title: A pumped pond has at least two pumps,
     value: pumps, at_least: 2, what: the number of pumps}
  - {id: PL-11.4.0-d, section: 11.4.0, for: ponds, when: pumps > 1, title: The station meets its design flow with a pump out of service,
     value: firm_pumping_cfs, at_least: details.pumping_rate_cfs}
  - {id: PL-11.4.0-h, section: 11.4.0, for: ponds, when: pumps > 0, storms: design,
     require: details.emergency_power or usable_cuft >= retention_cuft, title: "A pumped pond has emergency power, or is safe without it",
     message: "{element} has no emergency power, and cannot hold its whole inflow{in_storm}."}
  - {id: PL-11.5.0-b, section: 11.5.0, for: ponds, when: is_open, title: "Earth slopes are 3:1 or flatter",
     value: side_slope_h_per_v, at_least: 3, unless: details.lining == "concrete"}
  - {id: PL-11.5.0-c, section: 11.5.0, for: ponds, when: is_open, title: "No pond slope is steeper than 2:1",
     value: side_slope_h_per_v, at_least: 2, follows: {PL-11.5.0-b: element}}
