# The worked examples of FHWA-TS-79-225, Design of Urban Highway Drainage (1979). A line is one of the guide's text.
# printed: the manual's answers. recomputed: unrounded arithmetic from the inputs (null = needs a lost chart).
# A value agrees when it is within tolerance_pct of the printed one; tolerance_abs (optional, by key, in the
# key's unit) replaces that for elevations and coarsely rounded values.
# mismatch (optional) lists keys known not to agree; the note says why.
# Test software against recomputed, not printed. Inputs ending in _chart are the manual's readings of lost figures.
- id: FH-ex-2-1-interpolation
  source: {section: 2.4 Example 2-1, line: 510}
  method: hydro35_interpolation
  inputs:
    return_period_yr: [2, 5, 10, 25, 50, 100]
    depth_5min_in: [0.45, 0.53, 0.6, 0.69, 0.76, 0.83]
    depth_15min_in: [0.9, 1.09, 1.23, 1.43, 1.59, 1.75]
    depth_60min_in: [1.55, 1.96, 2.25, 2.66, 2.98, 3.3]
  printed:
    depth_10min_in: [0.72, 0.86, 0.97, 1.13, 1.25, 1.37]
    depth_30min_in: [1.22, 1.52, 1.73, 2.03, 2.27, 2.51]
    depth_25yr_15min_in: 1.43
  recomputed:
    depth_10min_in: [0.7155, 0.8604, 0.9717, 1.127, 1.25, 1.373]
    depth_30min_in: [1.218, 1.516, 1.73, 2.033, 2.271, 2.51]
    depth_25yr_15min_in: 1.434
  tolerance_pct: 1
  note: Rounding only. Of the return-period weights, only the 25-yr pair (0.669 x 100-yr + 0.293 x 2-yr) is given.

- id: FH-table-2-2-2yr
  source: {section: 2.4 Table 2-2, line: 545}
  method: depth_to_intensity
  inputs:
    place: Clayton, MO
    return_period_yr: 2
    duration_min: [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440]
    depth_in: [0.45, 0.72, 0.9, 1.22, 1.55, 1.92, 2.13, 2.59, 3.06, 3.5]
  printed:
    intensity_in_hr: [5.4, 4.32, 3.6, 2.44, 1.55, 0.96, 0.71, 0.43, 0.24, 0.15]
  recomputed:
    intensity_in_hr: [5.4, 4.32, 3.6, 2.44, 1.55, 0.96, 0.71, 0.4317, 0.255, 0.1458]
  tolerance_pct: 3
  mismatch: [intensity_in_hr]
  note: The printed 12-hr value 0.24 is wrong; 3.06 in gives 0.255.

- id: FH-table-2-2-10yr
  source: {section: 2.4 Table 2-2, line: 547}
  method: depth_to_intensity
  inputs:
    place: Clayton, MO
    return_period_yr: 10
    duration_min: [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440]
    depth_in: [0.6, 0.97, 1.23, 1.73, 2.25, 2.75, 3.12, 3.62, 4.33, 4.94]
  printed:
    intensity_in_hr: [7.2, 5.82, 4.92, 3.46, 2.25, 1.38, 1.04, 0.6, 0.36, 0.21]
  recomputed:
    intensity_in_hr: [7.2, 5.82, 4.92, 3.46, 2.25, 1.375, 1.04, 0.6033, 0.3608, 0.2058]
  tolerance_pct: 3
  note: Rounding only.

- id: FH-table-2-2-100yr
  source: {section: 2.4 Table 2-2, line: 550}
  method: depth_to_intensity
  inputs:
    place: Clayton, MO
    return_period_yr: 100
    duration_min: [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440]
    depth_in: [0.83, 1.37, 1.75, 2.51, 3.3, 3.92, 4.25, 5.1, 6.0, 6.9]
  printed:
    intensity_in_hr: [9.96, 8.22, 7.0, 5.02, 3.3, 1.96, 1.42, 0.85, 0.5, 0.29]
  recomputed:
    intensity_in_hr: [9.96, 8.22, 7.0, 5.02, 3.3, 1.96, 1.417, 0.85, 0.5, 0.2875]
  tolerance_pct: 3
  note: Rounding only.

- id: FH-ex-2-2-one-hour
  source: {section: 2.5 Example 2-2, line: 595}
  method: atlas2_one_hour_regression
  inputs:
    depth_2yr_6hr_in: 1.22
    depth_2yr_24hr_in: 1.62
    depth_100yr_6hr_in: 2.65
    depth_100yr_24hr_in: 3.25
    elevation_hundreds_ft_corrected: 76
    region: [1, 2]
  printed:
    depth_2yr_1hr_in: [0.87, 0.854]
    depth_100yr_1hr_in: [2.237, 2.125]
    mean_in: [0.86, 2.18]
  recomputed:
    depth_2yr_1hr_in: [0.8694, 0.8545]
    depth_100yr_1hr_in: [2.238, 2.125]
    mean_in: [0.8619, 2.181]
  tolerance_pct: 0.5
  note: 'The printed Z = 7.6 is wrong: it gives 2.785 in. Z = 76 reproduces the answer.'

- id: FH-ex-2-2-durations
  source: {section: 2.5 Example 2-2, line: 631}
  method: atlas2_duration_ratios
  inputs:
    return_period_yr: 100
    depth_1hr_in: 2.18
    depth_6hr_in: 2.65
    depth_24hr_in: 3.25
    short_duration_min: [5, 10, 15, 30]
    ratio: [0.29, 0.45, 0.57, 0.79]
  printed:
    depth_2hr_in: 2.34
    depth_3hr_in: 2.46
    depth_12hr_in: 2.95
    short_intensity_in_hr: [7.56, 5.88, 4.96, 3.44]
  recomputed:
    depth_2hr_in: 2.341
    depth_3hr_in: 2.461
    depth_12hr_in: 2.95
    short_intensity_in_hr: [7.586, 5.886, 4.97, 3.444]
  tolerance_pct: 0.5
  note: Region 1 weights used. The region 2 3-hr weights sum to 1.008, so one is misprinted.

- id: FH-a2-new-york
  source: {section: Appendix A-2, line: 4469}
  method: chen_idf
  inputs:
    depth_10yr_1hr_in: 2.15
    depth_10yr_24hr_in: 5.2
    depth_100yr_1hr_in: 3.11
    a1_chart: 23.9
    b_min_chart: 7.85
    c_chart: 0.75
    return_period_yr: [1, 2, 5, 10, 25, 50, 100]
    duration_min: [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440]
  printed:
    a: [28.42, 35.33, 44.48, 51.39, 60.53, 67.45, 74.36]
    intensity_10yr_in_hr: [7.57, 5.92, 4.92, 3.37, 2.17, 1.35, 1.01, 0.61, 0.37, 0.22]
    intensity_100yr_in_hr: [10.96, 8.56, 7.11, 4.87, 3.15, 1.96, 1.47, 0.89, 0.53, 0.32]
  recomputed:
    a: [28.441, 35.348, 44.478, 51.385, 60.515, 67.422, 74.329]
    intensity_10yr_in_hr: [7.571, 5.917, 4.917, 3.367, 2.174, 1.351, 1.013, 0.6118, 0.3667, 0.2189]
    intensity_100yr_in_hr: [10.952, 8.559, 7.112, 4.871, 3.144, 1.955, 1.465, 0.8849, 0.5304, 0.3167]
  tolerance_pct: 1.5
  note: Rounding only, with the log term read as log10(10^0.553 x T^0.447). Figure 2-17 is lost, so a1, b and c cannot be
    had for another site.

- id: FH-fig-3-5
  source: {section: 3.1.5 Figure 3-5, line: 953}
  method: kinematic_wave_time
  inputs: {length_ft: 400, n: 0.015, intensity_in_hr: 5.5, slope_ft_ft: 0.01}
  printed: {time_min: 5.5}
  recomputed: {time_min: 5.505}
  tolerance_pct: 2
  note: Eq. 3-1 returns seconds. The copy at line 947 has lost the decimal points of its exponents.

- id: FH-pavement-times
  source: {section: 3.1.5, line: 965}
  method: kinematic_wave_time
  inputs:
    length_ft: [24, 36, 36, 48, 48]
    intensity_in_hr: [1.5, 1.5, 8.0, 1.5, 8.0]
    n_inferred: 0.013
    slope_ft_ft: 0.01042
  printed:
    time_min: [1.5, 2.0, 3.9, 2.4, 4.6]
  recomputed:
    time_min: [1.551, 1.979, 1.013, 2.352, 1.204]
  tolerance_pct: 5
  mismatch: [time_min]
  note: 'The two 8 in/hr rows are wrong: heavier rain shortens the time. They look scaled by the intensity ratio upside
    down.'

- id: FH-swale-tc
  source: {section: 3.1.5, line: 989}
  method: kinematic_wave_iteration
  inputs:
    length_ft: 150
    n: 0.5
    slope_ft_ft: 0.02
    swale_length_ft: 2100
    swale_velocity_fps: 5
    idf: Table 2-2, 25-yr, log-log interpolation
    trial_intensity_in_hr: [5, 4.2, 4.0, 6, 5.1]
  printed:
    trial_overland_min: [21.1, 22.7, 23.0, 19.7, 21.0]
    outlet_tc_min: 30
    outlet_intensity_in_hr: 4.05
    head_intensity_in_hr: 5.0
  recomputed:
    trial_overland_min: [21.143, 22.671, 23.117, 19.656, 20.977]
    outlet_tc_min: 29.977
    outlet_intensity_in_hr: 4.062
    head_intensity_in_hr: 4.785
    head_tc_min: 21.518
  tolerance_pct: 5
  note: Table 2-2 stands in for lost Figure 2-7. The manual stops iterating early at the head of the swale and rounds up.

- id: FH-winnipeg-c
  source: {section: 3.2.1, line: 1076}
  method: mitci_runoff_coefficient
  inputs:
    impervious_fraction: 0.32
    storm_duration_min: 180
    peak_position: 0.33
    tc_min: 12
    window_min: [56, 68]
  printed:
    c_at_window: [0.63, 0.67]
    c_mean: 0.65
    c_at_12_min: 0.38
  recomputed:
    c_at_window: [0.6308, 0.6577]
    c_mean: 0.6442
    c_at_12_min: 0.375
  tolerance_pct: 2
  note: Eq. 3-4 replaces lost Figure 3-6. P must be a fraction although the text says percent.

- id: FH-clayton-rational
  source: {section: 3.2.1, line: 1102}
  method: rational_with_frequency_ratio
  inputs:
    area_ac: 15
    impervious_fraction: 0.65
    window_min: [55, 65]
    intensity_10yr_in_hr: 5.82
    intensity_25yr_in_hr: 6.78
    ratio_10yr_chart: 0.776
    ratio_25yr_chart: 0.886
  printed: {c_10yr: 0.77, q_10yr_cfs: 67.2, q_25yr_cfs: 89.3, q_25yr_unadjusted_cfs: 78.3}
  recomputed: {c_10yr: 0.7713, q_10yr_cfs: 67.335, q_25yr_cfs: 89.561, q_25yr_unadjusted_cfs: 78.442}
  tolerance_pct: 1
  note: Rounding only. The two ratios come from lost Figure 3-7 and are taken as given.

- id: FH-weighted-cn
  source: {section: 3.3.5.2, line: 1298}
  method: weighted_curve_number
  inputs:
    area_pct: [20, 6, 4, 5, 4, 4, 7, 20, 6, 4, 5, 4, 4, 7]
    cn: [72, 85, 89, 98, 69, 61, 98, 81, 90, 92, 98, 79, 74, 98]
  printed: {cn: 83.18}
  recomputed: {cn: 83.18}
  tolerance_pct: 0.1
  note: Exact; the manual then uses 83. First seven entries are soil B, the rest soil C.

- id: FH-table-3-5-p1
  source: {section: 3.3.5.3 Table 3-5, line: 1369}
  method: scs_runoff_depth
  inputs:
    rain_in: 1.0
    cn: [60, 65, 70, 75, 80, 85, 90, 95, 98]
  printed:
    runoff_in: [0.0, 0.0, 0.0, 0.03, 0.08, 0.17, 0.32, 0.56, 0.79]
  recomputed:
    runoff_in: [0.0, 0.0, 0.004608, 0.0303, 0.08333, 0.1736, 0.3203, 0.5634, 0.7909]
  tolerance_pct: 1
  tolerance_abs: {runoff_in: 0.012}
  note: Last-digit differences only. Runoff is zero until rain exceeds 0.2 S.

- id: FH-table-3-5-p3
  source: {section: 3.3.5.3 Table 3-5, line: 1377}
  method: scs_runoff_depth
  inputs:
    rain_in: 3.0
    cn: [60, 65, 70, 75, 80, 85, 90, 95, 98]
  printed:
    runoff_in: [0.33, 0.51, 0.72, 0.96, 1.25, 1.59, 1.98, 2.45, 2.78]
  recomputed:
    runoff_in: [0.3333, 0.5061, 0.7143, 0.9608, 1.25, 1.588, 1.984, 2.449, 2.768]
  tolerance_pct: 1
  tolerance_abs: {runoff_in: 0.012}
  note: Last-digit differences only. Runoff is zero until rain exceeds 0.2 S.

- id: FH-table-3-5-p6
  source: {section: 3.3.5.3 Table 3-5, line: 1380}
  method: scs_runoff_depth
  inputs:
    rain_in: 6.0
    cn: [60, 65, 70, 75, 80, 85, 90, 95, 98]
  printed:
    runoff_in: [1.92, 2.35, 2.8, 3.28, 3.78, 4.31, 4.85, 5.41, 5.76]
  recomputed:
    runoff_in: [1.922, 2.351, 2.805, 3.282, 3.781, 4.303, 4.846, 5.412, 5.762]
  tolerance_pct: 1
  tolerance_abs: {runoff_in: 0.012}
  note: Last-digit differences only. Runoff is zero until rain exceeds 0.2 S.

- id: FH-table-3-5-p12
  source: {section: 3.3.5.3 Table 3-5, line: 1386}
  method: scs_runoff_depth
  inputs:
    rain_in: 12.0
    cn: [60, 65, 70, 75, 80, 85, 90, 95, 98]
  printed:
    runoff_in: [6.56, 7.32, 8.05, 8.76, 9.45, 10.12, 10.76, 11.39, 11.76]
  recomputed:
    runoff_in: [6.564, 7.316, 8.048, 8.758, 9.446, 10.115, 10.762, 11.391, 11.759]
  tolerance_pct: 1
  tolerance_abs: {runoff_in: 0.012}
  note: Last-digit differences only. Runoff is zero until rain exceeds 0.2 S.

- id: FH-ex-3-1-parameters
  source: {section: 3.3.5.10 Example 3-1, line: 1645}
  method: snyder_colorado_unit_hydrograph
  inputs: {area_sqmi: 0.85, length_mi: 1.21, centroid_length_mi: 0.85, impervious_pct: 40, unit_duration_min: 10}
  printed: {ct: 0.44, lag_hr: 0.44, cp: 0.61, unit_peak_cfs_sqmi: 887, peak_cfs: 754, time_to_peak_min: 32}
  recomputed: {ct: 0.4396, lag_hr: 0.4433, cp: 0.6098, unit_peak_cfs_sqmi: 880.369, peak_cfs: 748.314, time_to_peak_min: 31.598}
  tolerance_pct: 2
  note: Intermediate rounding; 750 cfs is carried forward. The 10 min unit duration breaks the 0.25 x lag limit stated at
    line 1639.

- id: FH-ex-3-1-unit-hydrograph
  source: {section: 3.3.5.8 Tables 3-7 and 3-9, line: 1583}
  method: scs_dimensionless_unit_hydrograph
  inputs:
    peak_cfs: 750
    time_to_peak_min: 32
    area_ac: 544
    time_ratio: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0,
      2.2, 2.4, 2.6, 2.8, 3.0, 3.2, 3.4, 3.6, 3.8, 4.0, 4.5, 5.0]
    flow_ratio: [0.0, 0.03, 0.1, 0.19, 0.31, 0.47, 0.66, 0.82, 0.93, 0.99, 1.0, 0.99, 0.93, 0.86, 0.78, 0.68, 0.56, 0.46,
      0.39, 0.33, 0.28, 0.207, 0.147, 0.107, 0.077, 0.055, 0.04, 0.029, 0.021, 0.015, 0.011, 0.005, 0.0]
    time_step_min: 10
  printed:
    ordinates_cfs: [0.0, 152.0, 528.0, 748.0, 676.0, 450.0, 253.0, 155.0, 95.0, 58.0, 35.0, 21.0, 11.0, 7.0, 4.0, 1.0, 0.0]
  recomputed:
    ordinates_cfs: [0.0, 153.75, 525.0, 745.312, 671.25, 453.75, 258.75, 158.672, 95.25, 56.719, 34.219, 20.625, 12.375,
      7.687, 4.875, 2.344, 0.0]
    volume_in: 0.9742
  tolerance_pct: 3
  tolerance_abs: {ordinates_cfs: 8}
  note: Printed ordinates were read from a plotted curve; recomputed ones are linear in the ratios. In Table 3-7, 298 at
    ratio 1.8 should be 293, and the running sum loses 1000 from ratio 1.2 on.

- id: FH-ex-3-1-widths
  source: {section: 3.3.5.11, line: 1793}
  method: unit_hydrograph_widths
  inputs: {peak_cfs: 750, area_sqmi: 0.85, area_ac: 544}
  printed: {w75_hr: 0.345, w50_hr: 0.605, one_inch_volume_cuft: 1974720}
  recomputed: {w75_hr: 0.2898, w50_hr: 0.5072, one_inch_volume_cuft: 1974720.0, w75_using_total_peak_hr: 0.3455, w50_using_total_peak_hr: 0.6045}
  tolerance_pct: 1
  mismatch: [w75_hr, w50_hr]
  note: 'The manual is wrong: Eqs. 3-17 and 3-18 take cfs per square mile, but it enters the total 750 cfs.'

- id: FH-ex-3-1-effective-rain
  source: {section: 3.3.5.10 Table 3-8, line: 1689}
  method: infiltration_and_depression_losses
  inputs:
    time_step_min: 10
    rain_in: [0.05, 0.1, 0.13, 0.89, 0.29, 0.22, 0.11, 0.08, 0.07, 0.06, 0.04, 0.04]
    impervious_fraction: 0.4
    infiltration_in_per_step: 0.08
    pervious_depression_in: 0.25
    impervious_depression_in: 0.1
  printed:
    effective_in: [0.0, 0.02, 0.05, 0.74, 0.24, 0.17, 0.06, 0.03, 0.03, 0.02, 0.02, 0.02]
    total_in: 1.4
    scs_check_in: 1.44
  recomputed:
    effective_in: [0.0, 0.02, 0.052, 0.734, 0.242, 0.172, 0.062, 0.032, 0.028, 0.024, 0.016, 0.016]
    total_in: 1.398
    scs_check_in: 1.439
  tolerance_pct: 1
  tolerance_abs: {effective_in: 0.01}
  note: Rounding only. The SCS check sets S equal to the losses already computed (0.682 in), so it is not independent.

- id: FH-ex-3-1-hydrograph
  source: {section: 3.3.5.10 Table 3-9, line: 1745}
  method: unit_hydrograph_convolution
  inputs:
    time_step_min: 10
    unit_hydrograph_cfs: [0.0, 152.0, 528.0, 748.0, 676.0, 450.0, 253.0, 155.0, 95.0, 58.0, 35.0, 21.0, 11.0, 7.0, 4.0,
      1.0, 0.0]
    effective_in: [0.02, 0.05, 0.74, 0.24, 0.17, 0.06, 0.03, 0.03, 0.02, 0.02, 0.02]
  printed:
    peak_cfs: 806
    peak_time_min: 60
    flow_30_to_150_min_cfs: [154.0, 478.0, 749.0, 806.0, 674.0, 485.0, 340.0, 237.0, 172.0, 127.0, 90.0, 58.0, 35.0]
  recomputed:
    peak_cfs: 806.2
    peak_time_min: 60
    flow_30_to_150_min_cfs: [153.84, 478.12, 748.88, 806.2, 674.39, 485.07, 339.71, 237.43, 171.76, 126.67, 89.91, 58.12,
      35.46]
  tolerance_pct: 1.5
  note: Rounding only. Time zero is the start of excess rain, one step after the storm begins.

- id: FH-ex-3-2
  source: {section: 3.3.6.1 Table 3-10, line: 1852}
  method: time_area_isochrone
  inputs:
    time_step_min: 10
    effective_in_hr: [0.12, 0.3, 4.44, 1.44, 1.02, 0.36, 0.18, 0.18, 0.12, 0.12, 0.12]
    zone_area_ac: [50, 95, 151, 105, 85, 58]
  printed:
    peak_cfs: 900
    peak_time_min: 50
    flow_from_10_min_cfs: [6.0, 26.0, 269.0, 552.0, 900.0, 831.0, 742.0, 566.0, 259.0, 153.0, 90.0, 67.0, 51.0, 30.0, 17.0,
      7.0]
  recomputed:
    peak_cfs: 899.94
    peak_time_min: 50
    flow_from_10_min_cfs: [6.0, 26.4, 268.62, 551.7, 899.94, 831.0, 743.22, 567.48, 258.3, 153.24, 90.6, 67.86, 51.36, 29.76,
      17.16, 6.96]
  tolerance_pct: 1
  tolerance_abs: {flow_from_10_min_cfs: 1.5}
  note: 'Totals agree to rounding. Two cells are misprinted without affecting them: 247 at 80 min (257) and 5 at 110 min
    (15).'

- id: FH-table-4-1
  source: {section: 4.6.3 Table 4-1, line: 2152}
  method: grass_spillway_critical_flow
  inputs:
    side_slope_h_per_v: 2
    n: 0.04
    head_ft: [0.8, 1.0, 1.4, 2.0, 2.0]
    bottom_width_ft: [8, 10, 20, 8, 30]
    q_cfs_table: [14, 26, 90, 78, 240]
  printed:
    critical_velocity_fps: [3.6, 4.1, 5.0, 5.8, 6.0]
    critical_slope_pct: [3.2, 3.0, 2.6, 2.5, 2.3]
  recomputed:
    critical_velocity_fps: [3.587, 4.083, 4.987, 5.76, 6.048]
    critical_slope_pct: [3.253, 2.986, 2.596, 2.449, 2.282]
    implied_weir_c: [2.446, 2.6, 2.717, 3.447, 2.828]
  tolerance_pct: 3
  note: Trapezoidal critical flow reproduces the table; Q itself is a lookup. The 2.45 and 2.83 quoted at line 2182 arise
    only with head to the power 1.5, which shows Eq. 4-14 is misprinted.

- id: FH-ex-4-1-parameters
  source: {section: 4.6.4.1 Example 4-1, line: 2255}
  method: snyder_colorado_unit_hydrograph
  inputs: {area_sqmi: 0.33, length_mi: 0.85, centroid_length_mi: 0.59, impervious_pct: 40, unit_duration_min: 10}
  printed: {ct: 0.44, lag_hr: 0.36, cp: 0.61, unit_peak_cfs_sqmi: 1084, peak_cfs: 358, time_to_peak_min: 27}
  recomputed: {ct: 0.4396, lag_hr: 0.3574, cp: 0.6098, unit_peak_cfs_sqmi: 1092.056, peak_cfs: 360.378, time_to_peak_min: 26.443}
  tolerance_pct: 2.5
  note: Intermediate rounding.

- id: FH-ex-4-1-hydrograph
  source: {section: 4.6.4.1 Table 4-2, line: 2274}
  method: unit_hydrograph_convolution
  inputs:
    time_step_min: 10
    unit_hydrograph_cfs: [0.0, 98.0, 309.0, 350.0, 250.0, 129.0, 72.0, 38.3, 21.2, 11.7, 6.4, 5.1, 3.7, 0.0]
    effective_in: [0.02, 0.05, 0.74, 0.24, 0.17, 0.06, 0.03, 0.03, 0.02, 0.02, 0.02]
  printed:
    peak_cfs: 365
    flow_10_to_120_min_cfs: [2.0, 11.2, 95.4, 275.0, 365.0, 334.8, 259.0, 162.0, 95.0, 71.0, 52.0, 38.0]
  recomputed:
    peak_cfs: 364.9
    flow_10_to_120_min_cfs: [1.96, 11.08, 94.97, 274.68, 364.9, 335.3, 240.806, 162.289, 105.576, 71.713, 51.509, 37.985]
  tolerance_pct: 1
  tolerance_abs: {flow_10_to_120_min_cfs: 1}
  mismatch: [flow_10_to_120_min_cfs]
  note: 'The manual is wrong at 70 and 90 min: its own rows add to 241 and 105 cfs, not 259 and 95, and both slips are carried
    into the routing. The rain is the 2-hr storm of Table 3-8, though line 2253 says 30 min.'

- id: FH-ex-4-1-storage
  source: {section: 4.6.4.1 Table 4-3, line: 2312}
  method: prismoidal_stage_storage
  inputs:
    bottom_ft: [170, 340]
    side_slope_h_per_v: 2
    depth_ft: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
  printed:
    storage_cfs_min: [980.5, 1995.7, 3046.6, 4167.0, 5269.0, 6422.0, 7622.0, 8863.0, 10144.0, 11467.0]
  recomputed:
    storage_cfs_min: [980.422, 1995.378, 3045.4, 4131.022, 5252.778, 6411.2, 7606.822, 8840.178, 10112.0, 11422.0]
  tolerance_pct: 1
  note: Storage is in cfs-minutes (cubic feet / 60). The 4 ft value is 0.8 pct high.

- id: FH-ex-4-1-routing
  source: {section: 4.6.4.1 Table 4-4, line: 2343}
  method: storage_indication_routing
  inputs:
    time_step_min: 10
    inflow_cfs: [0.0, 2.0, 11.2, 95.0, 275.0, 365.0, 335.0, 259.0, 162.0, 95.0, 71.0, 52.0, 38.0, 26.0, 16.0, 8.0, 4.0,
      2.0, 1.0, 0.5, 0.3, 0.2, 0.1, 0.0]
    depth_ft: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
    storage_cfs_min: [0.0, 980.5, 1995.7, 3046.6, 4167.0, 5269.0, 6422.0, 7622.0, 8863.0, 10144.0, 11467.0]
    discharge_cfs: [0.0, 14.0, 32.0, 57.0, 94.0, 137.0, 175.0, 205.0, 235.0, 260.0, 275.0]
  printed: {peak_outflow_cfs: 209, max_depth_ft: 7.12, max_storage_cuft: 466000}
  recomputed:
    peak_outflow_cfs: 207.674
    peak_time_min: 80
    max_depth_ft: 7.089
    max_storage_cuft: 463957.0
    outflow_cfs: [0.0, 0.1333, 0.9951, 7.939, 36.478, 112.432, 181.227, 206.897, 207.674, 190.161, 163.983, 134.675, 105.396,
      83.09, 65.491, 51.997, 42.218, 33.88, 28.167, 23.701, 19.906, 16.705, 14.009, 12.147]
  tolerance_pct: 2
  note: The manual reads a plotted curve (175 cfs at 60 min where its table gives 181); the recomputation is linear in the
    table and uses the printed inflow, slips included. Its average-inflow column slips a row from 150 min, after the peak.
    The pipe rating comes from outside charts and is taken as given.

- id: FH-ex-4-1-spillway
  source: {section: 4.6.4.1 step 8, line: 2403}
  method: broad_crested_spillway
  inputs:
    c_runoff: 0.95
    area_ac: 210
    rain_100yr_in_hr: 2.25
    pmp_in_hr: 21.5
    design_q_cfs: 315
    weir_c: 3.0
    head_ft: [3, 4]
  printed:
    q_100yr_cfs: 449
    q_pmp_cfs: 4300
    width_ft: [61, 53]
  recomputed:
    q_100yr_cfs: 448.875
    q_pmp_cfs: 4289.25
    width_ft: [20.207, 13.125]
    width_with_printed_exponent_ft: [60.622, 52.5]
  tolerance_pct: 1.5
  mismatch: [width_ft]
  note: 'The manual is wrong: it applies the misprinted exponent 0.5 of Eq. 4-14, so its widths are 3 and 4 times too large.
    The 315 cfs is an assumed 30 pct reduction, not a routed value.'

- id: FH-ex-4-2-s-curve
  source: {section: 4.6.4.2 Table 4-6, line: 2452}
  method: s_curve_duration_change
  inputs:
    time_step_min: 5
    s_curve_10min_cfs: [0.0, 0.25, 1.7, 6.7, 11.69, 15.6, 18.05, 19.6, 20.85, 22.0, 22.83, 23.6, 24.25, 24.85, 25.2, 25.5,
      25.73, 25.8, 25.87]
  printed:
    unit_hydrograph_5min_cfs: [0.0, 0.5, 2.9, 10.0, 10.0, 7.98, 4.9, 3.3, 2.5, 2.03, 1.66, 1.54, 1.2, 0.98, 0.77, 0.6, 0.4,
      0.25, 0.1]
  recomputed:
    unit_hydrograph_5min_cfs: [0.0, 0.5, 2.9, 10.0, 9.98, 7.82, 4.9, 3.1, 2.5, 2.3, 1.66, 1.54, 1.3, 1.2, 0.7, 0.6, 0.46,
      0.14, 0.14]
  tolerance_pct: 3
  tolerance_abs: {unit_hydrograph_5min_cfs: 0.3}
  note: 'The manual smooths the differences by eye. The 10 min unit hydrograph behind the S-curve cannot be recomputed:
    its length, slope and conveyance factor are not given.'

- id: FH-ex-4-2-effective-rain
  source: {section: 4.6.4.2 Table 4-7, line: 2491}
  method: infiltration_and_depression_losses
  inputs:
    time_step_min: 5
    rain_in: [0.12, 0.15, 0.23, 0.49, 0.76, 0.34, 0.28, 0.17, 0.13, 0.11, 0.1, 0.1]
    impervious_fraction: 0.75
    infiltration_in_per_step: 0.08
    pervious_depression_in: 0.25
    impervious_depression_in: 0.1
  printed:
    effective_in: [0.05, 0.08, 0.19, 0.47, 0.74, 0.32, 0.26, 0.15, 0.11, 0.09, 0.08, 0.08]
    total_in: 2.62
  recomputed:
    effective_in: [0.015, 0.1125, 0.175, 0.47, 0.74, 0.32, 0.26, 0.15, 0.11, 0.09, 0.08, 0.08]
    total_in: 2.603
  tolerance_pct: 1
  tolerance_abs: {effective_in: 0.016}
  mismatch: [effective_in]
  note: The manual splits the 0.10 in paved depression loss over two steps; filling it first, as here, changes only those
    two. At 15 min 0.0125 should be 0.0025.

- id: FH-ex-4-2-hydrograph
  source: {section: 4.6.4.2 Table 4-8, line: 2516}
  method: unit_hydrograph_convolution
  inputs:
    time_step_min: 5
    unit_hydrograph_cfs: [0.0, 0.5, 2.9, 10.0, 10.0, 7.98, 4.9, 3.3, 2.5, 2.03, 1.66, 1.54, 1.2, 0.98, 0.77, 0.6, 0.4, 0.25,
      0.1]
    effective_in: [0.05, 0.08, 0.19, 0.47, 0.74, 0.32, 0.26, 0.15, 0.11, 0.09, 0.08, 0.08]
    identical_areas: 2
  printed:
    peak_cfs: 32.96
    flow_5_to_90_min_cfs: [0.04, 0.38, 1.66, 6.18, 9.66, 19.56, 30.48, 32.96, 30.86, 25.8, 21.5, 18.16, 15.86, 13.9, 11.32,
      8.82, 6.72, 5.24]
    volume_cuft: 81605
  recomputed:
    peak_cfs: 32.999
    flow_5_to_90_min_cfs: [0.05, 0.37, 1.654, 4.172, 9.664, 19.579, 30.462, 32.999, 30.853, 25.83, 21.513, 18.203, 15.846,
      13.898, 11.316, 8.788, 6.767, 5.277]
    volume_cuft: 81131.0
  tolerance_pct: 1.5
  tolerance_abs: {flow_5_to_90_min_cfs: 0.15}
  mismatch: [flow_5_to_90_min_cfs]
  note: 'The manual is wrong at 20 min: the row adds to 2.09 per area, not 3.09, so 6.18 cfs should be 4.18. The volume
    (Table 4-9) also has 1301 for 1401 at 90 min.'

- id: FH-ex-4-2-pump-storage
  source: {section: 4.6.4.2, line: 2557}
  method: mass_curve_pump_storage
  inputs:
    time_step_min: 5
    inflow_cfs: [0.0, 0.04, 0.38, 1.66, 6.18, 9.66, 19.56, 30.48, 32.96, 30.86, 25.8, 21.5, 18.16, 15.86, 13.9, 11.32, 8.82,
      6.72, 5.24, 4.1, 3.08, 2.22, 1.46, 0.96, 0.6, 0.4, 0.22, 0.12, 0.06, 0.02, 0.0]
    pump_cfs: [10, 15]
  printed:
    storage_cuft: [35800, 22000]
  recomputed:
    storage_cuft: [35977.0, 22113.0]
  tolerance_pct: 5
  note: Printed values were scaled from lost Figure 4-8. Recomputed as the inflow volume above the pump rate.

- id: FH-ex-4-2-storage
  source: {section: 4.6.4.2 Table 4-10, line: 2603}
  method: prismoidal_stage_storage
  inputs:
    bottom_ft: [40, 80]
    side_slope_h_per_v: 2
    depth_ft: [1, 2, 3, 4, 5, 6]
  printed:
    storage_cfs_min: [58.0, 124.0, 199.0, 283.0, 378.0, 483.0]
  recomputed:
    storage_cfs_min: [57.422, 123.378, 198.4, 283.022, 377.778, 483.2]
  tolerance_pct: 1.5
  note: Rounding only.

- id: FH-ex-4-2-routing
  source: {section: 4.6.4.2 Table 4-11, line: 2637}
  method: storage_indication_routing
  inputs:
    time_step_min: 5
    inflow_cfs: [0.0, 0.04, 0.38, 1.66, 6.18, 9.66, 19.56, 30.48, 32.96, 30.86, 25.8, 21.5, 18.16, 15.86, 13.9, 11.32, 8.82,
      6.72, 5.24, 4.1, 3.08, 2.22, 1.46, 0.96, 0.6, 0.4, 0.22, 0.12, 0.06, 0.02, 0.0]
    depth_ft: [0, 1, 2, 3, 4, 5, 6]
    storage_cfs_min: [0.0, 58.0, 124.0, 199.0, 283.0, 378.0, 483.0]
    discharge_cfs: [0.0, 6.1, 12.5, 16.7, 19.8, 22.6, 25.0]
  printed: {peak_outflow_cfs: 21.7, peak_time_min: 55, max_depth_ft: 4.65, max_storage_cuft: 20600}
  recomputed:
    peak_outflow_cfs: 21.599
    peak_time_min: 55
    max_depth_ft: 4.643
    max_storage_cuft: 20643.0
    outflow_cfs: [0.0, 0.008328, 0.0923, 0.4786, 1.912, 4.413, 8.498, 14.039, 17.857, 20.15, 21.273, 21.599, 21.356, 20.76,
      19.953, 18.748, 17.282, 15.209, 12.943, 9.975, 7.483, 5.563, 4.013, 2.846, 1.986, 1.367, 0.9269, 0.6118, 0.3945, 0.2469,
      0.1483]
  tolerance_pct: 2
  note: Curve reading against linear interpolation. The inflow at 145 min, printed as .2, is entered as 0.02 (Table 4-8);
    the wrong 6.18 at 20 min is kept.

- id: FH-ex-4-2-spillway
  source: {section: 4.6.4.2, line: 2709}
  method: rational_spillway_flow
  inputs: {c: 0.95, area_ac: 8.5, rain_100yr_in_hr: 3.3, uplift: 1.4, pmp_in_hr: 27, crest_ft: 5.5, head_ft: 1.0, embankment_ft: 7}
  printed: {q_60min_cfs: 26.65, q_uplifted_cfs: 37.5, q_pmp_cfs: 220, freeboard_ft: 1.35}
  recomputed: {q_60min_cfs: 26.647, q_uplifted_cfs: 37.306, q_pmp_cfs: 218.025, freeboard_ft: 0.5}
  tolerance_pct: 1
  mismatch: [freeboard_ft]
  note: 'The freeboard is wrong or inconsistent: 1.35 ft needs the crest at 4.65 ft, but line 2700 sets it at 5.5 ft, which
    leaves 0.5 ft and fails the 1 ft minimum.'

- id: FH-gutter-comparison
  source: {section: 5.4.1, line: 2765}
  method: gutter_straight_and_composite
  inputs:
    n: 0.016
    slope_ft_ft: 0.01
    pavement_z: 64
    gutter_z: 12
    gutter_width_ft: 2
    spread_ft: [2, 6, 10]
  printed:
    straight_cfs: [0.02, 0.4, 1.59]
    composite_cfs: [0.35, 0.96, 2.28]
  recomputed:
    straight_cfs: [0.0217, 0.4063, 1.586]
    composite_cfs: [0.3533, 0.938, 2.282]
  tolerance_pct: 3
  tolerance_abs: {straight_cfs: 0.01}
  note: Nomograph reading.

- id: FH-ex-5-1
  source: {section: 5.4.4 Example 5-1, line: 2865}
  method: gutter_straight
  inputs: {q_cfs: 1.0, z: 48, n: 0.014, slope_ft_ft: 0.01}
  printed: {depth_ft: 0.14, spread_ft: 6.72}
  recomputed: {depth_ft: 0.1392, spread_ft: 6.683}
  tolerance_pct: 3
  note: Nomograph reading.

- id: FH-ex-5-2
  source: {section: 5.4.5 Example 5-2, line: 2883}
  method: gutter_partial_width
  inputs: {q_cfs: 1.0, z: 48, n: 0.014, slope_ft_ft: 0.01, width_ft: 2}
  printed: {q_outside_cfs: 0.4, q_inside_cfs: 0.6}
  recomputed: {q_outside_cfs: 0.3874, q_inside_cfs: 0.6126}
  tolerance_pct: 5
  note: Printed to one digit.

- id: FH-ex-5-3
  source: {section: 5.4.7 Example 5-3, line: 2903}
  method: gutter_composite
  inputs: {q_cfs: 2.0, gutter_z: 12, gutter_width_ft: 2, pavement_z: 48, n: 0.015, slope_ft_ft: 0.02}
  printed: {depth_ft: 0.26, spread_ft: 6.3, q_pavement_cfs: 0.4}
  recomputed: {depth_ft: 0.2569, spread_ft: 6.329, q_pavement_cfs: 0.4146}
  tolerance_pct: 6
  note: Depth is read to 0.01 ft, which is 0.5 ft of spread.

- id: FH-table-5-2
  source: {section: 5.4.8 Table 5-2, line: 2927}
  method: parabolic_gutter_conveyance
  inputs: {curb_depth_ft: 0.48, half_width_ft: 24, strip_width_ft: 2, n: 0.015}
  printed: {conveyance_cfs: 161.23}
  recomputed:
    conveyance_cfs: 161.65
    strip_conveyance_cfs: [50.751, 37.5, 26.885, 18.577, 12.26, 7.628, 4.388, 2.263, 0.9922, 0.3336, 0.06787, 0.004642]
  tolerance_pct: 0.5
  note: The strip from 14 to 16 ft is wrong (mean depth 0.0633 for 0.0683); the total barely moves. Q is conveyance times
    the root of the slope.

- id: FH-frontal-share
  source: {section: 5.5.5, line: 3069}
  method: frontal_flow_ratio
  inputs: {width_over_spread: 0.5}
  printed: {intercepted_pct: 84}
  recomputed: {intercepted_pct: 84.251}
  tolerance_pct: 1
  note: Rounding only.

- id: FH-fig-5-6
  source: {section: 5.6.3, line: 3160}
  method: izzard_curb_inlet
  inputs:
    cross_slope: 0.02
    spread_ft: 10
    slope_ft_ft: 0.03
    n: 0.016
    depression_width_ft: 2
    efficiency: [0.65, 1.0]
  printed:
    length_ft: [11.8, 34]
  recomputed:
    length_ft: [11.745, 34.481]
  tolerance_pct: 3
  note: Chart reading. The equations of Table 5-3, restored, replace the lost chart; note that this result contradicts inlet
    4 of that table.

- id: FH-table-5-3-inlet-1
  source: {section: 5.6.6 Table 5-3, line: 3113}
  method: izzard_curb_inlet
  inputs: {cross_slope: 0.02, n_corrected: 0.016, depression_width_ft: 2, slope_ft_ft: 0.01, spread_ft: 10, length_ft: 12}
  printed: {q_cfs: 2.39, froude: 1.21, l1_ft: 9.3, l2_ft: 5.6, l3_ft: 20.0, length_for_80_pct_ft: 11.4, intercepted_cfs: 1.95,
    carryover_cfs: 0.44}
  recomputed: {q_cfs: 2.394, spread_ft: 10, froude: 1.207, l1_ft: 9.291, l2_ft: 5.58, l3_ft: 19.908, efficiency: 0.8167,
    intercepted_cfs: 1.955, carryover_cfs: 0.4388, length_for_80_pct_ft: 11.396}
  tolerance_pct: 1
  note: Rounding only, with n = 0.016 (printed 0.018) and the restored equations.

- id: FH-table-5-3-inlets-2-3
  source: {section: 5.6.6 Table 5-3, line: 3115}
  method: izzard_curb_inlet
  inputs:
    cross_slope: 0.02
    n_corrected: 0.016
    depression_width_ft: 2
    slope_ft_ft: 0.01
    q_cfs: [2.83, 2.92]
    length_ft: 12
  printed:
    spread_ft: [10.7, 10.8]
    l3_ft: [20.1, 20.3]
    intercepted_cfs: [2.3, 2.37]
    carryover_cfs: [0.53, 0.55]
  recomputed:
    spread_ft: [10.648, 10.773]
    l3_ft: [21.474, 21.779]
    intercepted_cfs: [2.242, 2.301]
    carryover_cfs: [0.5877, 0.6194]
  tolerance_pct: 1
  mismatch: [l3_ft, intercepted_cfs, carryover_cfs]
  note: 'The manual is wrong: it multiplies the Froude number by the old 10 ft spread instead of the new one, so it overstates
    interception.'

- id: FH-table-5-3-inlet-4
  source: {section: 5.6.6 Table 5-3, line: 3118}
  method: izzard_curb_inlet
  inputs: {cross_slope: 0.02, n_corrected: 0.016, depression_width_ft: 2, slope_ft_ft: 0.03, spread_ft: 10, length_ft: 10}
  printed: {q_cfs: 4.14, froude: 2.24, l3_ft: 37.0, efficiency: 0.58, intercepted_cfs: 2.4, length_for_80_pct_ft: 21.1}
  recomputed: {q_cfs: 4.146, spread_ft: 10, froude: 2.09, l1_ft: 16.092, l2_ft: 9.664, l3_ft: 34.481, efficiency: 0.6095,
    intercepted_cfs: 2.527, carryover_cfs: 1.619, length_for_80_pct_ft: 19.738}
  tolerance_pct: 1
  mismatch: [froude, l3_ft, efficiency, intercepted_cfs, length_for_80_pct_ft]
  note: 'The manual is wrong: Fw / S^0.5 does not depend on grade and stays 12.1, but it uses 12.9.'

- id: FH-table-5-3-inlet-4-alt-2
  source: {section: 5.6.6, line: 3226}
  method: izzard_curb_inlet_solve_spread
  inputs: {cross_slope: 0.02, n_corrected: 0.016, depression_width_ft: 2, slope_ft_ft: 0.03, length_ft: 10, efficiency: 0.8}
  printed: {l3_ft: 17.5, spread_ft: 5.0, q_cfs: 0.65}
  recomputed: {q_cfs: 0.9474, spread_ft: 5.749, froude: 1.842, l1_ft: 8.153, l2_ft: 4.896, l3_ft: 17.469, efficiency: 0.8,
    intercepted_cfs: 0.7579, carryover_cfs: 0.1895}
  tolerance_pct: 3
  mismatch: [spread_ft, q_cfs]
  note: 'The manual is wrong: its Eq. (4) gives Fw 1.77 at a 5 ft spread, not 2.05.'

- id: FH-doubled-flow
  source: {section: 5.6.8, line: 3240}
  method: izzard_curb_inlet
  inputs: {cross_slope: 0.02, n_corrected: 0.016, depression_width_ft: 2, slope_ft_ft_assumed: 0.01, design_spread_ft_assumed: 10,
    design_efficiency: 0.8, flow_multiplier: 2}
  printed: {spread_ratio: 1.3, efficiency: 0.7, intercepted_ratio: 1.75}
  recomputed: {spread_ratio: 1.297, efficiency: 0.706, intercepted_ratio: 1.765}
  tolerance_pct: 2
  note: The printed expression is garbled; it should read (0.7 / 0.8) x 2. The street of inlet 1 is assumed.

- id: FH-ex-5-4
  source: {section: 5.6.10 Example 5-4, line: 3290}
  method: depressed_curb_inlet_in_sag
  inputs:
    q_cfs: 10
    side_q_cfs: [2, 8]
    cross_slope: 0.03
    n: 0.016
    depression_width_ft: 1
    depression_in: 1
    opening_height_ft: 0.75
    length_ft: [15, 10, 5]
    approach_slope_ft_ft: 0.002
  printed:
    min_opening_height_ft: [0.28, 0.38, 0.56]
    ponding_depth_ft: [0.41, 0.52, 0.72]
    spread_ft: [13.7, 17.3, 24.0]
    approach_depth_ft: [0.3, 0.5]
  recomputed:
    min_opening_height_ft: null
    ponding_depth_ft: null
    spread_ft: null
    approach_depth_ft: [0.2943, 0.495]
  tolerance_pct: 5
  note: Figures 5-10 and 5-11 are lost. Approach depths follow from Eq. 5-2.

- id: FH-ex-5-5
  source: {section: 5.6.12 Table 5-4, line: 3353}
  method: curb_inlets_in_series_to_sag
  inputs:
    cross_slope: 0.03
    n: 0.016
    intensity_in_hr: 9.1
    ca_ac: [0.4, 0.25, 0.25, 0.11]
    slope_ft_ft: [0.03, 0.03, 0.03, 0.006]
    length_ft: 10
    depression_width_ft: 2
    sag_ca_per_side_ac: 0.03
    sag_length_ft: 5
  printed:
    approach_cfs: [3.64, 3.48, 3.36, 2.04]
    spread_ft: [7.39, 7.21, 7.25, 8.04]
    efficiency: [0.67, 0.69, 0.69, 0.9]
    carryover_cfs: [1.2, 1.08, 1.04, 0.2]
    sag_q_cfs: 0.94
    sag_depth_ft: 0.06
  recomputed:
    approach_cfs: [3.64, 3.413, 3.314, 1.997]
    spread_ft: [7.391, 7.215, 7.136, 7.981]
    efficiency: [0.6873, 0.6955, 0.6993, 0.9133]
    carryover_cfs: [1.138, 1.039, 0.9965, 0.1731]
    sag_q_cfs: 0.8923
    sag_depth_ft: null
  tolerance_pct: 5
  tolerance_abs: {carryover_cfs: 0.08, sag_q_cfs: 0.08}
  note: Efficiencies were read from lost Figure 5-6 and run up to 0.02 low; the error compounds in the carry-over. Sag depth
    needs lost Figure 5-12. Spreads 7.21 and 7.25 are out of order for their flows. Line 3349 says the spread exceeds 8
    ft on the grade; the table shows it does not.

- id: FH-ex-5-6
  source: {section: 5.7.4 Example 5-6, line: 3555}
  method: grate_on_grade
  inputs:
    q_cfs: 3.5
    slope_ft_ft: 0.045
    z: 24
    n: 0.016
    grate_width_ft: 2
    effective_length_ft: [4, 2.4]
    k_chart: 1.18
    extra_width_per_length_chart: 0.07
    splash_factor_chart: [1.0, 0.95]
  printed:
    spread_ft: 5.5
    frontal_velocity_fps: 6.55
    efficiency_no_splash: [0.76, 0.74]
    intercepted_cfs: [2.66, 2.45]
  recomputed:
    spread_ft: 5.497
    frontal_velocity_fps: 6.56
    efficiency_no_splash: [0.7603, 0.7374]
    intercepted_cfs: [2.661, 2.452]
  tolerance_pct: 1
  note: Rounding only, given the three chart readings.

- id: FH-ex-5-7
  source: {section: 5.7.5 Example 5-7, line: 3605}
  method: grate_sizing
  inputs: {q_cfs: 4.0, slope_ft_ft: 0.0375, z: 16, n: 0.016, efficiency: 0.7, unclogged_fraction: 0.6, k_chart: 1.15, splash_length_ft_chart: 1.9,
    extra_width_per_length_chart: 0.12}
  printed: {spread_ft: 4.64, frontal_velocity_fps: 6.84, effective_width_ft: 1.7, length_ft: 3.17, width_ft: 1.47}
  recomputed: {spread_ft: 4.642, frontal_velocity_fps: 6.832, effective_width_ft: 1.686, length_ft: 3.167, width_ft: 1.458}
  tolerance_pct: 1.5
  note: Chart reading. The manual selects 18 x 38 in.

- id: FH-ex-5-8-flows
  source: {section: 5.11.2 Table 5-7, line: 3990}
  method: rational
  inputs:
    reach: [1-2, 2-3, 3-4, 5-4, 4-6, 7-6, 8-6, 6-outlet]
    pervious_ac: [0.78, 0.92, 1.02, 0.95, 1.97, 0, 0, 1.97]
    impervious_ac: [1.81, 2.15, 2.59, 2.21, 4.8, 0.5, 0.46, 5.76]
    c_pervious: 0.3
    c_impervious: 0.95
    tc_min: [5.0, 5.04, 5.47, 5.0, 5.5, 5.0, 5.0, 5.67]
    idf: Table 2-2, 10-yr, linear interpolation
  printed:
    q_cfs: [14.06, 16.7, 19.65, 17.16, 36.6, 3.42, 3.15, 42.24]
  recomputed:
    q_cfs: [14.065, 16.668, 19.56, 17.168, 36.376, 3.42, 3.146, 42.532]
  tolerance_pct: 1
  note: Printed intensities came from a lost curve. Reach labels are rebuilt from the text, the table columns being scrambled.

- id: FH-ex-5-8-friction
  source: {section: 5.11.2 Table 5-7, line: 3990}
  method: full_pipe_friction
  inputs:
    reach: [1-2, 2-3, 3-4, 5-4, 4-6, 7-6, 8-6, 6-outlet]
    q_cfs: [14.06, 16.7, 19.65, 17.16, 36.6, 3.42, 3.15, 42.24]
    diameter_in: [18, 21, 21, 18, 27, 15, 15, 30]
    length_ft: [20.5, 178, 17, 17.5, 92, 167, 11, 31]
    n: 0.013
  printed:
    velocity_fps: [7.96, 6.95, 8.17, 9.71, 9.22, 2.78, 2.56, 8.6]
    friction_slope: [0.0179, 0.0111, 0.0155, 0.0242, 0.014, 0.0028, 0.0024, 0.0106]
    friction_loss_ft: [0.37, 1.98, 0.26, 0.42, 1.28, 0.47, 0.03, 0.33]
  recomputed:
    velocity_fps: [7.956, 6.943, 8.17, 9.711, 9.205, 2.787, 2.567, 8.605]
    friction_slope: [0.01792, 0.01111, 0.01538, 0.02669, 0.01397, 0.002803, 0.002378, 0.01061]
    friction_loss_ft: [0.3673, 1.977, 0.2614, 0.467, 1.285, 0.4681, 0.02616, 0.3288]
  tolerance_pct: 1.5
  tolerance_abs: {friction_loss_ft: 0.01}
  mismatch: [friction_slope, friction_loss_ft]
  note: The manual is wrong for reach 5-4 (slope 0.0242 for 0.0267); the rest is rounding.

- id: FH-ex-5-8-grates
  source: {section: 5.11.3.2, line: 4078}
  method: grate_on_grade
  inputs:
    inlet: [2, 7]
    q_cfs: [2.64, 3.42]
    z: 48
    n: 0.016
    slope_ft_ft: 0.013
    grate_width_ft: 2
    extra_width_ft_chart: 0.62
    k_chart: [1.24, 1.26]
    splash_factor_chart: 1.0
  printed:
    spread_ft: [9.6, 11.04]
    efficiency: [0.57, 0.51]
    intercepted_cfs: [1.5, 1.74]
    carryover_cfs: [1.14, 1.68]
    frontal_velocity_fps: [3.41, 3.39]
  recomputed:
    spread_ft: [9.627, 10.608]
    efficiency: [0.5713, 0.5307]
    intercepted_cfs: [1.508, 1.815]
    carryover_cfs: [1.132, 1.605]
    frontal_velocity_fps: [3.391, 3.676]
  tolerance_pct: 9
  note: 'Depth was read to 0.01 ft: about 4 pct in spread, doubled in velocity. The clogging check that follows uses a different
    frontal velocity (4.2 ft/s) and a ratio of velocities, not of lengths as 5.7.2 asks.'

- id: FH-ex-5-8-sumps
  source: {section: 5.11.3.3, line: 4150}
  method: grate_in_sag
  inputs:
    inlet: [1, 3, 5, 8]
    q_cfs: [14.06, 4.32, 17.16, 4.83]
    perimeter_ft: [8.02, 8.0, 8.0, 8.0]
    open_area_sqft: 6.41
    effective_fraction: [1.0, 0.5, 0.5, 0.5]
  printed:
    q_per_ft_cfs: [1.75, 1.08, 4.29, 1.21]
    depth_ft: [0.61, 0.5, 1.5, 0.5]
  recomputed:
    q_per_ft_cfs: [1.753, 1.08, 4.29, 1.208]
    depth_ft: null
  tolerance_pct: 10
  note: Figure 5-40 is lost. For comparison only, a weir with C 3.0 gives 0.70, 0.51, 1.27 and 0.55 ft. Inlet 1 gets no
    clogging allowance, unlike the others.

- id: FH-ex-5-8-structure-losses
  source: {section: 5.11.4.1, line: 4243}
  method: junction_energy_balance
  inputs:
    reach: [1-2, 2-3, 3-4, 5-4, 4-6, 7-6, 8-6, 6-outlet]
    q_cfs: [14.06, 16.7, 19.65, 17.16, 36.6, 3.42, 3.15, 42.24]
    diameter_in: [18, 21, 21, 18, 27, 15, 15, 30]
    structure: [1, 2, 3, 4, 5, 6, 7, 8]
    terminal_inlets: [1, 5, 7, 8]
    terminal_k: 1.5
    lateral_reaches: [1-2, 3-4, 7-6, 8-6]
    through_reaches: [2-3, 5-4, 4-6]
    through_turn_k_chart: [0.215, 0.22, 0.23]
    extra_full_velocity_head_reaches: [3-4, 7-6, 8-6]
  printed:
    loss_ft: [1.47, 0.5, 0.57, 1.83, 2.21, 0.52, 0.18, 0.15]
  recomputed:
    loss_ft: [1.476, 0.5009, 0.5618, 1.823, 2.199, 0.5307, 0.1811, 0.1537]
    eq_5_23_only_at_2_3_4_6_ft: [0.5009, 0.4007, 0.4629, 0.004538]
  tolerance_pct: 2
  tolerance_abs: {loss_ft: 0.02}
  note: The arithmetic holds, but the method is inconsistent. Manholes 4 and 6 add a full lateral velocity head on top of
    Eq. 5-23, which already charges 0.7 for the turn; inlet 2 does not. The cap on incoming velocity head (line 3815) is
    ignored.

- id: FH-ex-5-8-hgl
  source: {section: 5.11.4.2, line: 4361}
  method: hydraulic_grade_line
  inputs:
    inlet: [1, 2, 3, 5]
    crown_leaving_inlet_3_ft: 545.28
    crown_of_reach_5_4_at_manhole_4_ft: 545.15
    crown_of_reach_4_6_at_manhole_6_ft: 539.61
    losses: see FH-ex-5-8-friction and FH-ex-5-8-structure-losses
    grate_ft: [552.3, 551.44, 549.66, 550.0]
  printed: {inlet_1_ft: 550.17, inlet_2_ft: 548.33, inlet_3_ft: 546.42, inlet_5_ft: 547.4, leaving_manhole_4_ft: 540.89}
  recomputed: {inlet_1_ft: 550.164, inlet_2_ft: 548.32, inlet_3_ft: 545.842, inlet_5_ft: 547.816, leaving_manhole_4_ft: 540.895}
  tolerance_pct: 0.01
  tolerance_abs: {inlet_1_ft: 0.03, inlet_2_ft: 0.03, inlet_3_ft: 0.03, inlet_5_ft: 0.03, leaving_manhole_4_ft: 0.03}
  mismatch: [inlet_3_ft, inlet_5_ft]
  note: 'The manual is wrong twice: inlet 3 has its 0.57 ft loss added a second time, and inlet 5 takes the 1.83 ft of manhole
    4 instead of its own 2.21 ft. All still clear the 0.75 ft freeboard. The HGL restarts at the crown at each drop.'

- id: FH-ex-5-8-critical-depth
  source: {section: 5.11.4, line: 4359}
  method: circular_critical_depth
  inputs:
    q_cfs: [42.2, 19.65]
    diameter_in: [30, 21]
  printed:
    critical_depth_ft: [2.2, 1.6]
  recomputed:
    critical_depth_ft: [2.175, 1.59]
  tolerance_pct: 3
  note: Chart reading. Line 4371 puts critical depth above the crown for 17.16 cfs in 18 in pipe, which cannot be; it is
    1.44 ft.
