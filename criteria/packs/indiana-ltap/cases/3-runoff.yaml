cases:
  - clauses: [IN-2.2.5-a, IN-3.2.3-c]
    base: basin
    on: A
    results: {intensity_in_per_hr: {10: 4.545}}
    source: Example 2.2.3
  - clauses: [IN-3.2-a, IN-3.2.3-b]
    base: basin
    on: A
    given: {project.region: south_bend, tc_min: 37, covers: [{area_ac: 2.4, c: 0.6}, {area_ac: 13.7, c: 0.15}]}
    results: {c: 0.2171, peak_cfs: {10: 7.651}}
    source: Example 3.2.1, at its second point
  - clauses: [IN-3.2.2-f]
    base: basin
    on: A
    given: {flow_path: [{kind: kinematic, length_ft: 100, slope_ftft: 0.01, n: 0.24}]}
    results: {tc_min: {10: 13.52}, intensity_in_per_hr: {10: 4.73}}
    source: At 13.52 minutes Equation 2.2.13 gives 4.73 in/h, which the kinematic wave equation returns to 13.52
  - clauses: [IN-8.1.2-c]
    base: basin
    on: A
    given: {project.region: atlas_14, design.rainfall: {depth_24h_in: {2: 3.0}}, flow_path: [{kind: sheet, n: 0.17, length_ft: 100, slope_ftft: 0.005}, {kind: shallow, surface: unpaved, length_ft: 2200, slope_ftft: 0.00225}]}
    results: {tc_min: {10: 67.4}}
    source: Table 8.1.2
  - clauses: [IN-3.3-b, IN-3.3.1-a, IN-3.3.2-b]
    base: basin
    on: A
    given: {project.region: evansville, covers: [{area_ac: 0.45914, cn: 97}, {area_ac: 0.45914, cn: 99}]}
    results: {cn_used: 98, runoff_cuft: {100: 20778}}
    source: Example 10.2.1, whose 100-year storm gives 20,778 cu ft
  - clauses: [IN-3.4.2-b, IN-3.4.2-c, IN-3.4.3-a, IN-3.4.4-b, IN-8.2.3-a, IN-8.2.3-b]
    base: basin
    on: A
    given: {covers: [{area_ac: 300, cn: 84}], tc_min: 75}
    results: {lag_min: {50: 45}, unit_peak_cfs: {50: 299.2}}
    source: 484·A/(Δt/2 + 0.6·Tc) for the basin of Example 3.4.1, at a step of one minute
  - clauses: [IN-2.1.3-e, IN-3.3.3-a]
    base: basin
    on: A
    given: {project.region: evansville, design.rainfall: {distribution: type_ii}, covers: [{area_ac: 10, cn: 76}], tc_min: 20}
    results: {rain_in: {100: 6.47}, peak_cfs: {100: 41.75}}
    tolerance_pct: 3
    source: Example 8.3.1, the WinTR-55 run of a Type II storm
  - clauses: [IN-2.1.3-a, IN-2.1.3-b, IN-2.1.3-c, IN-2.1.3-d]
    base: basin
    on: A
    given: {covers: [{area_ac: 1, cn: 100}], tc_min: 1}
    results: {critical_duration_min: {100: 15}, peak_cfs: {100: 14.2}}
    tolerance_pct: 3
    source: With no losses and a quick basin, the peak is that of the steepest tenth of the 15-minute first-quartile storm, 20.8% of 1.693 in
  - clauses: [IN-3.5-b, IN-3.5-d]
    base: basin
    on: A
    given: {method: log_pearson, annual_peaks_cfs: [5770, 3380, 4720, 3420, 4080, 5250, 12000, 4250, 3680, 5550, 1530, 3450, 1620, 4250, 12600, 8400, 1820, 3310, 5000, 6420, 10800, 3700, 944, 5000, 8550, 4970, 3480, 4040, 3780, 2740, 5740, 5940, 4210, 1740, 8870, 3980, 7160, 5620, 4080, 15100, 2940, 6700, 4740, 1010, 3690, 14400, 9230, 8880, 4100, 17900, 20]}
    results: {low_outliers: 1, weighted_skew: -0.3197, peak_cfs: {100: 17941}}
    source: Example 3.5.1 with the map skew of −0.4, and one more peak that the outlier test must remove
  - rule: IN-2.2.5-b
    base: basin
    on: A
    pass: {}
    unchecked: [{tc_min: 2200}, {project.region: null}]
  - rule: IN-2.2.5-a.2
    base: basin
    on: A
    pass: {tc_min: 121}
    warn: {tc_min: 60}
    silent: {}
  - rule: IN-2.2.5-a.3
    base: basin
    on: project
    review: {region: atlas_14}
    silent: {}
  - rule: IN-2.1.4-a
    base: basin
    on: project
    review: {details.areal_ratio: 0.93}
    silent: {}
  - rule: IN-3.2-b
    base: basin
    on: A
    pass: {'covers[1].area_ac': 199.9}
    warn: {'covers[1].area_ac': 200}
  - rule: IN-3.2-b.2
    base: basin
    on: DP
    given: {'A.covers[1].area_ac': 150}
    pass: {add: {basins: [{id: B, condition: post, to: DP, area_ac: 50, flow_cfs: {10: 9}}]}}
    warn: {add: {basins: [{id: B, condition: post, to: DP, covers: [{area_ac: 50, c: 0.4}], tc_min: 20}]}}
  - rule: IN-3.2.1-a
    base: basin
    on: A
    pass: [{}, {'covers[1].cover': pasture_loam_flat}]
    warn: [{'covers[1].c': 0.29}, {'covers[1].c': 0.51}, {'covers[1].cover': water}]
  - rule: IN-3.2.2-b
    base: strip
    on: A
    pass: [{}, {tc_min: 20}]
    warn: [{tc_min: 4}, {tc_min: 21}]
  - rule: IN-3.2.2-e
    base: basin
    on: A
    given: {flow_path: [{kind: kinematic, length_ft: 100, slope_ftft: 0.01, n: 0.24}]}
    pass: {}
    warn: {'flow_path[1].length_ft': 101}
  - rule: IN-3.2.2-g
    base: basin
    on: A
    given: {flow_path: [{kind: kerby, length_ft: 150, slope_ftft: 0.009, coefficient: 0.4}]}
    pass: {}
    warn: {'covers[1].area_ac': 10}
  - rule: IN-3.2.2-h
    base: basin
    on: A
    given: {flow_path: [{kind: kerby, length_ft: 150, slope_ftft: 0.009, coefficient: 0.4}]}
    pass: {}
    warn: {'flow_path[1].slope_ftft': 0.01}
  - rule: IN-3.2.2-l
    base: basin
    on: A
    given: {flow_path: [{kind: kerby, length_ft: 150, slope_ftft: 0.009, coefficient: 0.4}]}
    pass: {'flow_path[1].coefficient': 0.8}
    warn: {'flow_path[1].coefficient': 0.81}
  - rule: IN-3.2.2-j
    base: basin
    on: A
    given: {flow_path: [{kind: izzard, length_ft: 50, slope_ftft: 0.01, coefficient: 0.012}]}
    pass: {}
    fail: {'flow_path[1].length_ft': 100}
  - rule: IN-3.2.2-n
    base: basin
    on: A
    given: {flow_path: [{kind: izzard, length_ft: 50, slope_ftft: 0.01, coefficient: 0.012}]}
    pass: {}
    warn: {'flow_path[1].coefficient': 0.061}
  - rule: IN-3.2.2-m
    base: basin
    on: A
    given: {flow_path: [{kind: kinematic, length_ft: 100, slope_ftft: 0.01, n: 0.24}]}
    pass: {}
    warn: {'flow_path[1].n': 0.3}
  - rule: IN-3.3.2-c
    base: basin
    on: A
    given: {covers: [{cover: meadow, soil_group: C, area_ac: 5, cn: 71}]}
    pass: {}
    warn: {'covers[1].cn': 70}
  - rule: IN-3.3.3-b
    base: basin
    on: A
    pass: {covers: [{area_ac: 4, cn: 98}, {area_ac: 1, cn: 90}]}
    warn: {covers: [{area_ac: 2, cn: 98}, {area_ac: 3, cn: 39}]}
  - rule: IN-3.4.2-a
    base: basin
    on: A
    given: {covers: [{area_ac: 5, cn: 80}]}
    pass: {peak_rate_factor: 484}
    warn: {peak_rate_factor: 300}
  - rule: IN-3.5-a
    base: basin
    on: A
    given: {method: gumbel, annual_peaks_cfs: [100, 120, 90, 150, 110, 130, 80, 170, 105, 140, 95], details.federally_funded: true}
    pass: {method: log_pearson}
    fail: {}
  - rule: IN-3.5-c
    base: basin
    on: A
    given: {method: log_pearson, annual_peaks_cfs: [100, 120, 90, 150, 110, 130, 80, 170, 105, 140, 95]}
    pass: {}
    warn: {'annual_peaks_cfs[1]': 900}
