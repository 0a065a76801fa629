methods:
  rational:
    name: by_soil_and_storm
    section: 2B-4 B
    minimum_tc_min: 15
    # Ca of 2B-5 B.1, only for a C that does not come from the table.
    frequency_factors: {25: 1.1, 50: 1.2, 100: 1.25}
    same_as: {asphalt: paved, concrete: paved, roof: paved, drives_and_walks: paved}
    impervious_pct: {commercial: 85, industrial: 72, residential_eighth_acre: 36, residential_quarter_acre: 36,
                     residential_third_acre: 33, residential_half_acre: 20, residential_one_acre: 11, residential_two_acre: 11}
    tabulated_yr: [5, 10, 100]
    table:  # Table 2B-4.01
      open_space_poor: {A: [0.25, 0.30, 0.50], B: [0.45, 0.55, 0.65], C: [0.65, 0.70, 0.80], D: [0.70, 0.75, 0.85]}
      open_space_fair: {A: [0.10, 0.10, 0.15], B: [0.25, 0.30, 0.50], C: [0.45, 0.55, 0.65], D: [0.60, 0.65, 0.75]}
      open_space_good: {A: [0.05, 0.05, 0.10], B: [0.15, 0.20, 0.35], C: [0.35, 0.40, 0.55], D: [0.50, 0.55, 0.65]}
      paved: {A: [0.95, 0.95, 0.98], B: [0.95, 0.95, 0.98], C: [0.95, 0.95, 0.98], D: [0.95, 0.95, 0.98]}
      street_with_curbs: {A: [0.95, 0.95, 0.98], B: [0.95, 0.95, 0.98], C: [0.95, 0.95, 0.98], D: [0.95, 0.95, 0.98]}
      street_with_ditches: {B: [0.70, 0.75, 0.85], C: [0.80, 0.85, 0.90], D: [0.80, 0.85, 0.90]}
      gravel: {B: [0.60, 0.65, 0.75], C: [0.70, 0.75, 0.85], D: [0.75, 0.80, 0.85]}
      dirt: {B: [0.55, 0.60, 0.70], C: [0.65, 0.70, 0.80], D: [0.70, 0.75, 0.85]}
      commercial: {C: [0.85, 0.85, 0.90], D: [0.90, 0.90, 0.95]}
      industrial: {C: [0.80, 0.80, 0.85], D: [0.80, 0.85, 0.90]}
      residential_eighth_acre: {C: [0.55, 0.60, 0.70], D: [0.65, 0.70, 0.75]}
      residential_quarter_acre: {C: [0.55, 0.60, 0.70], D: [0.65, 0.70, 0.75]}
      residential_third_acre: {C: [0.55, 0.60, 0.70], D: [0.65, 0.70, 0.75]}
      residential_half_acre: {C: [0.45, 0.50, 0.65], D: [0.60, 0.65, 0.70]}
      residential_one_acre: {C: [0.40, 0.45, 0.60], D: [0.55, 0.60, 0.65]}
      residential_two_acre: {C: [0.40, 0.45, 0.60], D: [0.55, 0.60, 0.65]}
      meadow: {A: [0.10, 0.10, 0.25], B: [0.10, 0.15, 0.30], C: [0.30, 0.35, 0.55], D: [0.45, 0.50, 0.65]}
      row_crops_poor: {A: [0.33, 0.39, 0.55], B: [0.52, 0.58, 0.71], C: [0.70, 0.74, 0.84], D: [0.78, 0.81, 0.89]}
      row_crops_good: {A: [0.24, 0.30, 0.46], B: [0.45, 0.51, 0.66], C: [0.62, 0.67, 0.78], D: [0.73, 0.76, 0.86]}
      row_crops_residue_poor: {A: [0.31, 0.37, 0.54], B: [0.50, 0.56, 0.70], C: [0.67, 0.72, 0.82], D: [0.75, 0.79, 0.87]}
      row_crops_residue_good: {A: [0.19, 0.25, 0.41], B: [0.38, 0.45, 0.61], C: [0.55, 0.60, 0.73], D: [0.62, 0.67, 0.78]}
      row_crops_contoured_poor: {A: [0.29, 0.35, 0.52], B: [0.47, 0.53, 0.70], C: [0.60, 0.65, 0.77], D: [0.70, 0.74, 0.84]}
      row_crops_contoured_good: {A: [0.21, 0.26, 0.43], B: [0.38, 0.45, 0.61], C: [0.55, 0.60, 0.73], D: [0.65, 0.69, 0.80]}
      row_crops_contoured_residue_poor: {A: [0.27, 0.33, 0.50], B: [0.45, 0.51, 0.66], C: [0.57, 0.63, 0.75], D: [0.67, 0.72, 0.82]}
      row_crops_contoured_residue_good: {A: [0.19, 0.25, 0.41], B: [0.36, 0.43, 0.59], C: [0.52, 0.58, 0.71], D: [0.62, 0.67, 0.78]}
      row_crops_terraced_poor: {A: [0.22, 0.28, 0.45], B: [0.36, 0.43, 0.59], C: [0.50, 0.56, 0.70], D: [0.55, 0.60, 0.73]}
      row_crops_terraced_good: {A: [0.16, 0.22, 0.38], B: [0.31, 0.37, 0.54], C: [0.45, 0.51, 0.66], D: [0.52, 0.58, 0.71]}
      row_crops_terraced_residue_poor: {A: [0.13, 0.19, 0.35], B: [0.31, 0.37, 0.54], C: [0.45, 0.51, 0.66], D: [0.52, 0.58, 0.71]}
      row_crops_terraced_residue_good: {A: [0.10, 0.16, 0.32], B: [0.27, 0.33, 0.50], C: [0.43, 0.49, 0.65], D: [0.50, 0.56, 0.70]}
