base: basin
designs:
  bare: {project: {land_use: commercial}}
  basin:  # Example 3-1
    basins:
      - id: A
        condition: post
        tc_min: 22.5
        covers: [{cover: roof, area_ac: 0.34, c: 0.84}, {cover: asphalt, area_ac: 0.18, c: 0.78},
                 {cover: concrete, area_ac: 0.2, c: 0.84}, {cover: lawn_clay_flat, area_ac: 0.88, c: 0.18}]
  large:  # Examples 3-2 and 3-3
    basins: [{id: A, condition: post, method: regression_urban, area_ac: 300, slope_ftft: 0.003, details: {bdf: 10}}]

cases:
  - {rule: PL-2.5.1-b, base: bare, pass: {details.rerouted_flow_pct: 10}, review: {details.rerouted_flow_pct: 10.5}}
  - {rule: PL-2.5.1-j, base: bare, pass: {details.master_plan_rise_ft: 0.1}, fail: {details.master_plan_rise_ft: 0.11},
     review: {details.master_plan_rise_ft: 0.11, details.owners_consent: Appendix C}}
  - {rule: PL-3.2.1-a, on: A, pass: {}, fail: [{method: nrcs}, {method: regression_rural}], review: {method: given}}
  - {rule: PL-3.2.2-a, base: large, on: A, pass: {area_ac: 250}, fail: {area_ac: 250, method: rational}, silent: {area_ac: 249}}
  - rule: PL-3.2.2-a.2
    base: large
    on: D
    given: {add: {channels: [{id: D}], basins: [{id: B, condition: post, to: D, area_ac: 130, method: rational}]}, A.to: D}
    pass: {}
    fail: {A.method: rational, A.area_ac: 120}
  - {clauses: [PL-3.4.0-a, PL-3.4.1-b, PL-3.4.2-e], on: A, source: Example 3-1,
     results: {c_used: {5: 0.47}, intensity_in_per_hr: {5: 5.17}, peak_cfs: {5: 3.89}}}
  - {clauses: PL-3.4.0-a, on: A, source: "Table 3-1: (0.34·0.93 + 0.18·0.88 + 0.2·0.93 + 0.88·0.20)/1.6", results: {c_used: {25: 0.523}}}
  - {clauses: PL-3.4.2-f, on: A, given: {tc_min: 2}, source: Table 3-2 at 5 minutes, results: {intensity_in_per_hr: {5: 9.84}}}
  - rule: PL-3.4.1-a
    on: A
    pass: [{}, {covers: [{cover: single_family, area_ac: 1, c: 0.48}]}]
    warn: {"covers[1].c": 0.7}
    unchecked: {"covers[1].cover": thatch}
  - {rule: PL-3.4.1-a.2, on: A, given: {condition: pre}, pass: {}, warn: {"covers[4].c": 0.4}}
  - {clauses: PL-3.5.1-a, base: large, on: A, given: {method: regression_rural}, source: Example 3-2, results: {peak_cfs: {100: 316}}}
  - {clauses: [PL-3.5.2-a, PL-3.5.3-f], base: large, on: A, source: Example 3-3, results: {peak_cfs: {100: 541}}}
  - {rule: PL-3.5.2-a.2, base: large, on: A, pass: {}, warn: {details.bdf: 0, slope_ftft: 0.01},
     unchecked: [{details.bdf: 13}, {details.bdf: null}]}
  - clauses: [PL-3.5.3-b, PL-3.5.3-c, PL-3.5.3-d, PL-3.5.3-e]
    base: large
    on: A
    given:
      details:
        {upper_improved_pct: 50, upper_lined_pct: 50, upper_storm_drain_pct: 50, upper_curbed_pct: 90, upper_urbanized_pct: 50,
         middle_improved_pct: 51, middle_lined_pct: 0, middle_storm_drain_pct: 51, middle_curbed_pct: 50, middle_urbanized_pct: 90,
         lower_improved_pct: 51, lower_lined_pct: 51, lower_storm_drain_pct: 51, lower_curbed_pct: 51, lower_urbanized_pct: 51}
    results: {development_factor: 6}
    source: Section 3.5.3, scoring 0, 2 and 4
  - {rule: PL-3.5.3-g, base: large, on: A, given: {details.future_development: true}, pass: {}, warn: {details.bdf: 9}}
