base: channel
designs:
  # At 2 ft deep, A = 32 sq ft, R = 1.413 ft and T = 22 ft, so Q = 107.0 cfs, V = 3.34 ft/s and Fr = 0.49.
  channel:
    basins: [{id: A, condition: post, to: D, area_ac: 100, flow_cfs: {5: 20, 25: 107, 100: 200}}]
    channels:
      - {id: D, lining: grass, n: 0.025, bottom_width_ft: 10, side_slope_h_per_v: 3, height_ft: 4, length_ft: 100,
         invert_up_ft: 1.2, invert_down_ft: 1}
  section:
    channels: [{id: D, lining: grass, n: 0.035, bottom_width_ft: 10, side_slope_h_per_v: 3, height_ft: 4, slope_ftft: 0.002}]
  # Either channel carries 100 cfs; the lower stands 5 ft deep at 1 ft/s.
  narrowing:
    basins: [{id: A, condition: post, to: U, area_ac: 100, flow_cfs: {5: 20, 25: 100, 100: 150}}]
    channels:
      - {id: U, to: L, shape: rectangular, n: 0.012, bottom_width_ft: 4, height_ft: 9, length_ft: 1, invert_up_ft: 10, invert_down_ft: 10}
      - {id: L, shape: rectangular, n: 0.012, bottom_width_ft: 20, height_ft: 9, length_ft: 1, invert_up_ft: 10, invert_down_ft: 10,
         tailwater_ft: {5: 12, 25: 15, 100: 17}}

cases:
  - {rule: PL-7.3.0-a, base: section, on: D, pass: {}, warn: {slope_ftft: 0.1}}
  - {rule: PL-7.3.1-a, clauses: PL-3.3.2-a, on: D, pass: {height_ft: 2.02}, fail: {height_ft: 1.98}}
  - {rule: PL-7.3.1-a, clauses: PL-3.3.3-a, on: D, given: {height_ft: 2.1}, pass: {A.area_ac: 249}, fail: {A.area_ac: 250}}
  - {rule: PL-7.3.1-a, clauses: PL-3.3.1-c, on: D, given: {height_ft: 1}, pass: [{details.use: roadside_ditch}, {details.use: backslope_swale}],
     fail: [{}, {details.use: backslope_swale, height_ft: 0.7}]}
  - {rule: PL-7.3.4-a, on: D, pass: {}, warn: {invert_up_ft: 1.95}}
  - {clauses: PL-6.2.5-d, on: D, given: {details.discharges_to: bay, height_ft: 12}, source: Section 6.2.5 A, results: {water_surface_down_ft: {25: 5}}}
  - {clauses: PL-6.2.5-e, on: D, given: {details.discharges_to: bay, height_ft: 12}, source: Section 6.2.5 A, results: {water_surface_down_ft: {100: 12}}}
  - {clauses: PL-6.2.5-c, base: narrowing, on: U, given: {details.confluence_deg: 45}, source: Section 6.2.5 A, tolerance_pct: 0.05,
     results: {water_surface_down_ft: {25: 15}}}
  - {clauses: PL-6.2.5-a, base: narrowing, on: U, given: {details.use: roadside_ditch}, source: Section 6.2.5 A, tolerance_pct: 0.05,
     results: {water_surface_down_ft: {5: 15}}}
  - clauses: [PL-7.4.1-b, PL-7.4.1-c]
    base: narrowing
    on: U
    results: {water_surface_down_ft: {25: 14.797}}
    tolerance_pct: 0.03
    source: "Equation 7-10 with an eddy loss of 0.5: y = 5 − 0.5·(25²/(64.4·y²) − 1/64.4) gives 4.797 ft"
  - clauses: PL-7.7.3-b
    base: narrowing
    on: U
    given: {details.transition: abrupt}
    results: {transition_loss_ft: {25: 0.308}}
    source: "Equation 7-17: y = 4.923 ft, and 0.8·(0.4004 − 0.0155)"
  - {clauses: PL-7.5.2-a, on: D, given: {details: {weir_crest_ft: 3, weir_length_ft: 35.67}}, source: "Equation 7-14: 3.0·35.67·1^1.5 = 107",
     results: {weir_head_ft: {25: 1}, water_surface_down_ft: {25: 4}}}
  - {clauses: PL-7.5.2-b, on: D, given: {tailwater_ft: 3.5, details: {weir_crest_ft: 3, weir_length_ft: 42.19}},
     source: "Villemonte: 3.0·42.19·(1 − 0.5^1.5)^0.385 = 107", results: {weir_head_ft: {25: 1}}}
  - {rule: PL-7.5.2-a, base: pond-layout, on: W, pass: {spillway.coefficient: 3}, warn: {spillway.coefficient: 3.3}}
  - rule: PL-7.6.1-a
    base: section
    on: D
    given: &existing
      status: existing
      details: {bed: earth, irregularity: minor, section_change: occasional, obstructions: minor, vegetation: medium, meander_ratio: 1.1}
    pass: [{n: 0.06}, {n: 0.09, details.meander_ratio: 1.5}]
    warn: [{n: 0.058}, {n: 0.068, details.meander_ratio: 1.2}]
  - {rule: PL-7.6.1-d, base: section, on: D, given: *existing, pass: {}, warn: {lining: riprap}}
  - {rule: PL-7.6.1-e, on: D, given: *existing, pass: {}, warn: {A.flow_cfs: {25: 60000}, height_ft: 60}}
  - {rule: PL-7.6.2-a, base: section, on: D, pass: [{}, {n: 0.025, details.concrete_bottom_ft: 8}, {lining: concrete, n: 0.012}],
     warn: [{n: 0.03}, {lining: gabion, n: 0.03}, {lining: other, details.lining_product: interlocking_block, n: 0.025}]}
  - {rule: PL-7.7.1-a, base: narrowing, on: U, pass: {details.confluence_deg: 90}, warn: {details.confluence_deg: 95}, silent: {}}
  - {rule: PL-7.7.2-a, on: D, given: {details.bend_deg: 30}, pass: {details.bend_radius_ft: 67}, warn: {details.bend_radius_ft: 65}}
  - {rule: PL-7.7.3-a, base: section, on: D, given: {details.transition: wedge}, pass: {details.transition_deg: 11.9}, fail: {details.transition_deg: 12}}
  - {rule: PL-7.8.1-b, base: section, on: D, pass: {details.plating_rock_ft: 10}, fail: {details.plating_rock_ft: 9}}
  - {rule: PL-7.8.1-c, base: section, on: D, pass: [{details.concrete_bottom_ft: 8}, {lining: concrete}],
     fail: [{details.concrete_bottom_ft: 0}, {lining: concrete, bottom_width_ft: 7}], silent: {ownership: private}}
  - {rule: PL-7.8.2-a, base: section, on: D, pass: {}, fail: [{side_slope_h_per_v: 2.9}, {right_side_slope_h_per_v: 2}]}
  - {rule: PL-7.8.2-b, base: section, on: D, given: {lining: concrete}, pass: {side_slope_h_per_v: 1}, fail: [{side_slope_h_per_v: 0.9}, {shape: rectangular}]}
  - {rule: PL-7.8.2-c, base: section, on: D, given: {lining: concrete, side_slope_h_per_v: 1, height_ft: 6},
     pass: {details.upper_slope_h_per_v: 2}, fail: {}, silent: {height_ft: 5}}
  - {rule: PL-7.8.3-a, on: D, given: {invert_up_ft: 1.06}, pass: {}, warn: [{lining: concrete}, {invert_up_ft: 1.04}]}
  - {rule: PL-7.8.3-c, on: D, given: {invert_up_ft: 1.45}, pass: [{details.soil: clay}, {lining: riprap}, {lining: concrete, invert_up_ft: 5}],
     warn: [{details.soil: sandy}, {details.soil: clay, invert_up_ft: 1.8}, {lining: riprap, invert_up_ft: 5}, {lining: concrete, invert_up_ft: 8}],
     unchecked: {}}
  - {rule: PL-7.8.3-g, base: narrowing, on: U, pass: {}, warn: {invert_up_ft: 10.01}}
  - {rule: PL-7.8.4-d, base: section, on: D, given: &swale {details.use: backslope_swale}, pass: [{height_ft: 0.5}, {height_ft: 2}],
     fail: [{height_ft: 0.4}, {height_ft: 2.1}]}
  - {rule: PL-7.8.4-f, base: section, on: D, given: *swale, pass: {}, fail: {slope_ftft: 0.0019}}
  - {rule: PL-7.8.4-g, base: section, on: D, given: *swale, pass: {side_slope_h_per_v: 4}, fail: {}}
  - {rule: PL-7.8.6-a, base: narrowing, on: U, given: &side {invert_up_ft: 10.002, details.confluence_deg: 45},
     pass: {details.confluence_ac_ft: 20}, fail: {details.confluence_ac_ft: 19}, silent: {invert_up_ft: 10.0001, height_ft: 30}}
  - rule: PL-7.8.6-b
    base: narrowing
    on: U
    given: *side
    pass: [{details.confluence_b_ft: 50}, {L.bottom_width_ft: 100, details.confluence_deg: 46, details.confluence_b_ft: 50}]
    fail: [{details.confluence_b_ft: 49}, {L.bottom_width_ft: 100, details.confluence_b_ft: 129}]
  - {rule: PL-7.8.7-a, on: D, given: &bend {details.bend_deg: 60, details.bend_radius_ft: 40},
     pass: {details.bend_protection_height_ft: 2.02}, fail: {details.bend_protection_height_ft: 1.98}, silent: {details.bend_radius_ft: 56}}
  - {rule: PL-7.8.7-c, on: D, given: *bend, pass: {details.bend_protection_past_ft: 20}, fail: {details.bend_protection_past_ft: 19}}
  - {rule: PL-7.8.7-e, base: section, on: D, pass: {details.bend_deg: 90}, warn: {details.bend_deg: 91}}
  # The superelevation is 3.34²·22/(32.2·40) = 0.19 ft.
  - {rule: PL-7.8.7-f, on: D, given: *bend, pass: {details.bend_protection_height_ft: 2.21}, warn: {details.bend_protection_height_ft: 2.17}}
  - {rule: PL-7.9.0-b, on: D, given: {details.backslope_width_ft: 0, details.access_width_ft: 10},
     pass: {details.easement_width_ft: 42.2}, fail: {details.easement_width_ft: 41.8}}
  - {rule: PL-7.9.0-c, base: section, on: D, given: {details.backslope_width_ft: 0}, pass: {details.access_width_ft: 10},
     fail: {details.access_width_ft: 9}, silent: {details.backslope_width_ft: 15}}
