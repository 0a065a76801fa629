methods:
  rainfall:
    section: 2.4.1.3
    # A substitute for the manual's Figure 2A-1, from NWS HYDRO-35: pairs of minutes and in/h.
    provisional_intensity: true
    intensity_in_per_hr:
      2: [[5, 5.70], [10, 4.71], [15, 4.00], [30, 2.80], [60, 1.82], [120, 1.15]]
      5: [[5, 6.68], [10, 5.55], [15, 4.72], [30, 3.41], [60, 2.25], [120, 1.44]]
      10: [[5, 7.41], [10, 6.17], [15, 5.25], [30, 3.84], [60, 2.56], [120, 1.65]]
      25: [[5, 8.49], [10, 7.09], [15, 6.04], [30, 4.48], [60, 3.00], [120, 1.94]]
      50: [[5, 9.35], [10, 7.81], [15, 6.66], [30, 4.97], [60, 3.34], [120, 2.17]]
      100: [[5, 10.2], [10, 8.53], [15, 7.28], [30, 5.46], [60, 3.68], [120, 2.40]]
    # The manual gives the 10 to 100-year depths.
    depth_24h_in: {2: 4.2, 5: 5.4, 10: 6.3, 25: 7.3, 50: 8.2, 100: 9.2}
    provisional_depths: [2, 5]
    distribution: type_iii
  basins: {section: 2.4}
  concentration:
    section: 2.3
    sheet_flow: kinematic
    shallow_k:  # Table 2-3, for slope in ft/ft
      forest_litter: 2.49
      meadow: 2.49
      minimum_tillage: 4.99
      woodland: 4.99
      short_pasture: 6.99
      straight_row: 8.99
      nearly_bare: 10.01
      grassed_waterway: 14.99
      unpaved: 16.11
      paved: 20.31
  rational:
    section: 2.4.1
    frequency_factors: {25: 1.1, 50: 1.2, 100: 1.25}
    minimum_tc_min: 5
  nrcs:
    section: 2.4.2
    moisture: wet
    wet_curve_numbers:  # Table 2-8
      [[5, 13], [15, 30], [25, 43], [30, 50], [35, 55], [40, 60], [45, 65], [50, 70], [55, 74], [60, 78], [65, 82],
       [70, 85], [75, 88], [80, 91], [85, 94], [90, 96], [95, 98], [100, 100]]
  tr55_tabular: {section: 2.4.2}
  inlets: {section: 6.5, weir_coefficient: 2.3, longest_depressed_ft: null, sag_clogging_pct: 50,
           grate_clogging_pct: 50}
  pipes: {section: 6.6.2}
  culverts: {section: 4.3}
  channels: {section: 3.4, freeboard_ft: 1.0}
  grade_line:
    section: 6.6.4.1
    manning_k: 1.49
    start_share: 0.8
    contraction_k: 0.25
    expansion_k: 0.35
    bend_k: [[0, 0], [30, 0.35], [45, 0.47], [90, 0.70]]  # FHWA-TS-79-225, in place of Figure 6-15
    minor_share: 0.1
    surface_inflow_factor: 1.3
    shaped_invert_factor: 0.5
  ponds: {section: 5.2.2}
  storage_estimate: {section: 5.2.2.4}
  outlets: {section: 5.2.3}
  design_points: {section: 5.1.1}
  buildings: {section: 1.2.1.15}
  overflow: {section: 1.2.1.15}

conventions:
  smoothed_rainfall:
    title: a smoothed rainfall curve, at a step of 0.133 Tc
    methods: {nrcs: {interpolation: pchip, step_tc_share: 0.133}}
  rounded_curve_number:
    title: the curve number rounded to a whole number
    methods: {nrcs: {round_cn: true}}
  whole_area:
    title: the whole area at its longest time, with no partial-area peak
    methods: {pipes: {partial_area: false}}
  full_flow_travel:
    title: pipe travel time at the velocity flowing full
    methods: {pipes: {travel_velocity: full_capacity}}
  full_section_travel:
    title: pipe travel time at the flow over the full section
    methods: {pipes: {travel_velocity: full_section}}
