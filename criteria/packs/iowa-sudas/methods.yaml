methods:
  basins: {section: 2B-1}
  concentration:
    name: urban_lag
    section: 2B-3
    manning_k: 1.49
    # Table 2B-3.02. Its 20.238 for pavement is a misprint.
    shallow_k: {paved: 20.328, unpaved: 16.135, grassed_waterway: 16.135, nearly_bare: 9.965, straight_row: 8.762,
                short_pasture: 6.962, minimum_tillage: 5.032, woodland: 5.032, forest_litter: 2.516, meadow: 2.516}
  nrcs: {section: 2B-4 C, round_cn: true}
  tr55_graphical: {name: interpolated_coefficients, section: 2B-4 C.3}
  tr55_tabular: {section: 2B-5 C}
  inlets:
    name: reduced_capacity
    section: 2C-3
    on_grade: {combination: 0.90, throat: 0.80, grate: 0.75}  # Table 2C-3.01
    in_sag: {combination: 0.80, throat: 0.70, grate: 0.50}
    throat_angle_deg: 66.7
    castings:  # Tables 2C-3.02 and 2C-3.03
      type_q: {perimeter_ft: 9.91, open_area_sqft: 2.62, splash_over_fps: [1.5, 2.4, 2.9]}
      type_r: {perimeter_ft: 5.86, open_area_sqft: 1.95, splash_over_fps: [7.4, 11.4, 16.2]}
      type_s: {perimeter_ft: 7.52, open_area_sqft: 2.3, splash_over_fps: [8.3, 13.0, 20.7]}
      type_3a: {perimeter_ft: 5.2, open_area_sqft: 1.2}
      type_3b: {perimeter_ft: 6.77, open_area_sqft: 1.64}
      type_4a: {perimeter_ft: 5.2, open_area_sqft: 0.8}
      type_4b: {perimeter_ft: 6.82, open_area_sqft: 1.29}
      type_4c: {perimeter_ft: 8.41, open_area_sqft: 2.2}
      type_4d: {perimeter_ft: 9.99, open_area_sqft: 2.93}
      type_5: {perimeter_ft: 6, open_area_sqft: 3.06}
      type_6: {perimeter_ft: 10.54, open_area_sqft: 2.91}
  street_flooding: {section: 2A-3 C}
  overflow: {section: 2A-3 C.2}
  manhole_sizes:
    section: 2C-3 G.2.c
    blockouts_in:  # Table 2C-3.04
      rcp: &concrete {12: 21, 15: 24, 18: 28, 21: 31, 24: 35, 27: 38, 30: 42, 33: 47, 36: 48, 42: 57, 48: 64, 54: 71, 60: 78}
      concrete: *concrete
      pvc: {12: 16, 14: 16, 15: 19, 18: 22, 21: 25, 24: 28, 27: 31, 30: 35, 36: 42}
      ductile_iron: {12: 16, 14: 18, 16: 20, 18: 23, 20: 24, 24: 29, 30: 36, 36: 41}
  pipes: {section: 2D-2 C}
  grade_line:
    name: form_losses
    section: 2D-2 E
    start: critical_to_crown
    bend_k: [[0, 0.15], [22.5, 0.45], [45, 0.75], [60, 0.85], [90, 1.00]]  # Table 2D-2.04
    curve_k:  # Table 2D-2.02
      1: [[22.5, 0.12], [45, 0.17], [90, 0.23]]
      2: [[22.5, 0.07], [45, 0.10], [90, 0.13]]
      4: [[22.5, 0.04], [45, 0.06], [90, 0.08]]
    cone_k:  # Table 2D-2.03
      1.5: [[10, 0.17], [20, 0.40], [45, 1.06], [60, 1.21], [90, 1.14], [120, 1.07], [180, 1.00]]
      3: [[10, 0.17], [20, 0.40], [45, 0.86], [60, 1.02], [90, 1.06], [120, 1.04], [180, 1.00]]
  culverts: {section: 2E-2}
  channels: {section: 2F-2}
  ponds: {section: 2G-1 E}
  outlets: {section: 2G-1 E}
  embankment: {section: 2G-1 F.1}
  design_points: {section: 2G-1 B.3}
  release_rates: {section: 2G-1 B.3, cap_storm: 5}
  storage_estimate: {name: capped_release, section: 2G-1 D.1}
  buildings: {section: 2A-4 C.7.a}

conventions:
  lower_row:
    title: the intensity at the tabulated duration just below Tc
    methods: {rainfall: {between_rows: lower_row}}
  linear_intensity:
    title: the intensity on a straight line between the table's rows
    methods: {rainfall: {between_rows: linear}}
  short_times:
    title: times of concentration below 15 minutes
    methods: {rational: {minimum_tc_min: 5}}
  no_frequency_factor:
    title: the design's own C in every storm
    methods: {rational: {frequency_factors: {}}}
  unrounded_curve_number:
    title: the curve number unrounded
    methods: {nrcs: {round_cn: false}}
  smoothed_rainfall:
    title: a smoothed rainfall curve, at a step of 0.133 Tc
    methods: {nrcs: {interpolation: pchip, step_tc_share: 0.133}}
  whole_area:
    title: the whole area at its longest time, with no partial-area peak
    methods: {pipes: {partial_area: false}}
  full_flow_travel:
    title: pipe travel time at the velocity flowing full
    methods: {pipes: {travel_velocity: full_capacity}}
