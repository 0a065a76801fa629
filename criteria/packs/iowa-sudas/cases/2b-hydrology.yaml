base: basin
cases:
  - {rule: IA-2A-4-ag, on: A, pass: {"covers[1].area_ac": 40}, fail: {"covers[1].area_ac": 41}}
  - rule: IA-2A-4-ag.2
    on: DP
    given: {"A.covers[1].area_ac": 30, "E.covers[1].area_ac": 30, E.condition: post}
    pass: {E.method: given}
    fail: {}
  - {rule: IA-2A-4-ah, base: curve-number, on: A, pass: {}, fail: {add: {ponds: [{id: W}]}, to: W}}
  - {rule: IA-2A-4-as, on: DP, pass: {}, fail: {E.method: tr55_graphical}}
  - rule: IA-2A-4-am
    on: DP
    given: {E.flow_path: [{kind: lag}]}
    pass: {A.flow_path: [{kind: lag}]}
    fail: {A.flow_path: [{kind: shallow}]}
  - {rule: IA-2A-4-ai, on: project, given: {software: WinTR-20}, pass: {"A.covers[1].area_ac": 20}, warn: {}}
  - {rule: IA-2B-1-d, base: curve-number, on: A, pass: {"covers[1].area_ac": 2000}, warn: {"covers[1].area_ac": 2001}}
  - {rule: IA-2B-1-e, base: curve-number, on: A, pass: {"covers[1].cn": 41}, warn: {"covers[1].cn": 40}}
  - rule: IA-2B-4-af
    base: curve-number
    on: A
    pass: {"covers[1].cn": 73}
    warn: [{"covers[1].cn": 74}, {"covers[1].cn": 50}]
  - rule: IA-2B-1-j
    base: curve-number
    on: project
    given: {A.method: tr55_tabular}
    pass: {"A.covers[1].area_ac": 2000}
    fail: {"A.covers[1].area_ac": 2001}
  - rule: IA-2B-1-k
    base: curve-number
    on: A
    given: {method: tr55_tabular}
    pass: {tc_min: 120}
    fail: {tc_min: 121}
  - rule: IA-2B-5-i
    base: curve-number
    on: A
    given: {method: tr55_tabular}
    pass: {reach_time_min: 180}
    warn: {reach_time_min: 181}
  - rule: IA-2B-5-k
    base: curve-number
    on: project
    given: {A.method: tr55_tabular, add: {basins: [{id: B, condition: post, method: tr55_tabular}]}}
    pass: {B.area_ac: 21}
    warn: {B.area_ac: 20}
  - rule: IA-2B-3-d
    on: A
    pass: {flow_path: [{kind: sheet, length_ft: 100}]}
    warn: {flow_path: [{kind: sheet, length_ft: 101}]}
  - rule: IA-2B-3-e
    on: A
    pass: {flow_path: [{kind: sheet, length_ft: 300}]}
    fail: {flow_path: [{kind: sheet, length_ft: 301}]}
  - {rule: IA-2B-3-g, on: A, pass: {flow_path: [{kind: sheet, n: 0.24}]}, warn: {flow_path: [{kind: sheet, n: 0.3}]}}
  - rule: IA-2B-3-k
    base: curve-number
    on: A
    given: {flow_path: [{kind: lag}]}
    pass: {}
    warn: {"covers[1].area_ac": 2000}
  - rule: IA-2B-3-o
    base: curve-number
    on: A
    given: {flow_path: [{kind: lag}]}
    pass: {}
    warn: [{"covers[1].cn": 49}, {"covers[1].cn": 96}]
  - rule: IA-2B-6-b
    base: curve-number
    on: A
    given: {flow_path: [{kind: lag}], details.lag_channel_factor: 1}
    pass: {details.lag_impervious_factor: 0.9}
    review: {details.lag_impervious_factor: 1}
    unchecked: {}
  - rule: IA-2B-4-h
    on: A
    pass: [{}, {"covers[1].c": 0.35}, {"covers[1].c": 0.45}]
    warn: {"covers[1].c": 0.3}
    unchecked: {"covers[1].c": 0.3, "covers[1].soil_group": null}
  - {rule: IA-2B-4-h.2, on: E, pass: {"covers[1].c": 0.3}, warn: {"covers[1].c": 0.32}}
  - rule: IA-2B-4-m
    base: curve-number
    on: A
    pass:
      - {}
      - {covers: [{cover: newly_graded, soil_group: B, cn: 86}]}
      - {covers: [{cover: brush_good, soil_group: A, cn: 30}]}
    warn: [{"covers[1].cn": 73}, {covers: [{cover: brush_good, soil_group: A, cn: 28}]}]
  - rule: IA-2B-4-n
    base: curve-number
    on: A
    given: {covers: [{cover: campus, soil_group: B, impervious_pct: 20, cn: 68}]}
    pass: [{}, {details.unconnected_pct: 75, "covers[1].cn": 66}]
    review: [{"covers[1].cn": 66}, {details.unconnected_pct: 75, "covers[1].impervious_pct": 30, "covers[1].cn": 68}]
  - clauses: [IA-2B-4-a, IA-2B-4-h, IA-2B-4-k, IA-2B-4-c]
    on: A
    given: {tc_min: 8}
    results: {tc_min: {5: 15}, c_used: {2: 0.35, 5: 0.35, 10: 0.4, 100: 0.55}, peak_cfs: {5: 5.768, 100: 16.368}}
    source: Tables 2B-4.01 and 2B-2.06, for good lawn on soil C
  - clauses: [IA-2B-4-i]
    on: A
    given: {covers: [{cover: paved, area_ac: 1.1497}, {cover: open_space_good, soil_group: D, area_ac: 0.8452}]}
    results: {c_used: {5: 0.7593, 100: 0.8402}}
    source: The example of 2B-6 A.3
  - clauses: [IA-2B-5-b, IA-2B-5-c]
    on: A
    given: {covers: [{area_ac: 1, c: 0.85}]}
    results: {c_used: {10: 0.85, 25: 0.935, 50: 1, 100: 1}}
    source: 0.85 times the factors of 2B-5 B.1, and no more than 1
  - clauses: [IA-2B-4-f]
    base: sewer
    on: P2
    given:
      I.inflow_cfs: null
      add: {basins: [{id: A, condition: post, to: I, covers: [{area_ac: 1.2747, c: 1}], tc_min: 15}]}
    results: {tc_min: {5: 15.28}}
    tolerance_pct: 0.1
    source: Half full, 100 ft at 5.94 ft/s take 0.28 minutes
  - clauses: [IA-2B-4-b]
    on: DP
    given: {E.condition: post, E.tc_min: 60, "E.covers[1].area_ac": 0.001, "A.covers[1].cover": paved}
    results: {post_cfs: {5: 15.66}}
    source: The paved 4 acres alone, 0.95 x 4.12 x 4, and not 7.2 cfs at an hour
  - clauses: [IA-2B-3-c, IA-2B-3-f, IA-2B-3-h, IA-2B-3-i]
    on: A
    given:
      project.region: west_central
      flow_path:
        - {kind: sheet, n: 0.24, length_ft: 100, slope_ftft: 0.02}
        - {kind: shallow, surface: grassed_waterway, length_ft: 140, slope_ftft: 0.02}
        - {kind: pipe, n: 0.013, diameter_in: 12, length_ft: 140, slope_ftft: 0.01}
        - {kind: channel, n: 0.027, bottom_width_ft: 6, side_slope_h_per_v: 0, depth_ft: 0.3333, length_ft: 275, slope_ftft: 0.02}
    results: {tc_min: {5: 17.56}}
    tolerance_pct: 0.1
    source: The example of 2B-6 A.2, with the rainfall of Table 2B-2.05
  - clauses: [IA-2C-2-e]
    on: A
    given: {flow_path: [{kind: gutter, n: 0.016, slope_ftft: 0.01, depth_ft: 0.2, length_ft: 400}]}
    results: {travel_time_min: {5: 2.825}}
    source: 400 ft at 69.375 x 0.1 x 0.2^0.67 = 2.36 ft/s
  - clauses: [IA-2B-3-n, IA-2B-3-p]
    base: curve-number
    on: A
    given:
      "covers[1].cn": 72.5111
      flow_path: [{kind: lag, length_ft: 4700, slope_ftft: 0.08}]
      details: {lag_channel_factor: 1, lag_impervious_factor: 0.9}
    results: {tc_min: {5: 42.86}}
    tolerance_pct: 0.1
    source: Worksheet 2B-6.03, 0.7143 h
  - clauses: [IA-2B-4-z, IA-2B-4-aa]
    base: curve-number
    on: A
    given: {project.region: west_central, covers: [{area_ac: 180, cn: 67}], tc_min: 55.8}
    results: {runoff_in: {100: 3.849}, peak_cfs: {5: 88, 100: 392}}
    source: Worksheet 2B-6.02, with the rainfall of Table 2B-2.05
  - clauses: [IA-2B-4-ab]
    base: curve-number
    on: A
    given: {project.region: west_central, covers: [{area_ac: 180, cn: 67}], tc_min: 55.8, pond_swamp_pct: 1}
    results: {peak_cfs: {100: 341}}
    source: The same 392 cfs times 0.87
  - clauses: [IA-2B-5-f, IA-2B-5-g]
    base: curve-number
    on: A
    given: {method: tr55_tabular}
    results: {unit_peak_csm_per_in: {100: 529}}
    source: TR-55 Exhibit 5-II, at a Tc of 0.5 h and Ia/P of 0.1
  - clauses: [IA-2B-6-a]
    on: A
    rule: stated-value
    given: {tc_min: 22}
    pass: {stated: {peak_cfs: {5: 5.77}}}
    fail: {stated: {peak_cfs: {5: 7}}}
  - clauses: [IA-2B-2-b, IA-2A-4-ad]
    on: project
    rule: rainfall
    pass: {design.rainfall: {depth_24h_in: {100: 7.12}}}
    fail: {design.rainfall: {depth_24h_in: {100: 6.6}}}
