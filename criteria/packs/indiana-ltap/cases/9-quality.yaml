cases:
  - rule: IN-9.2.4-b
    base: strip
    on: I
    given: {details.inlet_protection: gravel}
    pass: {}
    warn: {'A.covers[1].area_ac': 0.925}
  - rule: IN-9.2.4-c
    base: strip
    on: I
    given: {details.inlet_protection: fabric}
    pass: {}
    warn: {'A.covers[1].area_ac': 0.2}
  - rule: IN-9.3.1-c
    base: garden
    on: T
    given: {kind: other, details: {diversion_spreader: true}, A.covers: null, A.area_ac: 5, A.flow_cfs: {10: 10}, height_ft: 0.5, length_ft: 10}
    pass: [{}, {A.flow_cfs: {10: 20}, height_ft: 0.6}, {A.flow_cfs: {10: 30}, height_ft: 0.7}]
    warn: [{height_ft: 0.49}, {A.flow_cfs: {10: 10.1}}, {A.flow_cfs: {10: 21}, height_ft: 0.6}]
  - rule: IN-9.3.1-d
    base: garden
    on: T
    given: {kind: other, details: {diversion_spreader: true}, A.covers: null, A.area_ac: 5, A.flow_cfs: {10: 10}, height_ft: 0.5, length_ft: 10}
    pass: [{}, {A.flow_cfs: {10: 20}, length_ft: 20}]
    warn: [{length_ft: 9}, {A.flow_cfs: {10: 21}, length_ft: 29}]
  - rule: IN-9.3.1-h.2
    base: garden
    on: T
    given: {kind: other, details: {diversion_spreader: true}, A.covers: null, A.area_ac: 5, A.flow_cfs: {10: 10}, height_ft: 0.5, length_ft: 10}
    pass: {A.flow_cfs: {10: 30}}
    warn: {A.flow_cfs: {10: 31}}
  - rule: IN-9.3.2-b
    base: garden
    on: T
    given: {kind: filter_strip}
    pass: {slope_ftft: 0.15}
    warn: {slope_ftft: 0.16}
  - rule: IN-9.3.2-c
    base: garden
    on: T
    given: {kind: filter_strip}
    pass: {}
    warn: {'A.covers[1].area_ac': 5}
  - rule: IN-9.3.3-a
    base: garden
    on: T
    given: {kind: water_quality_inlet}
    pass: {}
    warn: {'A.covers[1].area_ac': 1}
