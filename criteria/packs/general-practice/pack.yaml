id: general-practice
version: "1.7"
title: General practice
description: >-
  HEC-22, HDS-5 and TR-55 on the design's own rainfall, for a city that has no pack yet and as the base of its own.
  Common limits are warnings; water that leaves the system is referred to the reviewer.
certification: I certify that this submittal was prepared by me or under my supervision, and is complete.

# Each method's standard parameters are those of the publication named.
methods:
  concentration: {section: TR-55 ch. 3}
  rational: {section: HEC-22 ch. 3}
  nrcs: {section: NEH 630 ch. 16}
  inlets: {section: HEC-22 ch. 4}
  pipes: {section: HEC-22 ch. 7}
  grade_line: {name: hec22, section: HEC-22 ch. 7}
  culverts: {section: HDS-5}
  channels: {section: HEC-22 ch. 5}
  ponds: {section: HEC-22 ch. 8}
  pond_inflow: {less_bypass: true}
  emptying: {}
  treatments: {routed: [bioretention, rain_garden, infiltration_trench, infiltration_basin, dry_well, porous_pavement]}
  outlets: {section: HEC-22 ch. 8}

conventions:
  smoothed_rainfall:
    title: a smoothed rainfall curve, at a step of 0.133 Tc
    methods: {nrcs: {interpolation: pchip, step_tc_share: 0.133}}
  smoothed_rainfall_rounded:
    title: a smoothed rainfall curve, with the curve number rounded to a whole number
    methods: {nrcs: {interpolation: pchip, step_tc_share: 0.133, round_cn: true}}
  frequency_factors:
    title: frequency factors of 1.1, 1.2 and 1.25 on C for the 25, 50 and 100-year storms
    methods: {rational: {frequency_factors: {25: 1.1, 50: 1.2, 100: 1.25}}}
  whole_area:
    title: the whole area at its longest time, with no partial-area peak
    methods: {pipes: {partial_area: false}}
  full_flow_travel:
    title: pipe travel time at the velocity flowing full
    methods: {pipes: {travel_velocity: full_capacity}}
  full_section_travel:
    title: pipe travel time at the flow over the full section
    methods: {pipes: {travel_velocity: full_section}}
  given_losses:
    title: junction losses from each structure's own coefficient
    methods: {grade_line: {name: given_losses}}
  hydraflow:
    title: >-
      Hydraflow's grade line, with each structure's own loss coefficient, a start midway between critical depth
      and the crown, and travel time at the flow over the full section
    methods:
      grade_line: {name: given_losses, start: critical_to_crown}
      pipes: {travel_velocity: full_section}
  barrel_profile:
    title: outlet control from a profile through the barrel, as in HY-8
    methods: {culverts: {outlet_control: backwater}}

checklist:
  - {id: G01, group: Report, title: Description of the project and its drainage,
     look_for: [project description, description of the project, proposed development, introduction]}
  - {id: G02, group: Report, title: "Drainage areas, rainfall and flows before and after development", for: basins,
     look_for: [pre-development, post-development, peak flow, peak discharge, time of concentration, runoff coefficient, curve number]}
  - {id: G03, group: Report, title: Gutter spread and inlet calculations, for: structures, when: in_gutter,
     look_for: [inlet calculation, inlet capacity, inlet design, curb inlet, bypass, interception]}
  - {id: G04, group: Report, title: Storm drain sizing and grade line calculations, for: pipes,
     look_for: [storm sewer, hydraulic grade line, HGL, pipe capacity, pipe sizing]}
  - {id: G05, group: Report, title: Culvert calculations, for: culverts,
     look_for: [culvert, inlet control, outlet control, headwater]}
  - {id: G06, group: Report, title: Open channel calculations, for: channels,
     look_for: [open channel, channel calculation, ditch, normal depth, Froude]}
  - {id: G07, group: Report, title: Detention and water quality calculations, for: [ponds, treatments],
     look_for: [detention, stage-storage, stage-discharge, routing, outlet structure, spillway]}
  - {id: G08, group: Report, title: Major-storm overflow routes and floor elevations, for: buildings,
     look_for: [100-year water surface, minimum floor, finished floor, FFE]}
  - {id: G09, group: Report, title: "Engineer's seal, signature and date",
     look_for: [professional engineer, seal, signature, I hereby certify]}
  - {id: G10, group: Plans, title: "Plans, profiles and details of the drainage facilities",
     look_for: [plan and profile, profile, invert, flowline]}
  - {id: G11, group: Plans, title: Erosion and sediment control plan,
     look_for: [erosion control, sediment control, grading plan, silt fence, SWPPP]}

reports_under:
  project: G01
  basins: G02
  design_points: G02
  streets: G03
  structures: G04
  pipes: G04
  culverts: G05
  channels: G06
  ponds: G07
  treatments: G07
  buildings: G08

built_in:
  area-balance:
    checklist: G02
    # A street's drains have no release to compare.
    unless: >-
      count(design_points) + count(ponds) == 0 and all(basin.condition == "post" for basin in basins)
      and land_use == "roadway"
  rainfall: {checklist: G02}

clauses:
  - {id: GP-overflow-route, checklist: G08, force: should, text: Flow beyond the pipes' capacity has a safe route to the outfall.}
  - {id: GP-easements, checklist: G10, force: should, for: [pipes, channels, ponds], text: Drainage facilities lie in easements that allow their upkeep.}
  - {id: GP-pond-safety, checklist: G07, force: should, for: ponds, text: "Outlets have trash racks, and the pond can be reached and maintained."}
  - {id: GP-sag-relief, checklist: G03, force: should, for: structures, when: sag, text: A blocked inlet in a sag overflows without flooding a building.}
