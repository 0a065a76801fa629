# Small designs that the cases change. At Indianapolis the 10-year intensity is 6.119 in/h at 5 minutes.
designs:
  basin:
    project: {region: indianapolis}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, covers: [{cover: unimproved, area_ac: 5, c: 0.3}], tc_min: 15}
      - {id: A, condition: post, to: DP, covers: [{cover: single_family, area_ac: 5, c: 0.3}], tc_min: 15}
  gutter:
    project: {region: indianapolis}
    streets: [{id: S, classification: local, width_ft: 30, cross_slope_ftft: 0.02, curb_height_in: 6, n: 0.013}]
    structures: [{id: I, kind: grate_inlet, street: S, grade_ftft: 0.01, inflow_cfs: 1, details: {grate_k: 16}}]
  # Example 5.4.1
  strip:
    project: {region: indianapolis}
    basins: [{id: A, condition: post, to: I, covers: [{area_ac: 0.06, c: 0.95}, {area_ac: 0.075, c: 0.25}], tc_min: 5}]
    streets: [{id: S, classification: local, cross_slope_ftft: 0.03, n: 0.013, details: {has_parking: false}}]
    structures: [{id: I, kind: grate_inlet, street: S, grade_ftft: 0.01, details: {grate_k: 16, drained_width_ft: 27}}]
  sewer:
    project: {region: indianapolis}
    structures:
      - {id: I, kind: area_inlet, rim_ft: 106, throat_ft: 106, inflow_cfs: 2, x_ft: 0, y_ft: 0}
      - {id: J, kind: junction, rim_ft: 105, x_ft: 100, y_ft: 0}
      - {id: O, kind: outfall, free_outfall: true, x_ft: 200, y_ft: 0}
    pipes:
      - {id: P1, from: I, to: J, diameter_in: 12, wall_in: 2, material: rcp, n: 0.013, length_ft: 100, invert_up_ft: 101, invert_down_ft: 100}
      - {id: P2, from: J, to: O, diameter_in: 12, wall_in: 2, material: rcp, n: 0.013, length_ft: 100, invert_up_ft: 100, invert_down_ft: 99}
  # The section of Example 4.3.1
  ditch:
    project: {region: indianapolis}
    basins: [{id: A, condition: post, to: D, area_ac: 10, flow_cfs: {10: 18, 100: 18}}]
    channels:
      - {id: D, shape: trapezoidal, lining: grass, n: 0.05, bottom_width_ft: 4, side_slope_h_per_v: 4, height_ft: 2,
         length_ft: 200, invert_up_ft: 103, invert_down_ft: 100}
  crossing:
    project: {region: indianapolis}
    basins: [{id: A, condition: post, to: C, area_ac: 10, flow_cfs: {10: 18, 100: 18}}]
    culverts:
      - {id: C, diameter_in: 24, material: rcp, n: 0.012, entrance: square_edge_headwall, length_ft: 50,
         invert_up_ft: 100.5, invert_down_ft: 100, road_ft: 105, free_outfall: true}
  # The site of Example 6.2.1, whose 3-year release is 4.97 cfs.
  pond:
    project: {region: south_bend}
    design_points: [{id: DP}]
    basins:
      - {id: E, condition: pre, to: DP, covers: [{area_ac: 10, c: 0.15}], tc_min: 16.46}
      - {id: A, condition: post, to: Pond, covers: [{area_ac: 10, c: 0.414}], tc_min: 10}
    ponds:
      - id: Pond
        kind: dry_pond
        to: DP
        top_ft: 104
        stages: [{elevation_ft: 100, area_sqft: 12000}, {elevation_ft: 104, area_sqft: 12000}]
        outlets: [{kind: orifice, diameter_in: 10, invert_ft: 100}]
        spillway: {crest_ft: 103, length_ft: 20, coefficient: 2.6}
  # A pond with no inflow, for its dimensions alone.
  hollow:
    ponds:
      - id: Pond
        kind: wet_pond
        normal_pool_ft: 100
        stages: [{elevation_ft: 96, area_sqft: 7000}, {elevation_ft: 104, area_sqft: 7000}]
        outlets: [{kind: orifice, diameter_in: 4, invert_ft: 100}]
  # 0.2 ac of roof or pavement, ponding on itself.
  deck:
    project: {region: indianapolis}
    basins: [{id: A, condition: post, to: Pond, covers: [{area_ac: 0.2, c: 0.9}], tc_min: 5}]
    ponds:
      - id: Pond
        kind: rooftop
        stages: [{elevation_ft: 100, area_sqft: 8700}, {elevation_ft: 102, area_sqft: 8700}]
        outlets: [{kind: rating, table: [[100, 0], [100.01, 0.4], [102, 0.4]]}]
  # The garden of Example 10.5.1, below 500 sq ft of roof and 5,000 of grass.
  garden:
    project: {region: indianapolis}
    basins:
      - {id: A, condition: post, to: T, covers: [{area_ac: 0.0114784, cn: 98}, {area_ac: 0.114784, cn: 80}], tc_min: 10}
    treatments: [{id: T, kind: rain_garden, surface_area_sqft: 16, ponding_depth_in: 6, details: {top_area_sqft: 100}}]
  paving:
    treatments:
      - {id: T, kind: porous_pavement, surface_area_sqft: 40000, media_depth_ft: 1, porosity: 0.4, infiltration_in_per_hr: 1}
  # Example 10.4.1
  soakaway:
    treatments:
      - {id: T, kind: infiltration_basin, surface_area_sqft: 6970, ponding_depth_in: 36, infiltration_in_per_hr: 1.5,
         details: {water_table_depth_ft: 12, soil_porosity: 0.35, soil_water_content: 0.1}}
