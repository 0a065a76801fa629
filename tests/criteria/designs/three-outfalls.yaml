# Two ponds in series drain to North. East loses land and West gains it, with no pond at either.
project: {name: Three outfalls, land_use: residential, site_area_ac: 20, disturbed_area_ac: 20,
          impervious_pre_pct: 0, impervious_post_pct: 35}
design_points: [{id: North}, {id: East}, {id: West}]
basins:
  - {id: E1, condition: pre, to: North, method: rational, tc_min: 15, covers: [{cover: unimproved, area_ac: 14, c: 0.3}]}
  - {id: E2, condition: pre, to: East, method: rational, tc_min: 15, covers: [{cover: unimproved, area_ac: 4, c: 0.3}]}
  - {id: E3, condition: pre, to: West, method: rational, tc_min: 15, covers: [{cover: unimproved, area_ac: 2, c: 0.3}]}
  - {id: A1, condition: post, to: Upper, method: rational, tc_min: 10, covers: [{cover: single_family, area_ac: 10, c: 0.5}]}
  - {id: A2, condition: post, to: Lower, method: rational, tc_min: 10, covers: [{cover: single_family, area_ac: 5, c: 0.5}]}
  - {id: A3, condition: post, to: East, method: rational, tc_min: 10, covers: [{cover: single_family, area_ac: 2, c: 0.5}]}
  - {id: A4, condition: post, to: West, method: rational, tc_min: 10, covers: [{cover: single_family, area_ac: 3, c: 0.5}]}
ponds:
  - id: Upper
    kind: dry_pond
    to: Lower
    top_ft: 428
    side_slope_h_per_v: 4
    length_ft: 200
    width_ft: 100
    stages: [{elevation_ft: 420, area_sqft: 12000}, {elevation_ft: 428, area_sqft: 28000}]
    outlets: [{kind: orifice, diameter_in: 11, invert_ft: 420}]
    spillway: {crest_ft: 426, length_ft: 30, coefficient: 2.6}
  - id: Lower
    kind: wet_pond
    to: North
    normal_pool_ft: 410
    top_ft: 417
    side_slope_h_per_v: 4
    length_ft: 200
    width_ft: 100
    stages: [{elevation_ft: 406.5, area_sqft: 8000}, {elevation_ft: 410, area_sqft: 12000}, {elevation_ft: 417, area_sqft: 26000}]
    outlets: [{kind: orifice, diameter_in: 11, invert_ft: 410, count: 2}]
    spillway: {crest_ft: 415, length_ft: 30, coefficient: 2.6}
buildings: [{id: Lot 1, beside: Upper, floor_ft: 429, distance_ft: 50}]
