cases:
  - clauses: [IN-10.2.7-d]
    base: paving
    on: T
    results: {credited_porosity: 0.36, retained_cuft: 14400}
    source: Example 10.2.1
  - clauses: [IN-10.2.7-e]
    base: paving
    on: T
    given: {porosity: 0.3}
    results: {credited_porosity: 0.27}
    source: Nine tenths of 0.30
  - rule: IN-10.2-b
    base: paving
    on: T
    pass: {media_depth_ft: 0.67}
    warn: {media_depth_ft: 0.6}
  - rule: IN-10.2.2-d
    base: paving
    on: T
    given: {details.surface: concrete}
    pass: {media_depth_ft: 0.67}
    fail: {media_depth_ft: 0.6}
  - rule: IN-10.2-a
    base: paving
    on: T
    given: {details: {surface: asphalt, traffic: light, surface_thickness_in: 4}}
    pass: [{}, {details: {surface: concrete, traffic: heavy, surface_thickness_in: 8}}]
    warn: [{details.traffic: heavy}, {details.surface: concrete}, {details.surface_thickness_in: 13}]
  - rule: IN-10.2-h
    base: paving
    on: T
    given: {details.underdrain_cfs: 0}
    pass: {}
    silent: {infiltration_in_per_hr: 0.1, details.underdrain_cfs: 0.1}
    fail: {infiltration_in_per_hr: 0.5}
  - rule: IN-10.2-l
    base: paving
    on: T
    given: {details.uphill_of_building: false}
    pass: [{details.foundation_distance_ft: 10}, {details: {foundation_distance_ft: 100, uphill_of_building: true}}]
    warn: [{details.foundation_distance_ft: 9}, {details: {foundation_distance_ft: 99, uphill_of_building: true}}]
  - rule: IN-10.2-n
    base: paving
    on: T
    pass: {details.well_distance_ft: 100}
    warn: {details.well_distance_ft: 99}
  - rule: IN-10.2.3-a
    base: paving
    on: T
    given: {details.surface: pavers}
    pass: {details.surface_rate_in_per_hr: 50}
    fail: {details.surface_rate_in_per_hr: 49}
  - rule: IN-10.2.3-e
    base: paving
    on: T
    given: {details.surface: pavers}
    pass: {slope_ftft: 0.05}
    warn: {slope_ftft: 0.051}
  - rule: IN-10.2.7-c
    base: paving
    on: T
    pass: {infiltration_in_per_hr: 0.09}
    fail: {infiltration_in_per_hr: 0.089}
  - rule: IN-10.4-e
    base: soakaway
    on: T
    pass: {}
    warn: {details.top_area_sqft: 8000}
  - rule: IN-10.4-f
    base: soakaway
    on: T
    pass: {}
    warn: {ponding_depth_in: 37}
  - rule: IN-10.4-f
    base: hollow
    on: Pond
    given: {kind: infiltration_basin, normal_pool_ft: null, details: {soil_porosity: 0.35, soil_water_content: 0.1}}
    pass: {details.water_table_depth_ft: 16}
    warn: {details.water_table_depth_ft: 15}
  - rule: IN-10.4-g
    base: soakaway
    on: T
    pass: {}
    warn: {infiltration_in_per_hr: 1.4}
  - rule: IN-10.5-a
    base: garden
    on: T
    pass: {details.foundation_distance_ft: 10}
    warn: {details.foundation_distance_ft: 9}
  - rule: IN-10.5-d
    base: garden
    on: T
    pass: {details.design_rain_in: 0.71}
    warn: {details.design_rain_in: 0.72}
    unchecked: {}
  - rule: IN-10.7-a
    base: garden
    on: project
    given: {site_area_ac: 0.126, impervious_pre_pct: 0, impervious_post_pct: 9}
    pass: {details.retention_depth_in: 0.7}
    warn: {details.retention_depth_in: 1}
    silent: {}
  - clauses: [IN-10.7-b, IN-10.7-c]
    base: garden
    on: A
    given: {project.region: atlas_14, design.rainfall: {distribution: type_ii, depth_24h_in: {100: 7.58}}, covers: [{area_ac: 10, cn: 78}], details.retained_cuft: 10890}
    results: {adjusted_cn: {100: 75.35}}
    tolerance_pct: 0.02
    source: Example 10.8.1
  - rule: IN-10.7-b.2
    base: garden
    on: A
    pass: {details.retained_cuft: 29}
    fail: {details.retained_cuft: 30}
  - rule: IN-10.2.7-a
    base: garden
    on: A
    given: {'covers[1].cover': porous_pavement}
    pass: {'covers[1].cn': 91}
    warn: {'covers[1].cn': 90}
  - rule: IN-10.3-a
    base: garden
    on: A
    given: {'covers[1].cover': green_roof}
    pass: {'covers[1].cn': 86}
    warn: [{'covers[1].cn': 85}, {'covers[1].cn': 89}]
