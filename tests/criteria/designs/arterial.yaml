# A creek crosses an arterial in a box, and leaves in a concrete ditch.
project: {name: Arterial crossing, land_use: roadway, site_area_ac: 0.9, disturbed_area_ac: 0.9,
          impervious_pre_pct: 60, impervious_post_pct: 60}
design_points: [{id: Creek}]
basins:
  - {id: Upland, condition: both, offsite: true, to: Box, method: rational, tc_min: 30, covers: [{cover: suburban, area_ac: 100, c: 0.4}]}
streets: [{id: Avenue, classification: major_arterial, width_ft: 60, cross_slope_ftft: 0.02, curb_height_in: 6, n: 0.016}]
culverts:
  - {id: Box, to: Ditch, street: Avenue, shape: box, span_in: 96, rise_in: 48, material: rcb, wall_in: 8, n: 0.012,
     entrance: wingwalls_30_75, length_ft: 100, invert_up_ft: 401, invert_down_ft: 400, road_ft: 408, end_treatment: wingwalls}
channels:
  - {id: Ditch, to: Creek, shape: trapezoidal, lining: concrete, n: 0.013, bottom_width_ft: 8, side_slope_h_per_v: 2,
     height_ft: 3.5, length_ft: 400, invert_up_ft: 400, invert_down_ft: 398.8}
buildings: [{id: Shop, beside: Box, floor_ft: 409}]
