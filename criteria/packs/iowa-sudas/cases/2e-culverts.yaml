base: crossing
cases:
  - {rule: IA-2A-3-p, on: C, pass: {}, warn: {A.flow_cfs.10: 78}}
  - {rule: IA-2A-3-q, on: C, pass: {A.flow_cfs.50: 98}, warn: {A.flow_cfs.50: 108}}
  - {rule: IA-2A-3-r, on: C, pass: {road_ft: 20.42}, warn: {road_ft: 20.36}}
  - {rule: IA-2E-1-a, on: C, pass: {road_ft: 19.6}, review: {A.flow_cfs.100: 176, road_ft: 21}}
  - rule: IA-2E-1-aw
    on: C
    given: {A.flow_cfs.100: 176, road_ft: 21, road_width_ft: 31, road_surface: paved}
    pass: {road_length_ft: 100}
    warn: {road_length_ft: 10}
  - rule: IA-2E-1-p
    on: C
    pass: {A.flow_cfs.100: 120}
    warn: [{A.flow_cfs.100: 135}, {diameter_in: 78, road_ft: 30, A.flow_cfs.100: 400}]
  - {rule: IA-2E-1-e, on: C, pass: {A.flow_cfs.10: 31}, fail: {A.flow_cfs.10: 29}}
  - {rule: IA-2E-1-l, on: C, pass: {A.flow_cfs.2: 31}, warn: {A.flow_cfs.2: 29}}
  - rule: IA-2E-1-x
    on: C
    given: {project.land_use: residential, details.ponding_hr: 7}
    pass: [{details.ponding_hr: 6}, {project.land_use: agricultural}]
    warn: [{}, {project.land_use: agricultural, details.ponding_hr: 49}]
  - rule: IA-2E-1-ad
    on: C
    given: {diameter_in: 30}
    pass: {end_treatment: flared_end}
    warn: {end_treatment: projecting}
  - rule: IA-2E-1-af
    on: C
    given: {barrels: 2, diameter_in: 36, details.barrel_spacing_ft: 4.5}
    pass: {end_treatment: projecting}
    warn: [{end_treatment: headwall}, {end_treatment: projecting, details.barrel_spacing_ft: 4.4}]
  - rule: IA-2E-1-aj
    on: C
    given: {barrels: 2, end_treatment: flared_end}
    pass: {details.apron_gap_ft: 2}
    warn: {details.apron_gap_ft: 1.5}
  - {rule: IA-2E-1-ak, on: C, pass: {}, fail: {pipe_class: II}}
  - {rule: IA-2E-1-al, on: C, given: {details.jacked_or_railroad: true}, pass: {pipe_class: V}, fail: {pipe_class: IV}}
  - rule: IA-2E-1-ao
    on: C
    pass: [{diameter_in: 24}, {diameter_in: 18, S.classification: driveway}]
    fail: [{diameter_in: 21}, {diameter_in: 15, S.classification: driveway}]
  - rule: IA-2E-1-ap
    on: C
    given: {entrance_loss: 0.2}
    pass: {}
    warn:
      - {entrance: square_edge_headwall}
      - {material: cmp, entrance: projecting}
      - {diameter_in: null, shape: box, span_in: 48, rise_in: 48, entrance: wingwalls_30_75}
  - clauses: [IA-2E-2-a, IA-2E-2-b, IA-2E-2-c]
    on: C
    results: {inlet_control_ft: {10: 19.167}, outlet_control_ft: {10: 19.394}, headwater_ft: {10: 19.394}}
    tolerance_pct: 0.05
    source: The example of 2E-2 E
  - clauses: [IA-2E-2-f, IA-2E-1-v]
    on: C
    results: {outlet_velocity_fps: {10: 6.924}, critical_depth_ft: {10: 2.529}}
    source: The example of 2E-2 E
