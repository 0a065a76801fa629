# Small designs that the cases change. All lie in the central section, where 15 minutes bring 4.12 in/h
# in the 5-year storm and 7.44 in/h in the 100-year.
designs:
  bare:
    project: {region: central}
  basin:
    project: {region: central}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, method: rational, covers: [{cover: meadow, soil_group: C, area_ac: 4}], tc_min: 15}
      - {id: A, condition: post, to: DP, method: rational, covers: [{cover: open_space_good, soil_group: C, area_ac: 4}], tc_min: 15}
  curve-number:
    project: {region: central}
    basins:
      - {id: A, condition: post, method: tr55_graphical, covers: [{cover: pasture_good, soil_group: C, area_ac: 100, cn: 74}], tc_min: 30}
  # The gutter carries 0.005158 T^(8/3) cfs.
  intake:
    project: {region: central}
    streets: [{id: S, classification: local, width_ft: 31, cross_slope_ftft: 0.02, curb_height_in: 6, n: 0.016}]
    structures:
      - {id: I, kind: curb_inlet, street: S, inflow_cfs: 2, gutter_ft: 106, rim_ft: 106.5, grade_ftft: 0.01, opening_length_ft: 8,
         opening_height_in: 5, depression_in: 6, depression_width_ft: 3, to: O}
      - {id: O, kind: outfall, tailwater_ft: 100}
  # Each pipe carries 10.5 cfs full, at 5.94 ft/s.
  sewer:
    project: {region: central}
    streets: [{id: S, classification: local, width_ft: 31, cross_slope_ftft: 0.02, curb_height_in: 6, n: 0.016}]
    structures:
      - {id: I, kind: curb_inlet, street: S, inflow_cfs: 3, gutter_ft: 106, rim_ft: 106.5, sag: true, opening_length_ft: 8,
         opening_height_in: 5, depression_in: 4, depression_width_ft: 3}
      - {id: J, kind: junction, rim_ft: 105, diameter_in: 48}
      - {id: O, kind: outfall, free_outfall: true, end_treatment: flared_end}
    pipes:
      - {id: P1, from: I, to: J, diameter_in: 18, wall_in: 2.5, material: rcp, n: 0.013, length_ft: 100,
         invert_up_ft: 101, invert_down_ft: 100, bend_deg: 0}
      - {id: P2, from: J, to: O, diameter_in: 18, wall_in: 2.5, material: rcp, n: 0.013, length_ft: 100,
         invert_up_ft: 100, invert_down_ft: 99}
  # The example of 2E-2 E: a headwater of 19.39 ft at 70 cfs.
  crossing:
    project: {region: central}
    basins: [{id: A, condition: both, to: C, area_ac: 60, flow_cfs: {2: 70, 10: 70, 50: 70, 100: 70}}]
    streets: [{id: S, classification: local}]
    culverts:
      - {id: C, street: S, diameter_in: 48, material: rcp, pipe_class: III, n: 0.012, entrance: groove_end_headwall,
         length_ft: 100, invert_up_ft: 15.5, invert_down_ft: 15.35, tailwater_ft: 18.35, road_ft: 25}
  # 1 ft deep and 12 ft wide, it carries 21.14 cfs at 2.64 ft/s.
  ditch:
    project: {region: central}
    basins: [{id: A, condition: both, to: D, area_ac: 10, flow_cfs: {2: 21.14, 50: 21.14, 100: 21.14}}]
    channels:
      - {id: D, shape: trapezoidal, lining: grass, n: 0.03, bottom_width_ft: 4, side_slope_h_per_v: 4, height_ft: 1.25,
         length_ft: 100, invert_up_ft: 100.5, invert_down_ft: 100}
  # With no basin nothing is routed, which keeps cases on a pond's layout quick.
  pond-layout:
    project: {region: central}
    ponds:
      - &pond {id: W, kind: dry_pond, top_ft: 106, side_slope_h_per_v: 4,
         stages: [{elevation_ft: 100, area_sqft: 15000}, {elevation_ft: 106, area_sqft: 15000}],
         outlets: [{kind: orifice, diameter_in: 8, invert_ft: 100}], spillway: {crest_ft: 104, length_ft: 20, coefficient: 2.6}}
  pond:
    project: {region: central}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, method: rational, covers: [{cover: meadow, soil_group: C, area_ac: 4}], tc_min: 15}
      - {id: A, condition: post, to: W, method: rational, covers: [{cover: commercial, soil_group: C, area_ac: 4}], tc_min: 15}
    ponds: [{<<: *pond, to: DP}]
