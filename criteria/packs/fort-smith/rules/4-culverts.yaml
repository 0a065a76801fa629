settings:
  road_freeboard_ft: {value: 1, label: Road or curb above a culvert's headwater}

rules:
  - &headwater
    id: FS-4.2-a
    section: 4.2
    title: Headwater stays 1 ft below the road or its curb
    for: culverts
    storms: design
    value: freeboard_ft
    at_least: road_freeboard_ft
    what: the road's height above the headwater of {element}
    follows: {FS-4.2-c: element, FS-4.2-d: element, FS-4.2-e: element}
  - <<: *headwater
    id: FS-4.2-a.2
    also: FS-4.2-a
    force: should
    title: A boulevard's culvert also passes the 50-year storm
    when: given(street.classification) and street.classification == "boulevard"
    storms: 50
    follows: {FS-4.2-a: element}
  - {id: FS-4.2-c, section: 4.2, for: culverts, when: not given(shape) or shape == "circular",
     title: Round culverts are at least 15 in, value: size_in, at_least: min_pipe_in, what: "{element}"}
  - {id: FS-4.2-d, section: 4.2, for: culverts, when: 'given(shape) and shape in ["arch", "elliptical"]',
     title: Arch and elliptical culverts equal at least a 15-in pipe, value: size_in, at_least: min_pipe_in, what: the equivalent size}
  - {id: FS-4.2-e, section: 4.2, for: culverts, when: is_box,
     title: Box culverts are at least 4 ft by 4 ft, value: size_in, at_least: min_box_in, what: the shorter side}
  - id: FS-4.2-f
    section: 4.2
    title: Culverts have at least 12 in of cover
    for: culverts
    value: cover_ft * 12
    unit: in
    at_least: min_cover_in
    unless: carries_traffic
    what: the cover over {element}
  - id: FS-4.2-g
    section: 4.2
    title: Under a road, a culvert's top is 6 in below the pavement's base
    for: culverts
    when: status == "proposed" and place == "street"
    value: cover_ft * 12 - details.pavement_depth_in
    unit: in
    at_least: 6
    unless: carries_traffic
    what: the clearance from the pavement's base to {element}
    follows: {FS-4.2-f: element}
  - {id: FS-4.2-h, section: 4.2, for: culverts, when: not is_box, require: is_reinforced_concrete,
     title: "Pipe culverts are reinforced concrete, Class III or stronger",
     message: "{element} is not reinforced concrete of Class III or stronger."}
  - {id: FS-4.2-i, section: 4.2, for: culverts, when: is_box,
     title: Box culverts are reinforced concrete, value: material, one_of: [rcb, rcp, concrete]}
  - {id: FS-4.2-j, section: 4.2, for: culverts, title: Each end of a culvert has a concrete end structure,
     value: end_treatment, one_of: [headwall, endwall, wingwalls, slope_wall, flared_end]}
  - id: FS-4.2-o
    section: 4.2
    title: An outlet onto earth at more than 6 ft/s has an energy dissipator
    for: culverts
    storms: design
    value: outlet_velocity_fps
    at_most: erosive_velocity_fps
    met_by: dissipator
    unless: not onto_earth
    advice: It discharges onto earth, and has no energy dissipator.
  - {id: FS-4.3.1-b.2, also: FS-4.3.1-b, section: 4.3.1, force: should, for: culverts, when: is_concrete_with_n,
     title: A concrete culvert's n is no lower than that of the manual's charts, value: n, at_least: min_concrete_n,
     what: the roughness, advice: A lower n understates the headwater.}
  - {id: FS-4.3.1-a, section: 4.3.1, force: should, for: culverts, when: given(input.entrance_loss),
     title: The entrance loss coefficient is that of Table 4B-1, value: input.entrance_loss, at_least: table_entrance_loss}
