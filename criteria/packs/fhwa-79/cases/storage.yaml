base: pond
designs:
  # The pond is too small to detain anything, so 3 and 5 cfs pass its notch at heads of (Q / 2.5)^0.4 = 1.08 and 1.32 ft.
  pond:
    rainfall: {intensity_in_per_hr: {10: [[30, 3], [40, 2]], 100: [[30, 4], [40, 3]]}}
    basins: [{id: A, condition: post, to: W, covers: [{area_ac: 1.25, c: 0.8}], tc_min: 30}]
    ponds:
      - {id: W, kind: dry_pond, top_ft: 104, stages: [{elevation_ft: 100, area_sqft: 5}, {elevation_ft: 110, area_sqft: 5}],
         outlets: [{kind: v_notch, crest_ft: 100, angle_deg: 90}]}
    buildings: [{id: B, beside: W}]
  # A steady 10 cfs for two hours.
  riser:
    basins: [{id: A, condition: post, to: W, method: given, area_ac: 1, hydrograph_cfs: {10: [[0, 0], [60, 10], [180, 10], [240, 0]]}}]
    rainfall: {distribution: type_ii, depth_24h_in: {10: 4}}
    ponds:
      - {id: W, kind: dry_pond, details: {anti_vortex: true},
         stages: [{elevation_ft: 100, area_sqft: 100}, {elevation_ft: 115, area_sqft: 100}],
         outlets: [{kind: riser, crest_ft: 100, diameter_in: 36, through: barrel},
                   {kind: culvert, name: barrel, diameter_in: 24, n: 0.013, length_ft: 100, invert_ft: 97, invert_down_ft: 96}]}

cases:
  - {rule: FH-4.5-d, on: W, pass: {top_ft: 101.1}, review: {top_ft: 101.05}, unchecked: {outlets: null}}
  - {rule: FH-4.6.3-d, on: W, pass: {top_ft: 101.4}, review: {top_ft: 101.3}}
  - {rule: FH-2.11-a, on: W, given: {details.high_hazard: true}, unchecked: {}, silent: {details.high_hazard: false},
     pass: {design.rainfall.intensity_in_per_hr.pmp: [[30, 20], [40, 15]]},
     warn: {design.rainfall.intensity_in_per_hr.pmp: [[30, 80], [40, 60]]}}
  # Above a 5 cfs pump the inflow leaves 5 cfs for 150 minutes, or 45,000 cu ft.
  - rule: FH-4.5-d.2
    base: riser
    on: W
    given: {kind: vault, stages: null, outlets: [{kind: pump, invert_ft: 100, flow_cfs: 5}],
            cells: [{kind: vault, invert_ft: 100, length_ft: 100, width_ft: 45, height_ft: 10.1}]}
    pass: {}
    warn: {"cells[1].height_ft": 9.9}
  - {rule: FH-4.2-a, base: riser, on: W, pass: {},
     warn: {outlets: [{kind: orifice, invert_ft: 100, diameter_in: 2}], "stages[1].area_sqft": 30000, "stages[2].area_sqft": 30000}}
  - {rule: FH-4.6.2.1-a, on: W, given: &hole {outlets: [{kind: orifice, invert_ft: 100, diameter_in: 12, coefficient: 0.6}]},
     pass: {}, warn: {"outlets[1].coefficient": 0.8}}
  - {rule: FH-4.6.2.1-b, on: W, given: {<<: *hole, details.torch_cut_holes: true}, pass: {"outlets[1].coefficient": 0.4}, warn: {}}
  - {rule: FH-4.6.2.2-c, base: riser, on: W, pass: {}, unchecked: {details.anti_vortex: null}}
  - {rule: FH-4.6.3-a, on: W, given: {spillway: {length_ft: 10, coefficient: 3}},
     pass: {spillway.crest_ft: 102.1}, warn: {spillway.crest_ft: 102.05}}
  - {rule: FH-4.6.3-b, on: W, given: {stages: [{elevation_ft: 100, area_sqft: 5}, {elevation_ft: 104, area_sqft: 5},
     {elevation_ft: 105, area_sqft: 50000}]}, pass: {top_ft: 103.35}, warn: {top_ft: 103.3}}
  - {rule: FH-4.6.3-c, on: W, pass: {top_ft: 102.35}, warn: {top_ft: 102.3}}
  - {rule: FH-4.6.3-e, on: W, given: {spillway: {crest_ft: 103}}, pass: {details.spillway_n: 0.04}, warn: {details.spillway_n: 0.05}}
  # Table 4-1 gives a critical slope of 3.2% for 14 cfs over 8 ft.
  - rule: FH-4.6.3-f
    on: W
    given: {"A.covers[1].area_ac": 3.5, outlets: [{kind: orifice, invert_ft: 100, diameter_in: 0.5}], details.spillway_n: 0.04,
            spillway: {crest_ft: 101, length_ft: 8, coefficient: 2.45, side_slope_h_per_v: 2}}
    pass: {details.exit_slope_ftft: 0.034}
    warn: {details.exit_slope_ftft: 0.031}
    unchecked: {}
  - {rule: FH-5.12-b, on: B, pass: {floor_ft: 101.35}, review: {floor_ft: 101.3}}

  - {clauses: FH-4.6.2.2-a, base: riser, on: W, results: {depth_ft: {10: 0.5}}, source: "(10 / (3.0 x 3 pi))^(2/3)"}
  - {clauses: FH-4.6.2.2-c, base: riser, on: W, given: {details.anti_vortex: false}, results: {depth_ft: {10: 0.794}},
     source: "(20 / (3.0 x 3 pi))^(2/3)"}
  - {clauses: FH-4.6.2.3-a, base: riser, on: W, given: {"outlets[2].diameter_in": 12}, results: {depth_ft: {10: 8.155}},
     source: "Eq. 4-9: (10 / 0.7854)^2 (1.5 + 3.130) / 64.4 = 11.655 ft above the outlet's centre at 96.5 ft"}
