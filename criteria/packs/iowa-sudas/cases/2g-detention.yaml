base: pond-layout
cases:
  - {rule: IA-2G-1-ae, base: pond, on: W, pass: {"A.covers[1].area_ac": 5}, fail: {"A.covers[1].area_ac": 5.1}}
  - {rule: IA-2G-1-af, base: pond, on: W, pass: {}, fail: {A.offsite: true}}
  - {rule: IA-2G-1-ad, base: pond, on: W, pass: {spillway.crest_ft: 102.7}, warn: {spillway.crest_ft: 102.4}}
  - rule: IA-2A-4-s
    base: pond
    on: W
    pass: {details.filled_storage_cuft: 5000}
    fail: {details.filled_storage_cuft: 30000}
  - rule: IA-2G-1-ak
    base: pond
    on: W
    given: {top_ft: 104.5}
    pass: {}
    fail: [{spillway: null}, {top_ft: 103.5, spillway.crest_ft: 103.2}]
  - {rule: IA-2G-1-ak.2, base: pond, on: W, given: {kind: vault, spillway: null}, pass: {}, fail: {top_ft: 101}}
  - {rule: IA-2G-1-ar, base: pond, on: W, pass: {spillway.length_ft: 10.4}, warn: {spillway.length_ft: 10.2}}
  - {rule: IA-2G-1-at, on: W, pass: [{}, {spillway: null, details.armored_face: true}], warn: {spillway: null}}
  - {rule: IA-2G-1-au, base: pond, on: W, pass: {spillway.length_ft: 7.4}, warn: {spillway.length_ft: 7.2}}
  - {rule: IA-2G-1-av, base: pond, on: W, pass: {}, warn: {spillway.crest_ft: 102}}
  - {rule: IA-2A-4-cr, on: W, pass: {outlets: [{kind: orifice}, {kind: riser}]}, warn: {}}
  - {rule: IA-2G-1-am, on: W, pass: {}, warn: {side_slope_h_per_v: 3}}
  - {rule: IA-2G-1-aq, on: W, pass: {details.top_width_ft: 6}, warn: {details.top_width_ft: 5}}
  - {rule: IA-2G-1-ao, on: W, pass: {details.floor_slope_pct: 2}, fail: {details.floor_slope_pct: 1.9}}
  - rule: IA-2G-1-ap
    on: W
    given: {details.swale_slope_pct: 1}
    pass: {details.swale_lining: cunette_and_subdrains}
    fail: {details.swale_lining: cunette}
    silent: {details.swale_slope_pct: 1.5}
  - rule: IA-2G-1-f
    on: W
    given:
      add: {basins: [{id: A, condition: post, to: W, area_ac: 100}]}
      details: {dam_height_ft: 6, near_municipality: true}
      stages: [{elevation_ft: 100, area_sqft: 217800}, {elevation_ft: 112, area_sqft: 217800}]
    pass: [{}, {top_ft: 110}]
    review: [{top_ft: 110.1}, {spillway: null}, {normal_pool_ft: 103.7}, {details.dam_height_ft: 10}, {A.area_ac: 6401}]
  - rule: IA-2G-1-ay
    base: pond
    on: W
    given: {kind: parking_lot}
    pass: {details.paved_area_sqft: 60100}
    fail: {details.paved_area_sqft: 59900}
  - {rule: IA-2G-1-az, base: pond, on: W, given: {kind: parking_lot}, pass: {"A.covers[1].area_ac": 0.8}, fail: {}}
  - rule: IA-2G-1-ba
    on: W
    given: {kind: parking_lot, details.outlet_form: drop_inlet}
    pass: {details.outlet_pipe_in: 12}
    fail: {details.outlet_pipe_in: 10}
  - rule: IA-2G-1-bb
    on: W
    given: {kind: parking_lot, details.outlet_form: weir_and_curb}
    pass: {details.outlet_pipe_in: 6}
    warn: {details.outlet_pipe_in: 4}
  - clauses: [IA-2G-1-ag]
    base: pond
    on: W
    results: {allowable_release_cfs: {2: 3.984, 100: 4.944}}
    source: 0.30 x 4 acres, at 3.32 in/h in the 2-year storm and 4.12 in/h in the 5-year
  - clauses: [IA-2B-5-a, IA-2G-1-m, IA-2G-1-n]
    base: pond
    on: W
    given:
      outlets: [{kind: rating, table: [[100, 0], [106, 0.0001]]}]
      stages: [{elevation_ft: 100, area_sqft: 50000}, {elevation_ft: 106, area_sqft: 50000}]
    results: {critical_duration_min: {100: 1440}, inflow_volume_cuft: {100: 92275}}
    source: "With next to no outflow the longest storm governs: 0.90 x 7.12 in x 4 acres x 3600"
