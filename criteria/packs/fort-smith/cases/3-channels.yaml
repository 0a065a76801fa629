# Mill Creek's independent calculation: the 25-year flow runs 1.71 ft deep in ditch D, and the 100-year flow 2.01 ft.
base: ditch
designs:
  ditch:
    design_points: [{id: DP}]
    basins: [{id: A, condition: both, to: D, area_ac: 60, flow_cfs: {10: 83.27, 25: 106.53, 50: 128.95, 100: 147.54}}]
    channels:
      - {id: D, to: DP, shape: trapezoidal, lining: grass, n: 0.03, bottom_width_ft: 8, side_slope_h_per_v: 4,
         height_ft: 3.2, length_ft: 420, invert_up_ft: 430, invert_down_ft: 427.48}
  # The same section, surveyed, above a culvert.
  stream:
    basins: [{id: A, condition: both, to: D, area_ac: 60, flow_cfs: {10: 83.27, 25: 106.53, 50: 128.95, 100: 147.54}}]
    channels:
      - id: D
        to: C
        lining: natural
        n: 0.03
        sections:
          - {station_ft: 0, points: [[0, 440.96], [40, 430.96], [48, 430.96], [88, 440.96]]}
          - {station_ft: 100, points: [[0, 441.56], [40, 431.56], [48, 431.56], [88, 441.56]]}
    culverts:
      - {id: C, diameter_in: 36, barrels: 2, material: rcp, n: 0.012, entrance: square_edge_headwall, length_ft: 64,
         invert_up_ft: 430.96, invert_down_ft: 430, road_ft: 438, free_outfall: true}

cases:
  - rule: FS-1.3.2-a  # 8 + 2 x 4 x (1.71 + 1) = 29.7 ft
    on: D
    given: {details.location: public_easement}
    pass: {details.easement_width_ft: 29.9}
    fail: [{details.easement_width_ft: 29.5}, {details.easement_width_ft: 29.9, A.flow_cfs.100: 330}]
  - {rule: FS-2.4-e, on: D, given: {details.flood_zone: floodway}, pass: {details.fema_flow_cfs: 147.54}, fail: {details.fema_flow_cfs: 148}}
  - {rule: FS-3.2.1-g, on: D, given: {lining: natural}, pass: {height_ft: 2.73}, fail: {height_ft: 2.69}}
  - {rule: FS-3.2.1-h, on: D, given: {lining: natural}, pass: {A.flow_cfs.10: 50}, fail: {A.flow_cfs.10: 49.9}}
  - rule: FS-3.2.1-k
    on: D
    given: {lining: natural, details.flood_zone: none, details.analysis: single_section}
    pass: [{length_ft: 499}, {length_ft: 500, details.analysis: step_backwater}]
    fail: [{length_ft: 500}, {details.flood_zone: floodplain}, {add: {culverts: [{id: C}]}, to: C}]
  - rule: FS-3.2.2-y
    on: D
    given: {details.flood_zone: none, details.analysis: single_section}
    pass: [{length_ft: 499}, {length_ft: 500, details.analysis: step_backwater}]
    fail: [{length_ft: 500}, {details.flood_zone: floodplain}, {add: {culverts: [{id: C}]}, to: C}]
  - {rule: FS-3.2.2-b, on: D, pass: {A.flow_cfs.10: 50}, fail: {A.flow_cfs.10: 49.9}}
  - {rule: FS-3.2.2-c, on: D, given: {details.position: roadside}, pass: {details.clear_zone_ft: 10}, fail: {details.clear_zone_ft: 9.9}}
  - {rule: FS-3.2.2-d, on: D, given: {details.position: side_lot}, pass: {lining: concrete}, fail: {lining: grass}}
  - rule: FS-3.2.2-f
    on: D
    pass: [{}, {shape: rectangular, side_slope_h_per_v: null, lining: concrete}]
    fail: [{shape: triangular, bottom_width_ft: null}, {shape: rectangular, side_slope_h_per_v: null}]
  - {rule: FS-3.2.2-g, on: D, pass: {bottom_width_ft: 5.8}, fail: {bottom_width_ft: 5.5}}
  - {rule: FS-3.2.2-h, on: D, pass: {bottom_width_ft: 4}, fail: {bottom_width_ft: 3.9}}
  - {rule: FS-3.2.2-i, on: D, given: {lining: concrete, n: 0.013}, pass: {side_slope_h_per_v: 2}, fail: {side_slope_h_per_v: 1.9}}
  - {rule: FS-3.2.2-j, on: D, pass: {}, fail: [{side_slope_h_per_v: 3.9}, {right_side_slope_h_per_v: 3}]}
  - {rule: FS-3.2.2-k, on: D, given: {lining: concrete, details.lined_depth_ft: 3},
     pass: {details.bank_above_lining_h_per_v: 4}, fail: {details.bank_above_lining_h_per_v: 3.9}}
  - {rule: FS-3.2.2-l, on: D, given: {lining: concrete}, pass: {details.lined_depth_ft: 2.73}, fail: {details.lined_depth_ft: 2.69}}
  - {rule: FS-3.2.2-m, on: D, pass: {n: 0.019}, fail: {n: 0.018}, review: {n: 0.018, lining: riprap}}
  - {rule: FS-3.2.2-p, on: D, given: {lining: concrete, n: 0.013}, pass: {invert_down_ft: 428.74}, fail: {invert_down_ft: 428.76}}
  - {rule: FS-3.2.2-q, on: D, pass: {invert_down_ft: 427.9}, fail: {invert_down_ft: 427.92}}
  - {rule: FS-3.2.2-r, on: D,
     given: &walled {shape: rectangular, side_slope_h_per_v: null, lining: concrete, details.fence_height_ft: 4},
     pass: {bottom_width_ft: 4}, fail: {bottom_width_ft: 3.9}}
  - {rule: FS-3.2.2-s, on: D, given: *walled, pass: {}, fail: [{details.fence_height_ft: 3.9}, {details.fence_height_ft: 0}], silent: {height_ft: 2}}
  - {rule: FS-3.2.2-u, on: D, given: *walled, pass: {details.gate_width_ft: 10}, fail: {details.gate_width_ft: 9}}
  - {rule: FS-3.2.2-u.2, on: D, given: *walled, pass: {details.gate_spacing_ft: 400}, fail: {details.gate_spacing_ft: 401}}
  - {rule: FS-3.2.2-v, on: D, given: *walled, pass: {details.lip_width_in: 12}, fail: {details.lip_width_in: 11}}
  - {rule: FS-3.2.2-v.2, on: D, given: *walled, pass: {details.lip_thickness_in: 6}, fail: {details.lip_thickness_in: 5}}
  - {rule: FS-3.2.2-x, on: D, clauses: FS-2.2-a, pass: {height_ft: 2.73}, fail: {height_ft: 2.69}}
  - {rule: FS-3.3.2-a, on: D, pass: [{n: 0.022}, {n: 0.04}], warn: [{n: 0.021}, {n: 0.041}]}
  - {rule: FS-3.3.2-a.2, on: D, given: {lining: concrete}, pass: {n: 0.011}, warn: {n: 0.01}}
  - {rule: FS-3.2.2-x, on: D, given: {n: null}, fail: {height_ft: 0.9}, unchecked: {height_ft: 1}}
  - rule: FS-3.4.3-a
    base: stream
    on: D
    pass: {}
    warn: {"sections[1].points": [[0, 441], [1, 434], [200, 434], [204, 430.96], [212, 430.96], [216, 434], [400, 434], [401, 441]]}
  - {rule: FS-3.4.5.1-a, on: D, pass: {contraction_coefficient: 0.1}, warn: {contraction_coefficient: 0.05}}
  - {rule: FS-3.4.5.1-a.2, on: D, pass: {expansion_coefficient: 0.3}, warn: {expansion_coefficient: 0.2}}
  # The hydraulic depth is 1.34 ft, the slope 31.68 ft a mile, and the culvert raises the water by 4.31 ft.
  - {rule: FS-3.4.5.2-c, base: stream, on: D, pass: {details.model_downstream_ft: 325}, warn: {details.model_downstream_ft: 312}}
  - {rule: FS-3.4.5.2-d, base: stream, on: D, pass: {details.model_upstream_ft: 795}, warn: {details.model_upstream_ft: 765}}

  - clauses: [FS-3.4.5.2-a, FS-3.4.5.3-a]
    on: D
    given: {shape: rectangular, side_slope_h_per_v: null, bottom_width_ft: 10, n: 0.013, height_ft: 8, length_ft: 1000,
            invert_up_ft: 1, invert_down_ft: 0, tailwater_ft: 5}
    results: {water_surface_ft: {25: 5.100}}
    tolerance_pct: 0.5
    source: dy/dx = (S - Sf) / (1 - Fr^2), integrated upstream in 50,000 steps
