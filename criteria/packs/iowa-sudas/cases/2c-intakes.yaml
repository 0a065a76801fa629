base: intake
cases:
  - {rule: IA-2C-3-a.2, on: I, pass: {add: {structures: [{id: K, kind: curb_inlet}]}, bypass_to: K}, unchecked: {}}
  - {rule: IA-2C-3-d, on: I, pass: {grade_ftft: 0.029}, warn: {grade_ftft: 0.03}}
  - rule: IA-2C-3-f
    on: I
    given: {kind: combination_inlet}
    pass: [{details.casting: type_r}, {grate: curved_vane}]
    fail: [{details.casting: type_q}, {grate: reticuline}]
  - {rule: IA-2C-3-o, on: I, pass: {}, warn: {opening_length_ft: 2}}
  - {rule: IA-2C-3-s, on: I, pass: {depression_width_ft: 1.5}, fail: {depression_width_ft: 1.4}}
  - {rule: IA-2C-3-u, on: I, given: {sag: true}, pass: {}, warn: {kind: grate_inlet}}
  - {rule: IA-2C-3-ac, base: sewer, on: P1, pass: {}, unchecked: {to: null}}
  - rule: IA-2C-3-ad
    base: sewer
    on: P1
    pass: {}
    fail: {remove: [J], to: P2, P2.from: null}
    review: {remove: [J], to: P2, P2.from: null, P2.diameter_in: 54}
  - {rule: IA-2C-3-af, base: sewer, on: P1, pass: {length_ft: 400}, fail: {length_ft: 401}}
  - rule: IA-2C-3-ag
    base: sewer
    on: J
    pass: [{}, {P2.diameter_in: 42, diameter_in: 72}]
    fail: [{diameter_in: 42}, {P2.diameter_in: 27}]
  - {rule: IA-2C-3-am, base: sewer, on: J, pass: {P1.bend_deg: 98}, warn: {P1.bend_deg: 100}}
  - rule: IA-2C-3-aq
    base: sewer
    on: P1
    given: {I.kind: junction, I.details.cleanout: true}
    pass: {length_ft: 149}
    fail: {length_ft: 150}
  - {rule: IA-2C-3-ax, on: I, pass: {details.high_point_ft: 500}, warn: {details.high_point_ft: 501}}
  - rule: IA-2C-3-ay
    on: I
    given: {add: {structures: [{id: K, kind: curb_inlet, x_ft: 0, y_ft: 0}]}, bypass_to: K, x_ft: 240}
    pass: {y_ft: 320}
    fail: {y_ft: 321}
  - rule: IA-2C-3-az
    base: sewer
    on: J
    given: {P2.diameter_in: 24}
    pass: {P2.invert_up_ft: 99.6}
    fail: {P2.invert_up_ft: 99.62}
  - rule: IA-2C-3-ba
    base: sewer
    on: J
    given: {P1.bend_deg: 45}
    pass: {P2.invert_up_ft: 99.9}
    warn: {}
    silent: {P1.bend_deg: 44}
  - rule: IA-2C-3-bc
    base: sewer
    on: J
    pass: {details.manhole_standard: sw_403, P2.diameter_in: 72}
    fail:
      - {details.manhole_standard: sw_402, P2.diameter_in: 60}
      - {details.manhole_standard: sw_403, P2.diameter_in: 78}
      - {details.manhole_standard: sw_404, P2.diameter_in: 102}
      - {details.manhole_standard: sw_401, P1.diameter_in: 10, P2.diameter_in: 10}
  - rule: IA-2C-3-bd
    base: sewer
    on: J
    pass: {details.manhole_standard: sw_402, rim_ft: 108}
    fail:
      - {details.manhole_standard: sw_402, rim_ft: 108.1}
      - {details.manhole_standard: sw_403, rim_ft: 112.1}
      - {details.manhole_standard: sw_404}
  - rule: IA-2C-3-bk
    base: sewer
    on: I
    pass: [{details.intake_standard: sw_501, rim_ft: 108}, {details.intake_standard: sw_509, rim_ft: 111}]
    fail:
      - {details.intake_standard: sw_501, rim_ft: 108.1}
      - {details.intake_standard: sw_503, rim_ft: 107.6}
      - {details.intake_standard: sw_507, rim_ft: 111.1}
      - {details.intake_standard: sw_508, rim_ft: 117.1}
      - {details.intake_standard: sw_510, rim_ft: 111}
  - rule: IA-2C-3-bq
    base: sewer
    on: I
    given: {P1.diameter_in: 42}
    pass:
      - {details.intake_standard: sw_505}
      - {details.intake_standard: sw_506}
      - {details.intake_standard: sw_509}
      - {details.intake_standard: sw_510}
    fail:
      - {details.intake_standard: sw_501}
      - {details.intake_standard: sw_502}
      - {details.intake_standard: sw_503}
      - {details.intake_standard: sw_507}
      - {details.intake_standard: sw_508}
  - rule: IA-2C-3-bq.2
    base: sewer
    on: I
    given: {P1.diameter_in: 24, details.intake_standard: sw_501}
    pass: {details.short_wall_pipe_in: 18}
    fail: {details.short_wall_pipe_in: 24}
  - rule: IA-2C-3-bu.2
    base: sewer
    on: I
    given: {P1.diameter_in: 42, details.intake_standard: sw_506}
    pass: {details.six_foot_wall_pipe_in: 36}
    fail: {details.six_foot_wall_pipe_in: 42}
  - clauses: [IA-2C-2-a, IA-2C-3-r, IA-2C-3-j]
    on: I
    results: {spread_ft: {5: 9.348}, efficiency: {5: 0.7958}}
    source: "Worked separately: Eo = 0.644, Se = 0.1273, LT = 8.30 ft and E = 0.9974, of which 80% is kept"
  - clauses: [IA-2C-3-a]
    on: K
    given: {add: {structures: [{id: K, kind: curb_inlet, inflow_cfs: 1}]}, I.bypass_to: K}
    results: {approach_cfs: {5: 1.404}}
    source: Its own 1 cfs and the 20.2% of 2 cfs that passes the intake above
  - clauses: [IA-2C-3-p, IA-2C-3-q, IA-2C-3-t, IA-2C-3-h]
    on: I
    given: {kind: combination_inlet, grate_length_ft: 3, grate_width_ft: 1.5, details.casting: type_r}
    results: {efficiency: {5: 0.4872}}
    source: >-
      Worked separately: Eo = 0.3727, V = 2.289 ft/s, Rf = 1 and Rs = 0.2731, of which 90% is kept; the throat adds nothing
  - clauses: [IA-2C-3-l]
    on: I
    given: {kind: grate_inlet, grate_length_ft: 3, grate_width_ft: 1.5, details.casting: type_q}
    results: {efficiency: {5: 0.3882}}
    source: The same with Rf = 1 - 0.09 x (2.289 - 1.5), of which 75% is kept
  - clauses: [IA-2C-3-v, IA-2C-3-w, IA-2C-3-m]
    on: I
    given: {kind: grate_inlet, sag: true, grate_width_ft: 2, details.casting: type_q}
    results: {depth_ft: {5: 0.2826}}
    source: (2 / 0.5 / (3.0 x 9.91))^(2/3), and 0.02 ft to the middle of the grate
  - clauses: [IA-2C-3-ab, IA-2C-3-i]
    on: I
    given: {kind: combination_inlet, sag: true, grate_width_ft: 2, details.casting: type_r}
    results: {depth_ft: {5: 0.2925}}
    source: (2 / 0.8 / (3.0 x 5.86))^(2/3) + 0.02, the grate alone being the weir
  - clauses: [IA-2C-3-x, IA-2C-3-k]
    on: I
    given: {sag: true, depression_in: 4}
    results: {depth_ft: {5: 0.2048}}
    source: (2 / 0.7 / (2.3 x (8 + 1.8 x 3)))^(2/3)
  - clauses: [IA-2C-3-y]
    on: I
    given: {sag: true, depression_in: null}
    results: {depth_ft: {5: 0.242}}
    source: (2 / 0.7 / (3.0 x 8))^(2/3)
  - clauses: [IA-2C-3-z]
    on: I
    given: {sag: true, depression_in: 4, opening_length_ft: 4, inflow_cfs: 7}
    results: {depth_ft: {5: 1.103}}
    source: (10 / (0.67 x 1.667))^2 / 64.4 + 0.19, less the 4-in depression
