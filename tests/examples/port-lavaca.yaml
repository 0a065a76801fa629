# Worked examples of the Port Lavaca, Texas, 1989 Drainage Criteria Manual. Model-labelled.
# printed: the manual's answers. recomputed: unrounded arithmetic from the inputs (null = needs a lost chart).
# A value agrees when it is within tolerance_pct of the printed one; tolerance_abs (optional, by key, in the
# key's unit) replaces that for elevations and coarsely rounded values.
# mismatch (optional) lists keys known not to agree; the note says why.
# Test software against recomputed, not printed. Inputs ending in _chart are the manual's readings of lost figures.
- id: PL-risk
  source: {section: 3.3.0, line: 458}
  method: exceedance_risk
  inputs: {return_period_yr: 5, period_yr: 5}
  printed: {risk_pct: 67}
  recomputed: {risk_pct: 67.232}
  tolerance_pct: 1
  note: Rounding only.

- id: PL-ex-3-1
  source: {section: Example 3-1, line: 833}
  method: rational
  inputs:
    return_period_yr: 5
    surfaces: [roof, asphalt, concrete, clay lawn under 2 pct]
    area_ac: [0.34, 0.18, 0.2, 0.88]
    c: [0.84, 0.78, 0.84, 0.18]
    overland_time_min_chart: 19
    gutter_time_min_chart: 3.5
  printed: {c_composite: 0.47, tc_min: 22.5, intensity_in_hr: 5.17, q_cfs: 3.89}
  recomputed: {c_composite: 0.4703, tc_min: 22.5, intensity_in_hr: 5.165, q_cfs: 3.886}
  tolerance_pct: 1
  note: 'Rounding only. The sketch data at line 886 gives 0.90 ac of grass, which is wrong: only 0.88 sums to 1.60 ac.'

- id: PL-ex-3-1-inlet-time
  source: {section: Example 3-1, line: 863}
  method: inlet_time_nomograph
  inputs: {overland_length_ft: 180, overland_roughness: 0.4, overland_slope_pct: 1.0, gutter_length_ft: 400, gutter_roughness_as_printed: 0.2,
    gutter_slope_pct: 0.4}
  printed: {overland_time_min: 19, gutter_time_min: 3.5}
  recomputed: {overland_time_min: null, gutter_time_min: null}
  tolerance_pct: 10
  note: Figures 3-1 and 3-2 are lost. Gutter roughness 0.20 is presumably 0.02. For comparison only, Kerby gives 17.9 min
    overland, and Eq. 4-2 (3.89 cfs, n 0.018, Z 32) gives 3.4 min in the gutter.

- id: PL-ex-3-2
  source: {section: Example 3-2, line: 894}
  method: regression_rural
  inputs: {return_period_yr: 100, area_ac: 300, slope_pct: 0.3}
  printed: {q_cfs: 316}
  recomputed: {q_cfs: 315.699}
  tolerance_pct: 0.5
  note: Rounding only. Slope is entered in percent.

- id: PL-ex-3-3
  source: {section: Example 3-3, line: 919}
  method: regression_urban
  inputs: {return_period_yr: 100, area_ac: 300, slope_pct: 0.3, bdf: 10}
  printed: {q_cfs: 541}
  recomputed: {q_cfs: 541.06}
  tolerance_pct: 0.5
  note: Rounding only.

- id: PL-table-3-2-tc5
  source: {section: Table 3-2, line: 736}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 5
    tc_min: 5
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.98, 4.92, 8.86]
  recomputed:
    q_cfs_per_ac: [0.9845, 4.922, 8.86]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-2-tc20
  source: {section: Table 3-2, line: 739}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 5
    tc_min: 20
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.55, 2.76, 4.96]
  recomputed:
    q_cfs_per_ac: [0.5513, 2.756, 4.961]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-2-tc60
  source: {section: Table 3-2, line: 747}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 5
    tc_min: 60
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.28, 1.4, 2.52]
  recomputed:
    q_cfs_per_ac: [0.2797, 1.398, 2.517]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-2-tc120
  source: {section: Table 3-2, line: 757}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 5
    tc_min: 120
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.17, 0.86, 1.55]
  recomputed:
    q_cfs_per_ac: [0.172, 0.86, 1.548]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-2-tc240
  source: {section: Table 3-2, line: 769}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 5
    tc_min: 240
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.1, 0.52, 0.93]
  recomputed:
    q_cfs_per_ac: [0.1033, 0.5167, 0.9301]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-3-tc5
  source: {section: Table 3-3, line: 782}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 25
    tc_min: 5
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [1.27, 6.36, 11.46]
  recomputed:
    q_cfs_per_ac: [1.273, 6.364, 11.456]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-3-tc20
  source: {section: Table 3-3, line: 785}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 25
    tc_min: 20
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.73, 3.64, 6.55]
  recomputed:
    q_cfs_per_ac: [0.7274, 3.637, 6.546]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-3-tc60
  source: {section: Table 3-3, line: 793}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 25
    tc_min: 60
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.38, 1.89, 3.4]
  recomputed:
    q_cfs_per_ac: [0.3779, 1.889, 3.401]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-3-tc120
  source: {section: Table 3-3, line: 803}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 25
    tc_min: 120
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.24, 1.18, 2.13]
  recomputed:
    q_cfs_per_ac: [0.2364, 1.182, 2.127]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-3-3-tc240
  source: {section: Table 3-3, line: 815}
  method: rational_unit_runoff
  inputs:
    return_period_yr: 25
    tc_min: 240
    c: [0.1, 0.5, 0.9]
  printed:
    q_cfs_per_ac: [0.14, 0.72, 1.3]
  recomputed:
    q_cfs_per_ac: [0.1446, 0.7229, 1.301]
  tolerance_pct: 0.5
  tolerance_abs: {q_cfs_per_ac: 0.005}
  note: Rounded to 0.01; the whole table agrees with the intensity equation.

- id: PL-table-4-2-w28
  source: {section: Table 4-2, line: 1063}
  method: gutter_straight_crown
  inputs:
    street_width_ft: 28
    depth_ft: 0.5
    n: 0.018
    z_inferred: 28
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [6.1, 9.7, 12.3, 13.7]
  recomputed:
    q_cfs: [6.135, 9.701, 12.271, 13.719]
    q_at_stated_cross_slope_cfs: [4.457, 7.048, 8.915, 9.967]
  tolerance_pct: 1
  note: 'The table matches only with Z = 28 (6 in of crown over half the back-to-back width). Its note is wrong for this
    width: 3/8 in/ft with the 13.5 ft spread limit gives the much lower second list.'

- id: PL-table-4-2-w30
  source: {section: Table 4-2, line: 1063}
  method: gutter_straight_crown
  inputs:
    street_width_ft: 30
    depth_ft: 0.5
    n: 0.018
    z_inferred: 30
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [6.6, 10.4, 13.1, 14.7]
  recomputed:
    q_cfs: [6.574, 10.394, 13.147, 14.699]
    q_at_stated_cross_slope_cfs: [5.393, 8.527, 10.786, 12.059]
  tolerance_pct: 1
  note: 'The table matches only with Z = 30 (6 in of crown over half the back-to-back width). Its note is wrong for this
    width: 3/8 in/ft with the 14.5 ft spread limit gives the much lower second list.'

- id: PL-table-4-2-w36
  source: {section: Table 4-2, line: 1063}
  method: gutter_straight_crown
  inputs:
    street_width_ft: 36
    depth_ft: 0.5
    n: 0.018
    z_inferred: 32
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [7.0, 11.1, 14.0, 15.7]
  recomputed:
    q_cfs: [7.012, 11.087, 14.024, 15.679]
    q_at_stated_cross_slope_cfs: [7.012, 11.087, 14.024, 15.679]
  tolerance_pct: 1
  note: Rounding only. The same values serve every wider street.

- id: PL-table-4-3-w28
  source: {section: Table 4-3, line: 1095}
  method: gutter_parabolic_crown
  inputs:
    street_width_ft: 28
    half_width_ft_inferred: 13.5
    crown_in: 7
    depth_ft: 0.5
    n: 0.018
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [3.1, 4.9, 6.3, 7.0]
  recomputed:
    q_cfs: [3.126, 4.943, 6.253, 6.991]
    area_sqft: 1.783
    spread_ft: 8.397
  tolerance_pct: 2
  note: The parabola spans the face-to-face width. Rounding only.

- id: PL-table-4-3-w30
  source: {section: Table 4-3, line: 1095}
  method: gutter_parabolic_crown
  inputs:
    street_width_ft: 30
    half_width_ft_inferred: 14.5
    crown_in: 7.5
    depth_ft: 0.5
    n: 0.018
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [3.1, 4.8, 6.0, 6.9]
  recomputed:
    q_cfs: [3.065, 4.847, 6.131, 6.855]
    area_sqft: 1.749
    spread_ft: 8.015
  tolerance_pct: 2
  mismatch: [q_cfs]
  note: The parabola spans the face-to-face width. The printed 6.0 at 0.80 pct (line 1107) is wrong and should be 6.1.

- id: PL-table-4-3-w36
  source: {section: Table 4-3, line: 1095}
  method: gutter_parabolic_crown
  inputs:
    street_width_ft: 36
    half_width_ft_inferred: 17.5
    crown_in: 9
    depth_ft: 0.5
    n: 0.018
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [3.0, 4.7, 5.9, 6.6]
  recomputed:
    q_cfs: [2.952, 4.667, 5.904, 6.601]
    area_sqft: 1.684
    spread_ft: 7.396
  tolerance_pct: 2
  note: The parabola spans the face-to-face width. Rounding only.

- id: PL-table-4-3-w40
  source: {section: Table 4-3, line: 1095}
  method: gutter_parabolic_crown
  inputs:
    street_width_ft: 40
    half_width_ft_inferred: 19.5
    crown_in: 10
    depth_ft: 0.5
    n: 0.018
    slope_pct: [0.2, 0.5, 0.8, 1.0]
  printed:
    q_cfs: [2.9, 4.6, 5.8, 6.5]
  recomputed:
    q_cfs: [2.905, 4.594, 5.81, 6.496]
    area_sqft: 1.657
    spread_ft: 7.167
  tolerance_pct: 2
  note: The parabola spans the face-to-face width. Rounding only.

- id: PL-crown-heights
  source: {section: Tables 4-2 and 4-3, line: 1060}
  method: crown_height
  inputs:
    straight_width_ft: [28, 30, 36, 40, 44, 48, 60, 66]
    parabolic_width_ft: [28, 30, 36, 40]
  printed:
    straight_crown_in: [6.0, 6.0, 6.5, 7.0, 7.5, 8.0, 9.5, 10.25]
    parabolic_crown_in: [7.0, 7.5, 9.0, 10.0]
  recomputed:
    straight_crown_in: [6.0, 6.0, 6.5, 7.0, 7.5, 8.0, 9.5, 10.25]
    parabolic_crown_in: [7.0, 7.5, 9.0, 10.0]
  tolerance_pct: 0
  note: Exact, with the 6 in minimum applied.

- id: PL-ex-5-1
  source: {section: Example 5-1, line: 1230}
  method: inlet_orifice
  inputs: {location: low_point, opening_height_ft: 0.5, opening_length_ft: 5, water_depth_ft: 0.75, c: 0.6}
  printed: {head_ft: 0.5, q_cfs: 8.5}
  recomputed: {head_ft: 0.5, q_cfs: 8.512}
  tolerance_pct: 1
  note: Rounding only. Depth is 6 in of curb plus a 3 in depression; head is taken to the centre of the opening.

- id: PL-ex-5-2
  source: {section: Example 5-2, line: 1260}
  method: inlet_orifice
  inputs: {location: on_grade, opening_height_ft: 0.5, opening_length_ft: 5, water_depth_ft: 0.75, c: 0.36}
  printed: {head_ft: 0.5, q_cfs: 5.1}
  recomputed: {head_ft: 0.5, q_cfs: 5.107}
  tolerance_pct: 1
  note: Rounding only. Depth is 6 in of curb plus a 3 in depression; head is taken to the centre of the opening.

- id: PL-ex-5-3
  source: {section: Example 5-3, line: 1290}
  method: grate_orifice_required_area
  inputs: {q_cfs: 4.5, head_ft: 0.5, c: 0.45}
  printed: {net_area_sqft: 1.76}
  recomputed: {net_area_sqft: 1.762}
  tolerance_pct: 0.5
  note: Rounding only. The example makes no weir check.

- id: PL-ex-5-4
  source: {section: Example 5-4, line: 1322}
  method: combination_inlet_rating
  inputs:
    throat_area_sqft: 6
    throat_length_ft: 12
    throat_height_ft: 0.5
    throat_c: 0.6
    grate_area_sqft: 2
    grate_height_above_sill_ft: 1.0
    grate_c: 0.36
    depth_ft: [0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0]
  printed:
    throat_cfs: [14.4, 20.4, 25.0, 28.9, 32.3, 35.4, 38.2, 40.9, 43.3, 45.7, 47.9]
    grate_cfs: [0.0, 0.0, 0.0, 2.9, 4.1, 5.0, 5.8, 6.5, 7.1, 7.6, 8.2]
    total_cfs: [14.4, 20.4, 25.0, 31.8, 36.4, 40.4, 44.0, 47.4, 50.4, 53.3, 56.1]
  recomputed:
    throat_cfs: [14.445, 20.428, 25.019, 28.89, 32.3, 35.383, 38.218, 40.856, 43.335, 45.679, 47.908]
    grate_cfs: [0.0, 0.0, 0.0, 2.889, 4.086, 5.004, 5.778, 6.46, 7.077, 7.644, 8.171]
    total_cfs: [14.445, 20.428, 25.019, 31.779, 36.385, 40.387, 43.996, 47.316, 50.411, 53.322, 56.08]
  tolerance_pct: 1
  note: Rounding only. At 0.5 ft the weir equation would give less (12.7 cfs) than the orifice value used.

- id: PL-ex-6-1
  source: {section: Example 6-1, line: 1720}
  method: storm_sewer_rational_and_hgl
  inputs:
    return_period_yr: 5
    upstream_point: [A-6, A-5, A-4, A-3, A-2]
    outfall_point: A-1
    total_area_ac: [2.09, 3.28, 4.7, 7.93, 8.34]
    c: 0.48
    first_tc_min: 25
    length_ft: [36, 260, 36, 120, 30]
    diameter_in: [18, 24, 30, 36, 36]
    upstream_invert_ft: [13.18, 12.58, 11.82, 11.22, 11.1]
    downstream_invert_ft: [13.08, 12.32, 11.72, 11.1, 11.0]
    bend_deg: 0
    n_inferred: 0.012
    outfall_hgl_ft: 15.2
  printed:
    tc_min: [25, 25.2, 27, 27.3, 28.1]
    intensity_in_hr: [4.86, 4.84, 4.65, 4.62, 4.54]
    q_cfs: [4.87, 7.61, 10.48, 17.6, 18.18]
    friction_loss_ft: [0.06, 0.25, 0.02, 0.07, 0.02]
    entrance_loss_ft: [0.05, 0.04, 0.03, 0.04, 0.04]
    exit_loss_ft: [0.03, 0.01, 0.01, 0, 0.1]
    total_loss_ft: [0.14, 0.3, 0.06, 0.11, 0.16]
    hgl_ft: [15.97, 15.83, 15.53, 15.47, 15.36]
  recomputed:
    tc_min: [25.0, 25.217, 27.004, 27.285, 28.088]
    intensity_in_hr: [4.864, 4.84, 4.65, 4.622, 4.543]
    q_cfs: [4.88, 7.62, 10.49, 17.592, 18.186]
    velocity_fps: [2.761, 2.425, 2.137, 2.489, 2.573]
    friction_loss_ft: [0.06621, 0.2514, 0.02007, 0.07115, 0.01901]
    entrance_loss_ft: [0.04736, 0.03654, 0.02837, 0.03847, 0.04112]
    exit_loss_ft: [0.02368, 0.01256, 0.007092, 0.0, 0.1028]
    total_loss_ft: [0.1372, 0.3005, 0.05553, 0.1096, 0.1629]
    hgl_ft: [15.966, 15.829, 15.528, 15.473, 15.363]
  tolerance_pct: 0.5
  tolerance_abs: {friction_loss_ft: 0.01, entrance_loss_ft: 0.01, exit_loss_ft: 0.01, total_loss_ft: 0.01, hgl_ft: 0.02}
  note: Lists run from the top pipe to the outfall pipe. The velocity column and plan are lost and n is not stated; 0.012
    reproduces the friction losses. Kx is interpolated, 1.0 at the outfall. Totals include the entrance loss although the
    column key omits it. CI at A-2 is misprinted 2.16 for 2.18. Judge elevations by the absolute tolerance.

- id: PL-table-6-4
  source: {section: Table 6-4, line: 1688}
  method: full_pipe_geometry
  inputs:
    diameter_in: [15, 24, 36, 72, 120]
  printed:
    area_sqft: [1.23, 3.14, 7.07, 28.27, 78.54]
    hydraulic_radius_ft: [0.31, 0.5, 0.75, 1.5, 2.5]
  recomputed:
    area_sqft: [1.227, 3.142, 7.069, 28.274, 78.54]
    hydraulic_radius_ft: [0.3125, 0.5, 0.75, 1.5, 2.5]
  tolerance_pct: 1
  note: Rounding only. Arch sizes in the same table are catalogue data and must be looked up.

- id: PL-outlet-protection
  source: {section: 8.5.2, line: 2718}
  method: outlet_protection_length
  inputs: {culvert_height_ft: 2, velocity_fps: 6, headwall_slope_h_per_v: 4.5}
  printed: {length_ft: 9, extra_length_ft: 0}
  recomputed: {length_ft: 9.0, extra_length_ft: 0.0}
  tolerance_pct: 0
  note: Exact; the sloped headwall supplies the whole length.

- id: PL-ex-8-1
  source: {section: Example 8-1, line: 2880}
  method: culvert
  inputs: {shape: concrete_box, span_ft: 8, rise_ft: 4, q_cfs: 200, n: 0.012, length_ft: 100, slope_ft_ft: 0.002, entrance: wingwalls
      at 90 degrees, ke: 0.5, tailwater_ft: 0}
  printed: {inlet_hw_over_d: 1.15, inlet_hw_ft: 4.6, critical_depth_ft: 2.7, head_loss_ft: 1.1, outlet_hw_ft: 3.6, control: inlet,
    normal_depth_ft: 3.11, outlet_velocity_fps: 8.0}
  recomputed: {inlet_hw_over_d: null, inlet_hw_ft: null, critical_depth_ft: 2.687, head_loss_ft: 1.083, outlet_hw_ft: 3.571,
    control: null, normal_depth_ft: 3.109, outlet_velocity_fps: 8.04, outlet_hw_by_eq_8_6_ft: 4.227}
  tolerance_pct: 2
  note: Figure 8-3 is lost; the HDS-5 unsubmerged equation (K 0.061, M 0.75, from outside this manual) gives HW/D 1.150.
    The example takes h0 = dc as in Step 8, against Eq. 8-6; inlet control governs either way. The exact outlet velocity
    is just over the 8.0 ft/s limit and passes only when rounded.

- id: PL-ex-8-2
  source: {section: Example 8-2, line: 2921}
  method: culvert
  inputs: {shape: concrete_box, span_ft: 8, rise_ft: 4, q_cfs: 200, n: 0.012, length_ft: 100, slope_ft_ft: 0.002, entrance: wingwalls
      at 90 degrees, ke: 0.5, tailwater_ft: 5.0}
  printed: {inlet_hw_ft: 4.6, critical_depth_ft: 2.7, head_loss_ft: 1.1, outlet_hw_ft: 5.9, control: outlet, outlet_velocity_fps: 6.25}
  recomputed: {inlet_hw_ft: null, critical_depth_ft: 2.687, head_loss_ft: 1.083, outlet_hw_ft: 5.883, control: outlet, outlet_velocity_fps: 6.25}
  tolerance_pct: 2
  note: Rounding only. Control is judged against the printed inlet headwater, which comes from lost Figure 8-3.
