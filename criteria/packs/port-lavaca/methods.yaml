methods:
  rainfall:
    name: intensities_only
    section: 3.4.2
    equations:  # Equations 3-4 to 3-9
      2: {b: 70, d_min: 8.9, e: 0.810}
      5: {b: 73, d_min: 8.4, e: 0.772}
      10: {b: 81, d_min: 8.4, e: 0.760}
      25: {b: 88, d_min: 8.4, e: 0.745}
      50: {b: 95, d_min: 8.4, e: 0.737}
      100: {b: 96, d_min: 8.9, e: 0.720}
  basins: {section: 3.2.0}
  concentration: {name: declared_inlet_time, section: 3.4.2}
  rational:
    name: coefficient_by_storm
    section: 3.4.0
    minimum_tc_min: 5
    base_storm: 5
    table:  # Table 3-1
      asphalt: {2: 0.73, 5: 0.78, 10: 0.82, 25: 0.88, 50: 0.92, 100: 0.95}
      concrete: {2: 0.79, 5: 0.84, 10: 0.87, 25: 0.93, 50: 0.96, 100: 0.99}
      drives_and_walks: {2: 0.79, 5: 0.84, 10: 0.87, 25: 0.93, 50: 0.96, 100: 0.99}
      roof: {2: 0.79, 5: 0.84, 10: 0.87, 25: 0.93, 50: 0.96, 100: 0.99}
      lawn_sandy_flat: {2: 0.06, 5: 0.07, 10: 0.07, 25: 0.08, 50: 0.09, 100: 0.09}
      lawn_sandy_steep: {2: 0.10, 5: 0.11, 10: 0.12, 25: 0.13, 50: 0.14, 100: 0.15}
      lawn_clay_flat: {2: 0.16, 5: 0.18, 10: 0.19, 25: 0.20, 50: 0.21, 100: 0.22}
      lawn_clay_steep: {2: 0.20, 5: 0.21, 10: 0.23, 25: 0.24, 50: 0.26, 100: 0.27}
      pasture_sandy_flat: {2: 0.10, 5: 0.11, 10: 0.12, 25: 0.13, 50: 0.14, 100: 0.15}
      pasture_sandy_steep: {2: 0.18, 5: 0.19, 10: 0.21, 25: 0.22, 50: 0.24, 100: 0.25}
      pasture_clay_flat: {2: 0.27, 5: 0.29, 10: 0.31, 25: 0.33, 50: 0.35, 100: 0.37}
      pasture_clay_steep: {2: 0.35, 5: 0.38, 10: 0.41, 25: 0.44, 50: 0.47, 100: 0.50}
      lots_over_half_acre: {2: 0.27, 5: 0.29, 10: 0.30, 25: 0.33, 50: 0.36, 100: 0.38}
      lots_quarter_to_half_acre: {2: 0.36, 5: 0.38, 10: 0.40, 25: 0.44, 50: 0.48, 100: 0.50}
      lots_eighth_to_quarter_acre: {2: 0.45, 5: 0.48, 10: 0.50, 25: 0.55, 50: 0.60, 100: 0.62}
      lots_under_eighth_acre: {2: 0.51, 5: 0.54, 10: 0.57, 25: 0.63, 50: 0.68, 100: 0.71}
      apartments: {2: 0.55, 5: 0.58, 10: 0.61, 25: 0.67, 50: 0.73, 100: 0.76}
      light_commercial: {2: 0.55, 5: 0.58, 10: 0.61, 25: 0.67, 50: 0.73, 100: 0.76}
      heavy_commercial: {2: 0.67, 5: 0.70, 10: 0.74, 25: 0.81, 50: 0.89, 100: 0.93}
      light_industrial: {2: 0.48, 5: 0.50, 10: 0.53, 25: 0.58, 50: 0.64, 100: 0.66}
      heavy_industrial: {2: 0.57, 5: 0.60, 10: 0.63, 25: 0.69, 50: 0.76, 100: 0.79}
    covers:
      paved: &paved [asphalt, concrete]
      street_with_curbs: *paved
      park: &lawn [lawn_sandy_flat, lawn_sandy_steep, lawn_clay_flat, lawn_clay_steep]
      cemetery: *lawn
      playground: *lawn
      open_space_good: *lawn
      open_space_fair: *lawn
      open_space_poor: *lawn
      unimproved: &pasture [pasture_sandy_flat, pasture_sandy_steep, pasture_clay_flat, pasture_clay_steep]
      pasture_good: *pasture
      pasture_fair: *pasture
      pasture_poor: *pasture
      meadow: *pasture
      fallow: *pasture
      row_crops_good: *pasture
      row_crops_poor: *pasture
      single_family: [lots_over_half_acre, lots_quarter_to_half_acre, lots_eighth_to_quarter_acre, lots_under_eighth_acre]
      suburban: [lots_over_half_acre, lots_quarter_to_half_acre]
      large_lots: [lots_over_half_acre]
      residential_two_acre: [lots_over_half_acre]
      residential_one_acre: [lots_over_half_acre]
      residential_half_acre: [lots_quarter_to_half_acre]
      residential_third_acre: [lots_quarter_to_half_acre]
      residential_quarter_acre: [lots_eighth_to_quarter_acre]
      residential_eighth_acre: [lots_under_eighth_acre]
      multi_family: [apartments]
      multi_unit_attached: [apartments]
      multi_unit_detached: [lots_under_eighth_acre, apartments]
      neighborhood_business: [light_commercial]
      downtown: [heavy_commercial]
      commercial: [light_commercial, heavy_commercial]
      industrial: [light_industrial, heavy_industrial]
  regression_rural:
    section: 3.5.1
    equations:  # k, a, b
      2: [2.586, 0.629, 0.130]
      5: [3.833, 0.685, 0.254]
      10: [4.568, 0.714, 0.317]
      25: [5.334, 0.747, 0.386]
      50: [5.839, 0.769, 0.431]
      100: [6.202, 0.788, 0.469]
  regression_urban:
    section: 3.5.2
    equations:  # k, a, b, c
      2: [6.800, 0.669, 0.095, -0.43]
      5: [10.215, 0.711, 0.201, -0.39]
      10: [11.230, 0.724, 0.250, -0.36]
      25: [12.567, 0.748, 0.309, -0.34]
      50: [12.964, 0.781, 0.353, -0.32]
      100: [13.045, 0.796, 0.385, -0.32]
  inlets:
    name: weir_orifice
    section: 5.2.0
    weir_coefficient: 3.0
    orifice_coefficient: 0.6
    grade_efficiency: 0.6
    recessed_efficiency: 0.45
    grate_efficiency: {paved: 0.75, grassed: 0.6}
    gutter_n: 0.018
    allowed_depth_ft: 0.5
    widest_spread_ft: 16
  pipes: {name: full_pipe, section: 6.6.0, travel_velocity: full_section}
  grade_line:
    name: full_pipe
    section: 6.4.0
    manning_k: 1.48577  # 1/√0.453
    entrance_k: 0.4
    exit_k:  # Table 6-2
      [[1, 0], [1.2, 0.10], [1.4, 0.25], [1.6, 0.38], [1.8, 0.48], [2, 0.56], [2.5, 0.70], [3, 0.78], [4, 0.87],
       [5, 0.91], [10, 0.96]]
    bend_k: [[0, 0], [22.5, 0.15], [45, 0.25], [60, 0.30], [90, 0.35]]  # Table 6-3
    curve_k:
      - [2, [[0, 0], [22.5, 0.13], [45, 0.20], [60, 0.25], [90, 0.30]]]
      - [8, [[0, 0], [22.5, 0.10], [45, 0.15], [60, 0.18], [90, 0.20]]]
      - [20, [[0, 0], [90, 0]]]
  receiving_water:
    section: 6.2.5
    bay_ft: {5: 5.0, 25: 5.0, 100: 12.0}
    minor_storm: 5
    channel_storm: 25
    minor_uses: [roadside_ditch, backslope_swale, residential_driveway, commercial_driveway]
  channels:
    name: end_controls
    section: 7.4.1
    freeboard_ft: 0
    contraction_coefficient: 0.1
    expansion_coefficient: 0.5
    weir_coefficient: 3.0
    transitions: {gradual: [0.1, 0.3], wedge: [0.3, 0.5], abrupt: [0.6, 0.8]}
  culverts: {name: crossings, section: 8.3.0, mitered_concrete_ke: 0.5, stand_in_inlet_control: true}
  outlet_protection: {section: 8.5.2}
  bridges:
    section: 9.2.0
    pier_k: {semicircular: 0.90, twin_with_diaphragm: 0.95, twin_cylinders: 1.05, triangular: 1.05, square: 1.25}
    pressure_k: 1.56
    deck_coefficient: 2.6
    approach_coefficient: 3.0
  ponds: {name: by_outfall, section: 11.3.0, retention_min: 1440}
  storage_estimate: {name: by_outfall, section: 11.3.1}
  outlets: {name: duty_pumps, section: 7.5.2}
  design_points: {section: 11.3.1}
  buildings: {section: 1.2.0}
  overflow: {section: 10.1.0}

conventions:
  whole_area:
    title: the whole area at its longest time, with no partial-area peak
    methods: {pipes: {partial_area: false}}
  one_coefficient:
    title: the given runoff coefficient in every storm
    methods: {rational: {follow_table: false}}
  culvert_work_sheet:
    title: outlet control from critical depth, as on the work sheet of 8.6.0
    methods: {culverts: {outlet_start: critical}}
