# Worked examples of the Iowa SUDAS Design Manual, Chapter 2. Model-labelled. Lines are those of its plain text.
# printed: the manual's answers. recomputed: unrounded arithmetic on the same inputs.
# tolerance_pct: allowed gap between the two, relative to recomputed, for each key they share.
# Inputs named assumed_* are not stated in the manual.

- id: IA-EX-storm-risk
  source: {section: 2A-1 B; Table 2B-2.01, line: '169, 806'}
  method: exceedance_risk
  inputs: {return_period_yr: 100, exposure_yr: 10}
  printed: {risk_pct: 10}
  recomputed: {risk_pct: 9.56}
  tolerance_pct: 5
  note: 1 - (1 - 1/T)^n, printed to a whole percent. The rest of Table 2B-2.01 also agrees, with 99.9 standing for
    anything higher.

- id: IA-EX-slope-weighted
  source: {section: '2B-3 D, Method One', line: 1274-1285}
  method: watershed_slope_weighted
  inputs:
    lines:
    - {high_ft: 860, low_ft: 820, distance_ft: 780, area_share_pct: 25}
    - {high_ft: 845, low_ft: 810, distance_ft: 1070, area_share_pct: 35}
    - {high_ft: 840, low_ft: 800, distance_ft: 800, area_share_pct: 25}
    - {high_ft: 820, low_ft: 790, distance_ft: 460, area_share_pct: 15}
  printed: {weighted_slope_pct: 4.6, adopted_slope_pct: 5}
  recomputed:
    line_slopes_pct: [5.128, 3.271, 5.0, 6.522]
    weighted_slope_pct: 4.655
    adopted_slope_pct: 5
  tolerance_pct: 1.5
  note: The manual rounds each line to a whole percent (5, 3, 5, 7) before weighting.

- id: IA-EX-slope-grid
  source: {section: '2B-3 D, Method Two', line: 1289-1296}
  method: watershed_slope_grid
  inputs:
    slopes_pct: [6, 8, 6, 7, 5, 10, 3, 6]
  printed: {sum_pct: 51, mean_slope_pct: 6.4, adopted_slope_pct: 6}
  recomputed: {sum_pct: 51, mean_slope_pct: 6.375, adopted_slope_pct: 6}
  tolerance_pct: 0.5
  note: Rounding only.

- id: IA-EX-tc-three-segments
  source: {section: '2B-3, Example 2B-3.01', line: 1422-1509}
  method: tc_nrcs_velocity
  inputs:
    p2_24hr_in: 3.6
    manning_constant: 1.49
    sheet: {n: 0.24, length_ft: 100, slope_ft_per_ft: 0.01}
    shallow: {surface: unpaved, k_fps: 16.135, length_ft: 1400, slope_ft_per_ft: 0.01}
    channel: {n: 0.05, area_sqft: 27, wetted_perimeter_ft: 28.2, slope_ft_per_ft: 0.005, length_ft: 7300}
  printed: {sheet_hr: 0.3, shallow_velocity_fps: 1.6, shallow_hr: 0.24, hydraulic_radius_ft: 0.957, channel_velocity_fps: 2.05,
    channel_hr: 0.99, tc_hr: 1.53}
  recomputed: {sheet_hr: 0.2959, shallow_velocity_fps: 1.6135, shallow_hr: 0.241, hydraulic_radius_ft: 0.9574, channel_velocity_fps: 2.047,
    channel_hr: 0.9906, tc_hr: 1.5275}
  tolerance_pct: 1.5
  note: Rounding only. The 3.6-in rainfall is a given and matches no Iowa section (2.92 to 3.20 in).

- id: IA-EX-tc-commercial-site
  source: {section: 2B-6 A.2, line: 2037-2084}
  method: tc_nrcs_velocity
  inputs:
    p2_24hr_in: 2.94
    manning_constant: 1.49
    sheet: {n: 0.24, length_ft: 100, slope_ft_per_ft: 0.02}
    shallow: {surface: grassed waterway, k_fps: 16.135, length_ft: 140, slope_ft_per_ft: 0.02}
    pipe: {n: 0.013, diameter_in: 12, depth_over_diameter: 0.5, slope_ft_per_ft: 0.01, length_ft: 140}
    channel: {shape: rectangular, n: 0.027, bottom_width_ft: 6, depth_in: 4, slope_ft_per_ft: 0.02, length_ft: 275}
  printed: {sheet_hr: 0.25, shallow_velocity_fps: 2.3, pipe_velocity_fps: 4.55, channel_velocity_fps: 3.5, tc_hr: 0.3,
    tc_min: 18}
  recomputed: {sheet_hr: 0.2481, shallow_velocity_fps: 2.282, shallow_hr: 0.017, pipe_velocity_fps: 4.549, pipe_hr: 0.0085,
    channel_velocity_fps: 3.497, channel_hr: 0.0218, tc_hr: 0.2956, tc_min: 17.73}
  tolerance_pct: 2
  note: 'Rounding only. The three short segments are printed as 0.02, 0.01 and 0.02 h, too coarse for a percentage
    test. The rainfall is stale: Table 2B-2.05 gives 3.01 in, for a Tc of 17.56 min.'

- id: IA-EX-composite-c
  source: {section: 2B-6 A.3, line: 2086-2103}
  method: composite_runoff_coefficient
  inputs:
    total_area_sqft: 87500
    surfaces:
    - {name: parking and sidewalk, area_sqft: 27282, c_5yr: 0.95, c_100yr: 0.98}
    - {name: building, area_sqft: 22800, c_5yr: 0.95, c_100yr: 0.98}
    - {name: 'lawn, good, group D', area_sqft: 36818, c_5yr: 0.5, c_100yr: 0.65}
  printed: {c_5yr: 0.75, c_100yr: 0.83}
  recomputed: {parts_sum_sqft: 86900, c_5yr: 0.7593, c_100yr: 0.8402, c_5yr_over_stated_total: 0.7541, c_100yr_over_stated_total: 0.8344}
  tolerance_pct: 1.5
  note: 'The manual is wrong by 600 sq ft: its surfaces total 86,900 but it divides by 87,500. Weighting by the
    true sum gives 0.76 and 0.84. The tolerance covers this slip as well as rounding; a reviewer should flag the
    area mismatch.'

- id: IA-EX-rational-peak
  source: {section: 2B-6 A.4, line: 2105-2113}
  method: rational_peak
  inputs: {area_ac: 2.0, c_5yr: 0.75, c_100yr: 0.83, tc_min: 18, lookup_duration_min: 15, intensity_5yr_in_per_hr: 3.92,
    intensity_100yr_in_per_hr: 7.56, climatic_section: 4}
  printed: {q_5yr_cfs: 5.9, q_100yr_cfs: 12.5}
  recomputed: {q_5yr_cfs: 5.88, q_100yr_cfs: 12.55}
  tolerance_pct: 1
  note: 'The arithmetic is right but the manual misquotes its own table: line 913 has 3.96 and 7.46 in/h, giving
    5.94 and 12.38 cfs. Linear interpolation at the exact Tc gives 5.64 and 11.77. Pass the intensities in; do not
    use this to test a lookup. No frequency factor is applied.'

- id: IA-EX-cn-existing
  source: {section: '2B-6 B, Worksheet 2B-6.02', line: 2144-2158}
  method: composite_curve_number
  inputs:
    covers:
    - {name: 'row crop, terraced with residue, B', cn: 70, area_ac: 120}
    - {name: 'pasture, good, B', cn: 61, area_ac: 60}
  printed: {cn: 67, retention_in: 4.9}
  recomputed: {cn: 67.0, retention_in: 4.925}
  tolerance_pct: 1
  note: Rounding only.

- id: IA-EX-lag-existing
  source: {section: '2B-6 B, Worksheet 2B-6.02', line: '2131, 2162-2166'}
  method: tc_nrcs_lag
  inputs: {flow_length_ft: 4700, land_slope_pct: 8.0, cn: 67}
  printed: {lag_hr: 0.56, tc_hr: 0.93}
  recomputed: {lag_hr: 0.5601, tc_hr: 0.9335}
  tolerance_pct: 1
  note: Rounding only. Slope enters as a percentage.

- id: IA-EX-nrcs-peak-existing
  source: {section: '2B-6 B, Worksheet 2B-6.02', line: 2170-2185}
  method: nrcs_peak_discharge
  inputs: {area_ac: 180, cn: 67, tc_hr: 0.93, rainfall_5yr_24hr_in: 3.64, rainfall_100yr_24hr_in: 7.0, distribution: NRCS
      Type II, pond_factor: 1.0}
  printed:
    runoff_5yr_in: 0.9
    ia_over_p_5yr: 0.27
    coefficients_5yr: [2.47851, -0.62145, -0.12369]
    unit_peak_5yr_csm_per_in: 315
    peak_5yr_cfs: 80
    runoff_100yr_in: 3.3
    ia_over_p_100yr: 0.14
    coefficients_100yr: [2.53565, -0.61661, -0.15454]
    unit_peak_100yr_csm_per_in: 359
    peak_100yr_cfs: 333
  recomputed:
    runoff_5yr_in: 0.93
    ia_over_p_5yr: 0.2706
    coefficients_5yr: [2.47823, -0.62148, -0.12354]
    unit_peak_5yr_csm_per_in: 314.6
    peak_5yr_cfs: 82.3
    runoff_100yr_in: 3.307
    ia_over_p_100yr: 0.1407
    coefficients_100yr: [2.53533, -0.61664, -0.15437]
    unit_peak_100yr_csm_per_in: 358.6
    peak_100yr_cfs: 333.5
  tolerance_pct: 3.5
  note: 'Coefficients are C0, C1, C2, interpolated on Ia/P. The 5-yr gap comes from rounding runoff to 0.9 in. The
    rainfall is stale: taking Carroll County as section 4, line 920 has 3.74 and 7.67 in, giving about 88 and 392
    cfs. The pond factor is implied, not printed.'

- id: IA-EX-cn-developed
  source: {section: '2B-6 B, Worksheet 2B-6.03', line: '2119, 2192-2202'}
  method: composite_curve_number
  inputs:
    covers:
    - {name: 'row crop, terraced with residue, B', cn: 70, area_ac: 40}
    - {name: 'pasture, good, B', cn: 61, area_ac: 60}
    - {name: 'lawn, good, C', cn: 74, area_ac: 52}
    - {name: impervious, cn: 98, area_ac: 28}
  printed: {cn: 73, retention_in: 3.7}
  recomputed: {cn_unrounded: 72.511, cn: 73, retention_in: 3.699}
  tolerance_pct: 0.5
  note: 'CN is rounded to a whole number before S is found. The manual contradicts itself: the problem develops
    60 ac, the worksheet 80 ac. With 60 ac at 35% impervious the CN is 71.1. These inputs follow the worksheet.'

- id: IA-EX-lag-developed
  source: {section: '2B-6 B, Worksheet 2B-6.03', line: 2203-2208}
  method: tc_nrcs_lag_urban
  inputs: {flow_length_ft: 4700, land_slope_pct: 8.0, cn: 73, impervious_area_ac: 28, area_ac: 180, channel_factor: 1.0,
    impervious_factor: 0.9}
  printed: {lag_hr: 0.48, tc_hr: 0.8, impervious_pct: 16, adjusted_tc_hr: 0.72}
  recomputed: {lag_hr: 0.4762, tc_hr: 0.7936, impervious_pct: 15.56, adjusted_tc_hr: 0.7143}
  tolerance_pct: 3
  note: Rounding only; times agree within 1%. The 0.9 factor was read from a lost chart, so it is an input here.

- id: IA-EX-nrcs-peak-developed
  source: {section: '2B-6 B, Worksheet 2B-6.03', line: 2209-2221}
  method: nrcs_peak_discharge
  inputs: {area_ac: 180, cn: 73, tc_hr: 0.72, rainfall_5yr_24hr_in: 3.64, rainfall_100yr_24hr_in: 7.0, distribution: NRCS
      Type II, pond_factor: 1.0}
  printed:
    runoff_5yr_in: 1.3
    ia_over_p_5yr: 0.2
    coefficients_5yr: [2.50928, -0.61885, -0.1403]
    unit_peak_5yr_csm_per_in: 390
    peak_5yr_cfs: 143
    runoff_100yr_in: 3.9
    ia_over_p_100yr: 0.11
    coefficients_100yr: [2.54883, -0.61549, -0.16166]
    unit_peak_100yr_csm_per_in: 429
    peak_100yr_cfs: 471
  recomputed:
    runoff_5yr_in: 1.275
    ia_over_p_5yr: 0.2032
    coefficients_5yr: [2.50786, -0.61896, -0.13954]
    unit_peak_5yr_csm_per_in: 392.0
    peak_5yr_cfs: 140.5
    runoff_100yr_in: 3.935
    ia_over_p_100yr: 0.1057
    coefficients_100yr: [2.55074, -0.61533, -0.16268]
    unit_peak_100yr_csm_per_in: 431.7
    peak_100yr_cfs: 477.8
  tolerance_pct: 4.5
  note: The manual rounds runoff to 0.1 in and Ia/P to two places; peaks agree within 2%, and only Ia/P needs the
    full tolerance. With section 4 rainfall (3.74, 7.67 in) the peaks are about 150 and 554 cfs, the 100-yr Ia/P
    of 0.096 being clamped to 0.10.

- id: IA-EX-throat-offset
  source: {section: 2C-3 F.2, line: 2666-2678}
  method: inclined_throat_head_offset
  inputs: {throat_height_in: 5, throat_angle_deg: 66.7}
  printed: {offset_in: 2.3, offset_ft: 0.19}
  recomputed: {offset_in: 2.296, offset_ft: 0.1913}
  tolerance_pct: 1
  note: (h/2) sin(angle); rounding only. This is the only worked figure for gutters, intakes, sewers or channels.

- id: IA-EX-culvert-trial-size
  source: {section: '2E-2 E, steps 1-2', line: 3735-3742}
  method: culvert_trial_diameter
  inputs: {flow_cfs: 70, trial_velocity_fps: 5}
  printed: {area_sqft: 14, diameter_in: 50.7}
  recomputed: {area_sqft: 14.0, diameter_in: 50.664}
  tolerance_pct: 0.5
  note: Rounding only. The manual then tries 48 in.

- id: IA-EX-culvert-48in-10yr
  source: {section: '2E-2 E, steps 3-6', line: 3721-3762}
  method: culvert_headwater
  inputs:
    shape: circular
    material: concrete
    entrance: groove end with headwall
    diameter_in: 48
    length_ft: 100
    slope_ft_per_ft: 0.0015
    inlet_invert_ft: 15.5
    outlet_invert_ft: 15.35
    ke: 0.2
    return_period_yr: 10
    flow_cfs: 70
    tailwater_ft: 3.0
    allowable_hw_ft: 4.5
    assumed_n: 0.012
    assumed_inlet_coefficients: {K: 0.0018, M: 2.0, c: 0.0292, Y: 0.74}
  printed: {inlet_hw_over_d: 0.93, inlet_control_hw_ft: 3.72, critical_depth_ft: 2.55, head_loss_ft: 0.77, ho_ft: 3.28,
    outlet_control_hw_ft: 3.9, governing_hw_ft: 3.9, control: outlet, acceptable: true}
  recomputed: {critical_depth_ft: 2.529, inlet_hw_over_d: 0.917, inlet_control_hw_ft: 3.667, head_loss_ft: 0.779,
    ho_ft: 3.264, outlet_control_hw_ft: 3.894, governing_hw_ft: 3.894, control: outlet, full_barrel_velocity_fps: 5.57,
    outlet_velocity_fps: 6.924, acceptable: true}
  tolerance_pct: 2
  note: Chart reading only. The manual states no n; 0.012 fits three of its four cases (0.013 gives 3.93 ft). Inlet
    control uses HDS-5 form 1 with the coefficients in calcs/data/hds5_inlet_control.csv, here and in the next three
    cases. The 4.5-ft allowance is looser than the 2A-3 limit of one diameter.

- id: IA-EX-culvert-48in-100yr
  source: {section: '2E-2 E, step 7', line: 3764-3770}
  method: culvert_headwater
  inputs:
    shape: circular
    material: concrete
    entrance: groove end with headwall
    diameter_in: 48
    length_ft: 100
    slope_ft_per_ft: 0.0015
    inlet_invert_ft: 15.5
    outlet_invert_ft: 15.35
    ke: 0.2
    return_period_yr: 100
    flow_cfs: 176
    tailwater_ft: 4.0
    allowable_hw_ft: 7.0
    assumed_n: 0.012
    assumed_inlet_coefficients: {K: 0.0018, M: 2.0, c: 0.0292, Y: 0.74}
  printed: {critical_depth_ft: 3.96, head_loss_ft: 5.2, ho_ft: 4.0, outlet_control_hw_ft: 9.05, acceptable: false}
  recomputed: {critical_depth_ft: 3.757, inlet_hw_over_d: 2.171, inlet_control_hw_ft: 8.685, head_loss_ft: 4.927,
    ho_ft: 4, outlet_control_hw_ft: 8.777, governing_hw_ft: 8.777, control: outlet, full_barrel_velocity_fps: 14.006,
    outlet_velocity_fps: 14.006, acceptable: false}
  tolerance_pct: 6
  note: The printed critical depth is wrong by 5% (3.76 ft is exact) but tailwater governs ho. The 5.2-ft loss is
    a high chart reading for n = 0.012; n = 0.013 gives 5.15 ft and a headwater of 9.00 ft. The pipe fails either
    way. The manual skips inlet control here.

- id: IA-EX-culvert-54in-10yr
  source: {section: '2E-2 E, step 8', line: '3772'}
  method: culvert_headwater
  inputs:
    shape: circular
    material: concrete
    entrance: groove end with headwall
    diameter_in: 54
    length_ft: 100
    slope_ft_per_ft: 0.0015
    inlet_invert_ft: 15.5
    outlet_invert_ft: 15.35
    ke: 0.2
    return_period_yr: 10
    flow_cfs: 70
    tailwater_ft: 3.0
    allowable_hw_ft: 4.5
    assumed_n: 0.012
    assumed_inlet_coefficients: {K: 0.0018, M: 2.0, c: 0.0292, Y: 0.74}
  printed: {governing_hw_ft: 3.74, acceptable: true}
  recomputed: {critical_depth_ft: 2.439, inlet_hw_over_d: 0.767, inlet_control_hw_ft: 3.453, head_loss_ft: 0.468,
    ho_ft: 3.47, outlet_control_hw_ft: 3.788, governing_hw_ft: 3.788, control: outlet, full_barrel_velocity_fps: 4.401,
    outlet_velocity_fps: 6.215, acceptable: true}
  tolerance_pct: 2
  note: Chart reading only.

- id: IA-EX-culvert-54in-100yr
  source: {section: '2E-2 E, steps 8-9', line: 3772-3778}
  method: culvert_headwater
  inputs:
    shape: circular
    material: concrete
    entrance: groove end with headwall
    diameter_in: 54
    length_ft: 100
    slope_ft_per_ft: 0.0015
    inlet_invert_ft: 15.5
    outlet_invert_ft: 15.35
    ke: 0.2
    return_period_yr: 100
    flow_cfs: 176
    tailwater_ft: 4.0
    allowable_hw_ft: 7.0
    assumed_n: 0.012
    assumed_inlet_coefficients: {K: 0.0018, M: 2.0, c: 0.0292, Y: 0.74}
  printed: {governing_hw_ft: 6.97, outlet_velocity_fps: 11.8, acceptable: true}
  recomputed: {critical_depth_ft: 3.851, inlet_hw_over_d: 1.534, inlet_control_hw_ft: 6.902, head_loss_ft: 2.961,
    ho_ft: 4.175, outlet_control_hw_ft: 6.986, governing_hw_ft: 6.986, control: outlet, full_barrel_velocity_fps: 11.066,
    outlet_velocity_fps: 11.782, acceptable: true}
  tolerance_pct: 1
  note: 'The verdict hangs on n: the manual''s own 0.013 gives 7.10 ft and fails. Line 3776 is wrong as written:
    flow over full barrel area is 11.07 ft/s; 11.8 results from the area at the 4.0-ft tailwater depth, which is
    the proper outlet velocity. HW/D is 1.55, above the 1.5 of line 3329, and the 50-yr storm is never checked,
    so this is not a compliant design.'

- id: IA-EX-release-with-pass-through
  source: {section: 2G-1 B.3.b, line: 4147-4164}
  method: allowable_release
  inputs:
    site_area_ac: 10
    offsite_area_ac: 5
    storm_duration_hr: 6
    pre_2yr_cfs: 8.5
    pre_5yr_cfs: 12
    return_periods_yr: [2, 5, 10, 25, 50, 100]
    offsite_cfs: [4.25, 6, 7, 8.5, 9.5, 11]
  printed:
    allowable_release_cfs: [12.75, 18, 19, 20.5, 21.5, 23]
  recomputed:
    allowable_release_cfs: [12.75, 18, 19, 20.5, 21.5, 23]
  tolerance_pct: 0
  note: Exact. Peaks are added with no allowance for timing.

- id: IA-EX-modified-rational-allowable
  source: {section: '2G-1 D.1.c, step 1', line: 4234-4240}
  method: rational_peak
  inputs: {area_ac: 4.0, c_5yr: 0.22, intensity_5yr_in_per_hr: 3.8, tc_min: 15}
  printed: {q_5yr_cfs: 3.3}
  recomputed: {q_5yr_cfs: 3.344}
  tolerance_pct: 1.5
  note: The 10 cfs allowable rate at lines 4240 and 4253 is wrong; the tables use 3.3. C = 0.22 is below every group
    D value in Table 2B-4.01 (meadow is 0.45), and 3.8 in/h matches no 5-yr 15-min entry.

- id: IA-EX-modified-rational-as-tabulated
  source: {section: '2G-1 D.1.c, Tables 2G-1.01 and 2G-1.02', line: 4241-4274}
  method: modified_rational_storage_constant_release
  inputs:
    area_ac: 4.0
    c_100yr: 0.9
    antecedent_factor: 1.0
    tc_min: 15
    allowable_release_cfs: 3.3
    durations_hr: [0.25, 0.5, 1, 2, 3, 6]
    intensities_100yr_in_per_hr: [7.48, 5.12, 3.25, 2.01, 1.48, 0.87]
  printed:
    inflow_cfs: [26.9, 18.4, 11.7, 7.2, 5.3, 3.1]
    inflow_volume_cuft: [24200, 33100, 42100, 51800, 57200, 67000]
    release_volume_cuft: [3000, 5900, 11900, 23800, 35600, 71300]
    storage_cuft: [21200, 27200, 30200, 28000, 21600, 0]
    critical_duration_hr: 1
    required_storage_cuft: 30200
  recomputed:
    inflow_cfs: [26.93, 18.43, 11.7, 7.24, 5.33, 3.13]
    inflow_volume_cuft: [24235, 33178, 42120, 52099, 57542, 67651]
    release_volume_cuft: [2970, 5940, 11880, 23760, 35640, 71280]
    storage_cuft: [21265, 27238, 30240, 28339, 21902, 0]
    critical_duration_hr: 1
    required_storage_cuft: 30240
  tolerance_pct: 1.5
  note: Reproduces the tables, which take release volume as Qa x td; gaps are rounding. That is not Eq. 2G-1.02
    (see the next case). The intensities match none of the 2B-2 tables, and the recommended 100-yr antecedent factor
    is left out.

- id: IA-EX-modified-rational-by-equation
  source: {section: '2G-1 D.1, Eq. 2G-1.02', line: '4218, 4241-4274'}
  method: modified_rational_storage_eq_2g_1_02
  inputs:
    area_ac: 4.0
    c_100yr: 0.9
    antecedent_factor: 1.0
    tc_min: 15
    allowable_release_cfs: 3.3
    durations_hr: [0.25, 0.5, 1, 2, 3, 6]
    intensities_100yr_in_per_hr: [7.48, 5.12, 3.25, 2.01, 1.48, 0.87]
  printed: {critical_duration_hr: 1, required_storage_cuft: 30200}
  recomputed:
    inflow_cfs: [26.93, 18.43, 11.7, 7.24, 5.33, 3.13]
    inflow_volume_cuft: [24235, 33178, 42120, 52099, 57542, 67651]
    release_volume_cuft: [2970, 4455, 7425, 13365, 19305, 37125]
    storage_cuft: [21265, 28723, 34695, 38734, 38237, 30526]
    critical_duration_hr: 2
    required_storage_cuft: 38734
  tolerance_pct: 1.5
  note: 'The manual is wrong: its example ignores its own equation and undersizes the basin by 22%. Test against
    recomputed only; printed is expected to miss the tolerance. Only the six listed durations were searched. With
    the antecedent factor (C x Ca capped at 1.0) storage is 44,631 cu ft at 3 h.'
