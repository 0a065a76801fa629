terms:
  treatments:
    is_strip: kind == "filter_strip"
    is_spreader: given(details.diversion_spreader) and details.diversion_spreader

questions:
  - {name: inlet_protection, for: structures, optional: true, type: choice, choices: [fabric, gravel, other], label: Protection during construction}
  - {name: diversion_spreader, for: treatments, when: kind == "other", optional: true, type: yes_no, label: It is a level spreader at the end of a diversion}

rules:
  - id: IN-9.2.4-b
    section: 9.2.4
    checklist: R07
    force: should
    title: A protected inlet serves less than an acre
    for: structures
    when: given(details.inlet_protection)
    value: sum(basin.area_ac for basin in above.basins if basin.condition != "pre")
    less_than: 1
    what: the area that drains to {element}
  - id: IN-9.2.4-c
    section: 9.2.4
    checklist: R07
    force: should
    title: Fabric protection takes no more than 1 cfs
    for: structures
    when: given(details.inlet_protection) and details.inlet_protection == "fabric"
    storms: design
    value: approach_cfs
    at_most: 1
  - id: IN-9.3.1-c
    also: [IN-9.3.1-b, IN-9.3.1-e, IN-9.3.1-g]
    section: 9.3.1
    force: should
    title: A level spreader is deep enough for its flow
    for: treatments
    checklist: R07
    when: is_spreader
    storms: 10
    value: height_ft
    at_least: 0.5 if flow_cfs <= 10 else 0.6 if flow_cfs <= 20 else 0.7
    what: the depth
  - id: IN-9.3.1-d
    also: [IN-9.3.1-f, IN-9.3.1-h]
    section: 9.3.1
    force: should
    title: A level spreader is long enough for its flow
    for: treatments
    checklist: R07
    when: is_spreader
    storms: 10
    value: length_ft
    at_least: 10 if flow_cfs <= 10 else 20 if flow_cfs <= 20 else 30
  - id: IN-9.3.1-h.2
    also: IN-9.3.1-h
    section: 9.3.1
    force: should
    title: A level spreader takes no more than 30 cfs
    for: treatments
    checklist: R07
    when: is_spreader
    storms: 10
    value: flow_cfs
    at_most: 30
  - id: IN-9.3.2-b
    section: 9.3.2
    force: should
    title: A filter strip falls no more than 15%
    for: treatments
    checklist: R07
    when: is_strip
    value: slope_ftft
    at_most: 0.15
  - id: IN-9.3.2-c
    section: 9.3.2
    force: should
    title: A filter strip serves no more than 5 acres
    for: treatments
    checklist: R07
    when: is_strip
    value: drainage_area_ac
    at_most: 5
  - id: IN-9.3.3-a
    section: 9.3.3
    force: should
    title: A water quality inlet serves no more than an acre
    for: treatments
    checklist: R07
    when: kind == "water_quality_inlet"
    value: drainage_area_ac
    at_most: 1
