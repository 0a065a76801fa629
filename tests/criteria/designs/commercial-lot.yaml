# A private lot, with its detention in pipes under the parking.
project: {name: Commercial lot, land_use: commercial, ownership: private, site_area_ac: 2.4, disturbed_area_ac: 2.4,
          impervious_pre_pct: 0, impervious_post_pct: 85}
design_points: [{id: DP}]
basins:
  - {id: Before, condition: pre, to: DP, method: rational, tc_min: 15, covers: [{cover: unimproved, area_ac: 2.4, c: 0.3}]}
  - {id: Roof, condition: post, to: I1, method: rational, tc_min: 5, covers: [{cover: roof, area_ac: 0.9, c: 0.9}]}
  - {id: Parking, condition: post, to: I2, method: rational, tc_min: 5, covers: [{cover: asphalt, area_ac: 1.5, c: 0.8}]}
structures:
  - {id: I1, kind: area_inlet, sag: true, x_ft: 0, y_ft: 0, rim_ft: 510.5, throat_ft: 510, opening_length_ft: 16, opening_height_in: 6}
  - {id: I2, kind: area_inlet, sag: true, x_ft: 150, y_ft: 0, rim_ft: 509.5, throat_ft: 509, opening_length_ft: 16, opening_height_in: 6}
pipes:
  - {id: P1, from: I1, to: I2, shape: circular, diameter_in: 18, material: hdpe, wall_in: 1.5, n: 0.012, length_ft: 150,
     invert_up_ft: 506, invert_down_ft: 504.5}
  - {id: P2, from: I2, to: Tank, shape: circular, diameter_in: 24, material: hdpe, wall_in: 2, n: 0.012, length_ft: 40,
     invert_up_ft: 504, invert_down_ft: 503.6}
ponds:
  - id: Tank
    kind: underground_pipe
    to: DP
    cells: [{kind: pipe, diameter_in: 60, length_ft: 200, count: 5, invert_ft: 501}]
    outlets: [{kind: orifice, diameter_in: 8, invert_ft: 501}]
buildings: [{id: Store, beside: I1, floor_ft: 512.5}]
