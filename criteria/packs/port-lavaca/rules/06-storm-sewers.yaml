settings:
  min_lateral_in: {value: 15, label: Smallest lateral from one inlet}
  min_pipe_in: {value: 18, label: Smallest storm sewer}

terms:
  pipes, culverts:
    is_concrete: material in ["rcp", "rcb", "concrete"]
    is_steel: material in ["cmp", "steel"]
    is_metal: is_steel or material == "aluminum"
    is_plastic: material in ["hdpe", "pvc", "pp"]
    is_lasting: is_concrete or material == "aluminum" or (is_steel and details.coating == "asphalt_coated_aluminized")
    size_in: equivalent_diameter_in
    # A size that Table 6-1 lacks takes its rougher neighbor.
    least_metal_n: >-
      0.012 if details.corrugation == "lined"
      else 0.024 if details.corrugation == "annular_2_67"
      else 0.027 if details.corrugation == "annular_3"
      else (0.014 if size_in <= 18 else 0.016 if size_in <= 24 else 0.019 if size_in <= 36 else 0.020 if size_in <= 48 else 0.021)
      if details.corrugation == "helical_2_67"
      else (0.023 if size_in <= 54 else 0.024 if size_in <= 60 else 0.025 if size_in <= 66 else 0.026 if size_in <= 72 else 0.027)
      if details.corrugation == "helical_3"
      else (0.033 if size_in < 72 else 0.032 if size_in < 120 else 0.030 if size_in < 180 else 0.028)
  pipes:
    # A level pipe between two ponds keeps them at one level, and is no drain to be kept clean by its flow.
    is_equalizer: >-
      (count(pooled) > 0 or (given(source) and given(below) and source.group == "ponds" and below.group == "ponds"))
      and abs(slope_ftft) < 0.0005
    is_bridge: false
    is_lateral: >-
      source.group == "structures" and source.is_inlet and count(source.above.pipes) == 0 and length_ft < 50
    in_street: given(street) or (given(source.street) and given(below.street) and source.group == below.group)
    needs_easement: is_new and is_public and not in_street
    inside_width_in: barrels * (diameter_in if given(diameter_in) else span_in)
    is_outfall: >-
      given(below) and (given(below.kind) and below.kind == "outfall" if below.group == "structures" else below.group not in ["pipes", "culverts"])
    ends_buried: below.group == "ponds" and given(below.kind) and below.kind in ["underground_pipe", "vault", "chambers"]
    is_large_outfall: is_new and is_outfall and not ends_buried and size_in >= 36
    enters_channel: is_outfall and (below.group == "channels" or (below.group == "structures" and given(below.below) and below.below.group == "channels"))
    channel_bottom_ft: below.bottom_width_ft if below.group == "channels" else below.below.bottom_width_ft
    ends_works: is_outfall and leaves_works
    start_level_ft: hgl_down_ft
    bay_level_ft: 5
  structures:
    is_outfall: given(kind) and kind == "outfall"
    is_piped: not is_outfall and (count(above.pipes) > 0 or (given(below) and below.group == "pipes"))
    curb_top_ft: gutter_ft + street.curb_height_in / 12 if given(gutter_ft) and given(street.curb_height_in) else rim_ft
    sunk_ft: depression_in / 12 if given(depression_in) else 0
    throat_centre_ft: (throat_ft if given(throat_ft) or kind == "area_inlet" else gutter_ft - sunk_ft) + opening_height_in / 24
    ends_works: is_outfall and leaves_works and count(above.pipes) > 0
    start_level_ft: hgl_ft
    bay_level_ft: 5
  channels:
    ends_works: leaves_works
    start_level_ft: water_surface_down_ft
    bay_level_ft: 12 if design_storm == 100 else 5
  culverts:
    ends_works: leaves_works
    start_level_ft: tailwater_level_ft
    bay_level_ft: 12 if design_storm == 100 else 5
  structures, pipes, culverts, channels:
    into_bay: given(details.discharges_to) and details.discharges_to == "bay"

questions:
  - {name: discharges_to, for: [structures, pipes, culverts, channels], when: ends_works, type: choice,
     choices: [bay, channel, other], label: What it discharges to}
  - {name: coating, on_plans: true, for: [pipes, culverts], when: given(material) and is_steel, type: choice, shared: true,
     choices: [plain, asphalt_coated, asphalt_coated_aluminized], label: The steel pipe's coating}
  - {name: corrugation, for: [pipes, culverts], when: given(material) and is_metal, type: choice, shared: true,
     choices: [annular_2_67, helical_2_67, annular_3, helical_3, plate_6, lined], label: "The corrugation and its pitch in inches, or lined"}
  - {name: corrugated_inside, for: [pipes, culverts], when: given(material) and is_plastic, type: yes_no, shared: true,
     label: "Is the plastic pipe corrugated inside?"}
  - {name: location, on_plans: true, for: pipes, when: needs_easement, type: choice, choices: [right_of_way, easement], shared: true,
     label: Where sewers outside a street's pavement lie}
  - {name: easement_width_ft, on_plans: true, for: pipes, when: needs_easement and details.location == "easement", shared: true,
     label: Easement width}
  - {name: bend_radius_ft, for: pipes, optional: true, label: "The radius of its turn, if that is a curve and not a structure"}
  - {name: crown_ft, for: structures, when: on_street and not street.is_curbed, minimum: null,
     label: Elevation of the street's crown beside it}
  - {name: outfall_angle_deg, for: pipes, when: is_new and enters_channel, optional: true, label: The angle at which it meets the channel}
  - {name: protection, for: pipes, when: is_large_outfall, type: choice, choices: [rock, rubble, concrete, none],
     label: Erosion protection at its outlet}
  - {name: protection_length_ft, on_plans: true, for: pipes, when: is_large_outfall, label: Length of the protection}
  - {name: protection_width_ft, on_plans: true, for: pipes, when: is_large_outfall, label: Width of the protection}
  - {name: protection_top_ft, on_plans: true, for: pipes, when: is_large_outfall and enters_channel, minimum: null,
     label: Elevation that the protection reaches on the far bank}

rules:
  - {id: PL-6.2.0-a, section: 6.2.0, for: pipes, when: upstream_diameter_in > 0, title: No pipe is smaller than one that feeds it,
     value: size_in * sqrt(barrels), unit: in, at_least: upstream_diameter_in, what: the size}
  - id: PL-6.2.0-b
    section: 6.2.0
    force: should
    checklist: C04
    title: Soffits match where the size changes
    for: structures
    when: given(below) and below.group == "pipes" and any(pipe.size_in != below.size_in for pipe in above.pipes)
    value: soffit_drop_ft
    at_least: -0.05
  - {id: PL-6.2.0-c, section: 6.2.0, for: pipes, when: given(below) and not is_outfall and below.group != "culverts" and (below.group == "pipes" or (given(below.below) and below.below.group == "pipes")),
     title: Pipes meet at no more than 90 degrees, value: floor(turn_deg + 0.5), unit: °, at_most: 90, what: the turn at the lower end}
  - id: PL-6.2.0-g
    section: 6.2.0
    title: Sewers run full, with the grade line at or above the soffit
    for: pipes
    when: not is_equalizer
    storms: design
    value: hgl_above_soffit_ft
    at_least: 0
    what: the grade line's height above the soffit
    advice: Lower the pipe, or make it smaller. The grade line above it has been started again from its soffit.
    follows: {PL-6.2.0-g: downstream}
  - {id: PL-6.2.1-a, also: PL-6.2.1-c, section: 6.2.1, for: pipes, when: is_public, require: is_lasting,
     title: "Public sewers are concrete, aluminum or asphalt-coated aluminized steel",
     message: "{element} is not reinforced concrete, corrugated aluminum or asphalt-coated aluminized steel."}
  - {id: PL-6.2.1-b, section: 6.2.1, for: pipes, when: is_public and is_steel, title: Steel pipe lies no lower than elevation 3.0,
     value: "min(invert_up_ft, invert_down_ft)", unit: ft, at_least: 3, what: the lowest invert}
  - {id: PL-6.2.2-a, section: 6.2.2, for: pipes, when: given(is_lateral) and is_lateral, follows: {PL-6.2.2-b: element},
     title: A short lateral from one inlet is at least 15 in,
     value: size_in, at_least: min_lateral_in, what: "{element}"}
  - {id: PL-6.2.2-b, section: 6.2.2, for: pipes, title: Sewers are at least 18 in,
     value: size_in, at_least: min_pipe_in, unless: is_lateral and size_in >= min_lateral_in, what: "{element}"}
  - {id: PL-6.2.3-a, section: 6.2.3, for: pipes, when: not is_equalizer, storms: design, title: Velocity is at least 2 ft/s,
     value: velocity_fps, at_least: 2}
  - {id: PL-6.2.3-b, section: 6.2.3, for: pipes, storms: design, title: Velocity is no more than 10 ft/s, value: velocity_fps, at_most: 10}
  - {id: PL-6.2.4-a, section: 6.2.4, for: pipes, when: not is_equalizer, title: Sewers fall at least 0.10%,
     value: slope_ftft * 100, unit: "%", at_least: 0.1, what: the slope}
  - id: PL-6.2.5-b
    section: 6.2.5
    title: An outlet lower than the bay's design level says what it discharges to
    for: [structures, pipes, culverts, channels]
    checklist: C04
    storms: design
    when: ends_works and given(start_level_ft) and start_level_ft < bay_level_ft
    require: known(details.discharges_to)
  - id: PL-6.2.5-b.2
    also: PL-6.2.5-b
    section: 6.2.5
    title: Elevations at the bay are on the manual's datum, NGVD 1929
    for: [structures, pipes, culverts, channels]
    checklist: C04
    when: into_bay
    require: mentions(project.vertical_datum, ["NGVD", "NGVD29", "NGVD1929", "MSL"])
    refer: true
    message: The bay's level at {element} is on NGVD 1929, and the design is on another datum.
  - {id: PL-6.2.5-g, section: 6.2.5, checklist: C04, for: structures, when: is_piped and (on_street or in_gutter) and street.is_curbed, storms: design,
     title: The grade line is 6 in below the top of curb, value: hgl_ft, at_most: curb_top_ft - 0.5,
     follows: {PL-6.2.5-i: element, PL-6.2.5-g: downstream}}
  - {id: PL-6.2.5-h, section: 6.2.5, checklist: C04, for: structures, when: is_piped and on_street and not street.is_curbed, storms: design,
     title: The grade line is 6 in below a strip-paved street's crown, value: hgl_ft, at_most: details.crown_ft - 0.5}
  - {id: PL-6.2.5-i, section: 6.2.5, checklist: C04, for: structures, when: is_piped and has_throat, storms: design,
     title: The grade line is no higher than a throat's center, value: hgl_ft, at_most: throat_centre_ft,
     follows: {PL-6.2.5-i: downstream}}
  - {id: PL-6.2.5-j, section: 6.2.5, checklist: C04, for: structures, when: is_piped and has_grate, storms: design,
     title: The grade line is no higher than a grate, value: hgl_ft,
     at_most: gutter_ft - sunk_ft if given(gutter_ft) or kind == "combination_inlet" else rim_ft}
  - {id: PL-6.2.5-k, section: 6.2.5, checklist: C04, for: structures, when: is_piped, storms: design,
     title: The grade line is no higher than the ground, value: hgl_ft,
     at_most: rim_ft if given(rim_ft) and has_throat else lowest_opening_ft,
     follows: {PL-6.2.5-i: element, PL-6.2.5-j: element, PL-6.2.5-k: downstream}}
  - id: PL-6.2.6-b
    also: [PL-6.2.6-c, PL-6.2.6-d]
    section: 6.2.6
    title: A sewer's easement suits its width
    for: pipes
    when: is_new and is_public and not (given(details.location) and details.location == "right_of_way")
    unless: in_street
    value: details.easement_width_ft if details.location == "easement" else 0
    what: the easement width
    unit: ft
    at_least: 15 if inside_width_in <= 48 else 20 if inside_width_in <= 72 else 10 + inside_width_in / 6
  - {id: PL-6.4.1-b, section: 6.4.1, for: [pipes, culverts], when: not is_bridge and is_concrete,
     title: Concrete has a roughness of at least 0.012, value: n, at_least: 0.012, what: the roughness}
  - {id: PL-6.4.1-c, also: [PL-6.4.1-d, PL-6.4.1-e], section: 6.4.1, for: [pipes, culverts], when: given(material) and is_metal,
     title: Metal pipe has the roughness of Table 6-1, value: n, at_least: least_metal_n, what: the roughness}
  - {id: PL-6.4.1-f, section: 6.4.1, for: [pipes, culverts], when: given(material) and is_plastic,
     title: Plastic pipe has the roughness of Table 6-1, value: n, at_least: 0.020 if details.corrugated_inside else 0.011, what: the roughness}
  - {id: PL-6.5.0-c, section: 6.5.0, force: should, for: pipes, when: given(details.outfall_angle_deg),
     title: An outfall meets its channel at no more than 90 degrees, value: details.outfall_angle_deg, at_most: 90}
  - {id: PL-6.5.0-e, section: 6.5.0, for: pipes, when: is_large_outfall, title: An outfall of 36 in or more is protected,
     value: details.protection, one_of: [rock, rubble, concrete]}
  - {id: PL-6.5.0-g, section: 6.5.0, for: pipes, when: is_large_outfall, title: The protection is 3 ft wider than the pipe,
     value: details.protection_width_ft, at_least: inside_width_in / 12 + 3, follows: {PL-6.5.0-e: element}}
  - {id: PL-6.5.0-h, section: 6.5.0, for: pipes, when: is_large_outfall, storms: design, title: The protection is 0.75 DV long,
     value: details.protection_length_ft, at_least: protection_needed_ft, follows: {PL-6.5.0-e: element}}
  - {id: PL-6.5.0-i, section: 6.5.0, for: pipes, storms: design, title: In a narrow channel the protection climbs the far bank,
     when: is_large_outfall and enters_channel and channel_bottom_ft < protection_needed_ft,
     value: details.protection_top_ft, at_least: invert_down_ft + height_ft, limit_is: the top of the pipe, follows: {PL-6.5.0-e: element}}
