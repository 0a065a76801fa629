settings:
  min_pipe_in: {value: 15, label: Smallest storm sewer}
  hdpe_n: {value: 0.020, label: "Roughness of HDPE pipe, even with a smooth bore"}

tables:
  pipe_n: {rcp: 0.013, rcb: 0.013, concrete: 0.013, pvc: 0.010, cmp: 0.024}  # Table 2D-2.01
  small_lines:
    subdrain: {size_in: 6, slope_pct: 0.5}
    footing_drain: {size_in: 8, slope_pct: 0}
    building_stub: {size_in: 4, slope_pct: 1}

terms:
  pipes:
    serves_as: details.use if given(details.use) else "storm_sewer"
    is_sewer: serves_as == "storm_sewer"
    # A level pipe between two ponds keeps them at one level, and is no drain to be kept clean by its flow.
    is_equalizer: >-
      (count(pooled) > 0 or (given(source) and given(below) and source.group == "ponds" and below.group == "ponds"))
      and abs(slope_ftft) < 0.0005
    in_street: given(street) or (given(source.street) and given(below.street))
    place: details.location if given(details.location) or not in_street else "under_pavement"
    is_cross_run: >-
      in_street and given(source.in_gutter) and given(below.in_gutter) and source.in_gutter and below.in_gutter
      and source.street == below.street and length_ft <= 1.5 * source.street.width_ft
    is_curved: given(details.curve_radius_ft) or given(details.curve_deg)
    footing_drain_cfs: >-
      (5 * min(details.footing_drain_houses, 50) + 2.5 * max(details.footing_drain_houses - 50, 0)) / 448.83
    is_pipe_outfall: is_outfall
    end_structure: details.end_treatment
    has_dissipator: details.dissipator
    outfall_size_in: equivalent_diameter_in
    outfall_velocity_fps: velocity_fps
    outfall_supercritical: supercritical_outlet
    beside_water_main: given(details.water_main_gap_ft)
    of_water_main_material: given(details.water_main_material) and details.water_main_material
  structures:
    is_pipe_outfall: count(above.pipes) > 0 and is_outfall
    end_structure: end_treatment
    has_dissipator: dissipator
    outfall_size_in: max(pipe.equivalent_diameter_in for pipe in above.pipes)
    outfall_velocity_fps: max(pipe.velocity_fps for pipe in above.pipes)
    outfall_supercritical: any(pipe.supercritical_outlet for pipe in above.pipes)
  culverts:
    is_pipe_outfall: true
    has_dissipator: dissipator
    outfall_velocity_fps: outlet_velocity_fps
  structures, pipes:
    protection: '"none" if given(has_dissipator) and not has_dissipator else details.outlet_protection'
  structures, pipes, culverts:
    into_channel: given(below) and below.group == "channels"
    receiving_fps: below.permissible_fps if into_channel else ground_fps[details.receiving_ground].clear_water

questions:
  - {name: use, for: pipes, type: choice, choices: [storm_sewer, subdrain, footing_drain, building_stub], optional: true, label: "What it is, if not a storm sewer"}
  - name: location
    on_plans: true
    for: pipes
    when: status == "proposed" and not in_street
    type: choice
    choices: [under_pavement, right_of_way, easement, private_land]
    shared: true
    label: Where it lies
  - {name: slab_in, on_plans: true, for: pipes, when: place == "under_pavement", shared: true, label: Thickness of the pavement's slab}
  - {name: easement_width_ft, on_plans: true, for: pipes, when: place == "easement", label: Width of the easement}
  - {name: footing_drain_houses, for: pipes, optional: true, label: Number of houses whose footing drains it carries}
  - {name: curve_radius_ft, for: pipes, optional: true, label: "Radius, if the run is curved"}
  - {name: curve_deg, for: pipes, when: is_curved, label: Angle through which the run curves}
  - {name: cone_deg, for: pipes, when: given(below) and below.group == "pipes", label: Angle of the cone where it widens into the next pipe}
  - {name: water_main_gap_ft, for: pipes, optional: true, label: "Clear distance to a parallel water main, if there is one"}
  - {name: below_water_main_in, on_plans: true, for: pipes, when: beside_water_main and details.water_main_gap_ft < 10, minimum: null, label: Depth of its top below the parallel main}
  - {name: crossing_clearance_in, for: pipes, optional: true, minimum: null, label: "Clear gap below a water main that it crosses (negative if above)"}
  - {name: water_main_material, for: pipes, when: beside_water_main or given(details.crossing_clearance_in), type: yes_no, optional: true,
     label: "Is it of water main material, or at a crossing gasketed concrete?"}
  - {name: end_treatment, for: pipes, when: is_outfall, type: choice, choices: [flared_end, headwall, mitered, projecting], label: How the pipe ends}
  - {name: dissipator, for: pipes, when: is_outfall, type: yes_no, label: "Does its end have riprap or another energy dissipator?"}
  - {name: outlet_protection, for: [structures, pipes], when: is_pipe_outfall, type: choice, choices: [none, riprap, stilling_basin],
     label: "What protects the outlet (riprap with a footing, or a stilling basin or other built dissipator)"}
  - {name: apron, on_plans: true, for: [structures, pipes], when: is_pipe_outfall and outfall_size_in >= 18, type: choice, choices: [plain, guard, footing, guard_and_footing],
     label: What the apron has}
  - name: receiving_ground
    for: [structures, pipes, culverts]
    when: is_pipe_outfall and not into_channel and not has_dissipator
    type: choice
    choices: [fine_sand, sandy_loam, silt_loam, firm_loam, volcanic_ash, fine_gravel, stiff_clay, loam_to_cobbles, silt_to_cobbles,
              alluvial_silt, colloidal_silt, coarse_gravel, cobbles, shale, mat, riprap]
    label: The ground onto which it discharges

rules:
  - id: IA-2D-2-a
    also: [IA-2A-3-j, IA-2A-3-k]
    section: 2D-2 C.2-3
    force: should
    title: Sewers carry the minor storm by gravity
    for: pipes
    when: is_sewer and not is_equalizer
    storms: design
    value: flow_cfs
    at_most: capacity_cfs
    what: the flow in {element}
    limit_is: its capacity flowing full
    follows: {IA-2D-1-r: element}
  - id: IA-2D-2-e
    section: 2D-2 E
    force: should
    title: The minor storm does not surcharge the sewer
    for: pipes
    when: is_sewer
    storms: design
    value: max(hgl_up_ft - invert_up_ft, hgl_down_ft - invert_down_ft)
    unit: ft
    at_most: height_ft
    what: the grade line's height above the invert of {element}
    limit_is: its crown
    follows: {IA-2D-2-a: element, IA-2D-2-e: below.below}
  - id: IA-2D-2-f.2
    also: [IA-2D-2-f]
    section: 2D-2 E
    checklist: R09
    title: The minor storm's grade line stays below the ground
    for: structures
    when: not given(kind) or kind != "outfall"
    storms: design
    value: freeboard_ft
    at_least: 0
    what: the height of {element}'s opening above the grade line
    follows: {IA-2D-2-f.2: below.below}
  - id: IA-2A-3-n
    also: [IA-2A-3-o]
    section: 2A-3 B.3.a
    force: should
    title: A sewer has room for its footing drains
    for: pipes
    when: given(details.footing_drain_houses)
    storms: design
    value: footing_drain_cfs + (flow_cfs if is_sewer else 0)
    at_most: capacity_cfs
    what: the flow in {element} with its footing drains
    limit_is: its capacity flowing full
  - id: IA-2A-3-e
    section: 2A-3 B
    force: should
    title: Sewers flow at 2 ft/s in the 2-year storm
    for: pipes
    when: is_sewer and not is_equalizer
    storms: 2
    value: velocity_fps
    at_least: 2
    what: the velocity in {element}
    follows: {IA-2D-1-ac: element}
  - id: IA-2D-1-ac
    also: [IA-2A-3-f]
    section: 2D-1 D.7.a
    title: Mains flow at 3 ft/s in the design storm
    for: pipes
    when: is_sewer and not is_cross_run and not is_equalizer
    storms: design
    value: velocity_fps
    at_least: 3
    what: the velocity in {element}
    follows: {IA-2D-1-v: element}
  - id: IA-2D-1-ae
    also: [IA-2A-3-f]
    section: 2D-1 D.7.b
    force: should
    title: Cross runs flow at 3 ft/s in the design storm
    for: pipes
    when: is_sewer and is_cross_run
    storms: design
    value: velocity_fps
    at_least: 3
    what: the velocity in {element}
    follows: {IA-2D-1-ad: element}
  - id: IA-2D-1-ad
    section: 2D-1 D.7.b
    title: Cross runs slope at least 1%
    for: pipes
    when: is_cross_run
    value: slope_ftft * 100
    unit: "%"
    at_least: 1
    what: the slope
  - id: IA-2D-1-v
    also: [IA-2D-1-w]
    section: 2D-1 D.4.a
    title: Half full, sewers flow at 3 to 15 ft/s
    for: pipes
    when: is_sewer and not is_equalizer
    value: full_velocity_fps
    at_least: 3
    at_most: 15
    what: the half-full velocity in {element}
  - id: IA-2D-1-r
    section: 2D-1 D.3.a
    title: Storm sewers are at least 15 in
    for: pipes
    when: is_sewer
    value: equivalent_diameter_in
    at_least: min_pipe_in
    what: "{element}"
  - id: IA-2D-1-s
    also: [IA-2D-1-t, IA-2D-1-u]
    section: 2D-1 D.3.b
    title: Subdrains are at least 6 in, footing drain collectors 8 in and stubs 4 in
    for: pipes
    when: not is_sewer
    value: equivalent_diameter_in
    at_least: small_lines[serves_as].size_in
    what: "{element}"
  - id: IA-2D-1-af
    also: [IA-2D-1-ag]
    section: 2D-1 D.7.c
    title: Building stubs slope at least 1%, and subdrains 0.5%
    for: pipes
    when: serves_as in ["subdrain", "building_stub"]
    value: slope_ftft * 100
    unit: "%"
    at_least: small_lines[serves_as].slope_pct
    what: the slope
  - id: IA-2D-1-q
    section: 2D-1 D.2
    title: A footing drain sewer's flow line is 3.5 ft deep
    for: pipes
    when: serves_as == "footing_drain"
    value: cover_ft + height_ft + (standard_wall_in if given(standard_wall_in) else wall_in) / 12
    unit: ft
    at_least: 3.5
    what: the depth of {element}'s flow line
  - id: IA-2D-1-d
    section: 2D-1 B.1.c
    force: should
    title: Sewers in the right-of-way are concrete
    for: pipes
    when: status == "proposed" and is_sewer
    value: material
    one_of: [rcp, rcb, concrete]
    unless: place not in ["under_pavement", "right_of_way"]
  - id: IA-2D-1-h
    section: 2D-1 B.2
    force: should
    title: A sewer's easement is 20 ft wide and twice its depth
    for: pipes
    when: status == "proposed" and place == "easement"
    value: details.easement_width_ft
    at_least: >-
      max(20, 0 if source.group != 'structures' else 2 * source.structure_depth_ft,
      0 if below.group != 'structures' or below.is_outfall else 2 * below.structure_depth_ft)
  - id: IA-2D-1-m
    also: [IA-2D-1-n, IA-2D-1-p]
    section: 2D-1 D.1
    force: should
    title: Cover is 1 ft below a slab, 1.5 ft elsewhere and 2 ft over HDPE
    for: pipes
    when: status == "proposed"
    value: cover_ft
    at_least: max(2 if material == "hdpe" else 1, 1 + details.slab_in / 12 if place == "under_pavement" else 1.5)
    what: the cover over {element}
  - id: IA-2D-2-d
    section: 2D-2 C.3
    force: should
    title: Roughness is no lower than Table 2D-2.01
    for: pipes
    when: material == "hdpe" or material in pipe_n
    value: n
    at_least: hdpe_n if material == "hdpe" else pipe_n[material]
    what: the roughness
  - id: IA-2D-2-k
    section: 2D-2 E.4
    title: A sewer narrows only in a structure
    for: pipes
    when: given(below) and below.group == "pipes"
    value: below.equivalent_diameter_in
    at_least: equivalent_diameter_in
    what: the pipe that {element} runs into
  - id: IA-2D-1-ah
    section: 2D-1 E
    title: Only sewers of 54 in or more are curved
    for: pipes
    when: is_curved
    value: equivalent_diameter_in
    at_least: 54
    what: "{element}"
  - id: IA-2D-1-ak
    section: 2D-1 E
    title: A curved sewer's radius is at least 200 ft
    for: pipes
    when: is_curved
    value: details.curve_radius_ft
    at_least: 200
  - id: IA-2D-1-am
    also: [IA-2D-1-an, IA-2D-1-ao]
    section: 2D-1 F.1
    title: "A sewer keeps 10 ft from a water main: 3 ft if 18 in lower, 2 ft if built like one"
    for: pipes
    when: beside_water_main
    value: details.water_main_gap_ft
    at_least: >-
      2 if of_water_main_material else 3 if details.water_main_gap_ft < 10 and details.below_water_main_in >= 18 else
      10
    what: the distance from {element} to the water main
  - id: IA-2D-1-ar
    section: 2D-1 F.3
    title: A sewer crosses 6 in below a water main or 18 in above it
    for: pipes
    when: given(details.crossing_clearance_in)
    require: details.crossing_clearance_in >= 6 or details.crossing_clearance_in <= -18
    message: "{element} crosses a water main less than 6 in below it or 18 in above it."
  - id: IA-2D-1-au
    also: [IA-2D-1-aq]
    section: 2D-1 F.3
    title: A sewer crosses 18 in below a water main, unless it is built like one
    for: pipes
    when: given(details.crossing_clearance_in)
    value: details.crossing_clearance_in
    at_least: 18
    unless: of_water_main_material
    what: the gap from {element} up to the water main
  - id: IA-2D-1-y
    also: [IA-2D-1-z, IA-2D-1-aa]
    section: 2D-1 D.5.a
    checklist: R13
    title: An outlet flows at no more than 5 ft/s bare, 10 with riprap and 15 with a dissipator
    for: [structures, pipes]
    when: is_pipe_outfall
    storms: design
    value: outfall_velocity_fps
    at_most: 5 if outfall_velocity_fps <= 5 or protection == "none" else 10 if protection == "riprap" else 15
    what: the velocity at {element}
  - id: IA-2D-1-x
    also: [IA-2D-3-f, IA-2E-1-ab]
    section: 2D-1 D.5
    checklist: R13
    title: An outlet faster than the ground allows has a dissipator
    for: [structures, pipes, culverts]
    when: is_pipe_outfall
    storms: design
    require: has_dissipator or outfall_velocity_fps <= receiving_fps
    message: "{element} discharges faster than the ground below allows{in_storm}, and has no energy dissipator."
  - id: IA-2D-3-f
    section: 2D-3 C.2
    checklist: R13
    title: A supercritical outlet has a dissipator
    for: [structures, pipes]
    when: is_pipe_outfall and not (into_channel and below.lining in ["concrete", "riprap", "gabion"])
    storms: design
    require: has_dissipator or not outfall_supercritical
    message: "{element} discharges supercritical flow{in_storm}, and has no energy dissipator."
    follows: {IA-2D-1-x: element}
  - id: IA-2D-3-c
    section: 2D-3 C.1
    checklist: R13
    title: An outlet has a flared end section
    for: [structures, pipes]
    when: is_outfall
    value: end_structure
    one_of: [flared_end]
    waiver: has_approval
  - id: IA-2D-3-d
    section: 2D-3 C.1
    checklist: R13
    title: An outlet of 18 in or more has an apron guard
    for: [structures, pipes]
    when: is_pipe_outfall and outfall_size_in >= 18
    value: details.apron
    one_of: [guard, guard_and_footing]
  - id: IA-2D-3-e
    section: 2D-3 C.1
    checklist: R13
    title: An outlet of 30 in or more has a footing
    for: [structures, pipes]
    when: is_pipe_outfall and outfall_size_in >= 30
    value: details.apron
    one_of: [footing, guard_and_footing]
