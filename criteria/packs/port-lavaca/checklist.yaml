# The manual has no checklist. These items are its submittal requirements (2.3 to 2.5) and its chapters.
certification: I certify that these calculations and drawings comply in full with the Drainage Criteria Manual.

sheets: {sizes_in: [[24, 36]], section: 2.4.1}

checklist:
  - {id: C01, group: Calculations, section: 2.3.0, title: Sealed calculations with the statement of compliance,
     look_for: [professional engineer, compliance, drainage criteria manual]}
  - {id: C02, group: Calculations, section: 3.4.3, title: Drainage area map and runoff, for: basins,
     look_for: [drainage area map, time of concentration, runoff coefficient]}
  - {id: C03, group: Calculations, section: 4.1.0, title: Street and inlet capacity, for: [streets, structures],
     look_for: [gutter capacity, inlet capacity, ponding width]}
  - {id: C04, group: Calculations, section: 6.6.0, title: Storm sewers and the hydraulic grade line, for: pipes,
     look_for: [hydraulic grade line, storm sewer, friction loss]}
  - {id: C05, group: Calculations, section: 7.1.0, title: Open channels, for: channels,
     look_for: [normal depth, backwater, channel section]}
  - {id: C06, group: Calculations, section: 8.6.0, title: Culverts and bridges, for: culverts,
     look_for: [culvert, headwater, low chord]}
  - {id: C07, group: Calculations, section: 11.3.0, title: Detention, for: ponds,
     look_for: [detention, modified rational, release rate]}
  - {id: P01, group: Drawings, section: 2.4.3, title: Drainage layout sheet, look_for: [drainage layout, bench mark]}
  - {id: P02, group: Drawings, section: 2.4.4, title: Plan and profile sheets, for: [pipes, channels, culverts],
     look_for: [plan and profile, flowline]}
  - {id: P03, group: Drawings, section: 2.4.5, title: Details and specifications, look_for: [details, specifications, embedment]}
  - {id: P04, group: Drawings, section: 10.1.0, title: Site grading and slab elevations, for: buildings,
     look_for: [grading plan, slab elevation, finished floor]}
  - {id: M01, group: Master Plan, section: 2.5.1, title: Revision of the Master Drainage Plan's maps,
     look_for: [master drainage plan, map revision, HEC-2]}

reports_under:
  project: C01
  basins: C02
  design_points: C07
  ponds: C07
  treatments: C07
  channels: C05
  streets: C03
  culverts: C06
  structures: C03
  pipes: C04
  buildings: P04
