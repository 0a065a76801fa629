# Small designs that the cases change.
designs:
  bare:
    project: {land_use: residential, site_area_ac: 5, disturbed_area_ac: 5}
  basin:
    project: {land_use: residential, site_area_ac: 5}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, covers: [{cover: unimproved, area_ac: 5, c: 0.3}], tc_min: 15}
      - {id: A, condition: post, to: DP, covers: [{cover: single_family, area_ac: 5, c: 0.3}], tc_min: 15}
  # Basin A gives 0.5 x 6.17 x 1 = 3.085 cfs in the 10-year storm.
  drain:
    basins: [{id: A, condition: post, to: I, covers: [{cover: single_family, area_ac: 1, c: 0.5}], tc_min: 10}]
    streets: [{id: S, classification: residential, width_ft: 27, cross_slope_ftft: 0.02, curb_height_in: 6, n: 0.016}]
    structures:
      - {id: I, kind: curb_inlet, street: S, gutter_ft: 106, grade_ftft: 0.01, opening_length_ft: 10, opening_height_in: 6}
      - {id: J, kind: junction, rim_ft: 105}
      - {id: O, kind: outfall, free_outfall: true, end_treatment: headwall}
    pipes:
      - {id: P1, from: I, to: J, diameter_in: 18, wall_in: 2.5, material: rcp, pipe_class: III, n: 0.013,
         length_ft: 100, invert_up_ft: 101, invert_down_ft: 100, bend_deg: 0}
      - {id: P2, from: J, to: O, diameter_in: 18, wall_in: 2.5, material: rcp, pipe_class: III, n: 0.013,
         length_ft: 100, invert_up_ft: 100, invert_down_ft: 99}
  pond:
    project: {land_use: residential, site_area_ac: 10}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, covers: [{cover: unimproved, area_ac: 10, c: 0.3}], tc_min: 30}
      - {id: A, condition: post, to: W, covers: [{cover: single_family, area_ac: 10, c: 0.5}], tc_min: 15}
    ponds:
      - {id: W, kind: wet_pond, to: DP, normal_pool_ft: 100, top_ft: 107, side_slope_h_per_v: 4, length_ft: 200, width_ft: 100,
         stages: [{elevation_ft: 97, area_sqft: 20000}, {elevation_ft: 107, area_sqft: 20000}],
         outlets: [{kind: orifice, diameter_in: 18, invert_ft: 100}],
         spillway: {crest_ft: 104.5, length_ft: 30, coefficient: 2.6}}
    buildings: [{id: B, beside: W, floor_ft: 108, distance_ft: 50}]
  # With no basin nothing is routed, which keeps cases on a pond's layout quick.
  pond-layout:
    project: {land_use: residential}
    ponds:
      - {id: W, kind: wet_pond, normal_pool_ft: 100, top_ft: 107, side_slope_h_per_v: 4, length_ft: 200, width_ft: 100,
         stages: [{elevation_ft: 96, area_sqft: 20000}, {elevation_ft: 107, area_sqft: 20000}],
         outlets: [{kind: orifice, diameter_in: 18, invert_ft: 100}],
         spillway: {crest_ft: 104.5, length_ft: 30, coefficient: 2.6}}
