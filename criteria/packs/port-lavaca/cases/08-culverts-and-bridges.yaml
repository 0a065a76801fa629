base: box
designs:
  box:  # Example 8-1
    basins: [{id: A, condition: post, to: C, area_ac: 100, flow_cfs: {5: 120, 25: 200, 100: 260}}]
    culverts:
      - {id: C, shape: box, span_in: 96, rise_in: 48, material: rcb, n: 0.012, entrance: square_edge_headwall, length_ft: 100,
         invert_up_ft: 10.2, invert_down_ft: 10, road_ft: 18, free_outfall: true, end_treatment: wingwalls, details: {use: roadway}}
  barrel:
    culverts: [{id: C, diameter_in: 18, material: rcp, slope_ftft: 0.001, details: {use: roadway}}]
  # 1,000 cfs at 5 ft deep is 4 ft/s in the gross 250 sq ft, a tenth of which is piers. Below the low chord 315 sq ft is open.
  bridge:
    basins: [{id: A, condition: post, to: B, area_ac: 900, flow_cfs: {5: 400, 25: 700, 100: 1000}}]
    culverts:
      - {id: B, invert_down_ft: 10, road_ft: 19, road_length_ft: 100, tailwater_ft: 15,
         details: {use: bridge, low_chord_ft: 17, opening_width_ft: 50, abutment_slope_h_per_v: 0, pier_width_ft: 5, pier_shape: square,
                   deck_ft: 19, deck_length_ft: 50}}

cases:
  - {clauses: [PL-8.3.1-a, PL-8.3.2-e, PL-8.4.0-a, PL-8.6.0-b], on: C, source: "Example 8-1, and Equation 8-6", tolerance_pct: 0.2,
     results: {headwater_ft: {25: 14.8}, outlet_control_ft: {25: 14.43}, outlet_velocity_fps: {25: 8.04}}}
  - {clauses: [PL-8.3.2-a, PL-8.4.0-a, PL-8.6.0-b], on: C, given: {tailwater_ft: 15}, source: Example 8-2, tolerance_pct: 0.2,
     results: {headwater_ft: {25: 16.1}, outlet_velocity_fps: {25: 6.25}}}
  - {rule: PL-8.1.0-a, on: C, pass: [{road_ft: 14.85}, {road_ft: 14, details.use: commercial_driveway}], fail: {road_ft: 14.75}}
  - {rule: PL-8.2.1-a, base: barrel, on: C, given: {details.use: residential_driveway}, pass: {material: cmp}, fail: {material: hdpe}}
  - {rule: PL-8.2.1-b, base: barrel, on: C, given: {details.use: commercial_driveway, material: cmp, details.coating: plain},
     pass: {details.coating: asphalt_coated}, fail: {}, silent: {details.use: residential_driveway}}
  - {rule: PL-8.2.1-c, base: barrel, on: C, pass: {}, fail: {material: cmp, details.coating: asphalt_coated}}
  - {rule: PL-8.2.2-a, base: barrel, on: C, pass: {diameter_in: 12}, fail: {diameter_in: 10}}
  - {rule: PL-8.2.2-b, base: barrel, on: C, given: {diameter_in: 15}, pass: {diameter_in: 18}, fail: [{}, {details.use: commercial_driveway}],
     silent: {details.use: residential_driveway}, unchecked: {details.use: null}}
  - {rule: PL-8.2.3-a, base: barrel, on: C, pass: {}, fail: {slope_ftft: 0.0009}}
  - {rule: PL-8.2.4-a, on: C, pass: {A.flow_cfs: {25: 64}}, fail: {A.flow_cfs: {25: 61}}}
  - {rule: PL-8.2.5-a, on: C, given: {A.flow_cfs: {25: 260}}, pass: {A.flow_cfs: {25: 257}}, fail: {}, review: {details.no_outside_rise: Sheet 9}}
  - rule: PL-8.3.2-b
    base: barrel
    on: C
    pass: [{entrance: mitered, entrance_loss: 0.5}, {entrance: projecting, material: cmp, entrance_loss: 0.9},
           {entrance: wingwalls_30_75, shape: box, diameter_in: null, span_in: 48, rise_in: 48, entrance_loss: 0.4}]
    fail: [{entrance: square_edge_headwall, entrance_loss: 0.2}, {entrance: mitered, material: cmp, entrance_loss: 0.5},
           {entrance: wingwalls_parallel, shape: box, diameter_in: null, span_in: 48, rise_in: 48, entrance_loss: 0.5}]
  - {rule: PL-8.5.1-a, base: barrel, on: C, pass: {end_treatment: headwall}, fail: {end_treatment: projecting},
     review: {end_treatment: projecting, details.use: residential_driveway}}
  - {rule: PL-8.5.1-c, base: barrel, on: C, pass: {details.headwall_slope_h_per_v: 4}, fail: {details.headwall_slope_h_per_v: 3}, silent: {diameter_in: 42}}
  - {rule: PL-8.5.2-a, on: C, given: {details.soil: clay}, pass: {details.protection: rock}, fail: {details.protection: none},
     silent: {tailwater_ft: 15, A.flow_cfs: {25: 159}}}
  # 0.75·4·8.04 = 24.1 ft
  - {rule: PL-8.5.2-c, on: C, given: {details.soil: clay}, fail: {details.protection_length_ft: 24},
     pass: [{details.protection_length_ft: 24.2}, {details.protection_length_ft: 8.2, details.headwall_slope_h_per_v: 4}]}

  - {clauses: [PL-9.2.1-a, PL-9.2.1-b], base: bridge, on: B, results: {bridge_loss_ft: {100: 0.0723}},
     source: "Equation 9-1: 2·1.25·(1.25 + 0.497 − 0.6)·(0.1 + 0.0015)·0.2484"}
  - {clauses: PL-9.2.2-a, base: bridge, on: B, given: {tailwater_ft: 17.5}, source: "Equation 9-2: 1.56·(1000/315)²/64.4",
     results: {bridge_loss_ft: {100: 0.2441}}}
  - clauses: PL-9.2.3-a
    base: bridge
    on: B
    given: {tailwater_ft: 18.5, A.flow_cfs: {100: 2909}}
    results: {headwater_ft: {100: 20}, overtopping_cfs: {100: 430}}
    tolerance_pct: 0.1
    source: At 20 ft the opening passes 315·√(64.4·1.5/1.56) = 2,479 cfs, the deck 130 and the approaches 300
  - {rule: PL-9.1.0-b, base: bridge, on: B, pass: {details.low_chord_ft: 16.1}, warn: {details.low_chord_ft: 16.05},
     unchecked: [{tailwater_ft: null}, {tailwater_ft: 11}, {details.pier_shape: null}]}
  - rule: PL-9.1.0-d
    base: bridge
    on: B
    given: {add: {channels: [{id: U, to: B, bottom_width_ft: 30, side_slope_h_per_v: 3}]}}
    pass: {}
    warn: {U.bottom_width_ft: 36}
  - {rule: PL-9.2.3-a, base: bridge, on: B, pass: {}, review: {tailwater_ft: 18.9}}
