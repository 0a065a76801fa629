# A layout with half its data missing, and faults that no missing value could mend.
streets: [{id: Main, classification: collector, width_ft: 36, cross_slope_ftft: 0.02, n: 0.016}]
basins:
  - {id: A1, condition: post, to: I1, method: rational, tc_min: 10, covers: [{area_ac: 1.8, c: 0.5}]}
  - {id: A2, condition: post, to: I2, covers: [{area_ac: 1}]}
structures:
  - {id: I1, kind: curb_inlet, street: Main, grade_ftft: 0.005, gutter_ft: 100}
  - {id: I2, kind: curb_inlet, street: Main, gutter_ft: 99}
  - {id: J1, kind: junction, rim_ft: 96.5}
  - {id: O1, kind: outfall}
pipes:
  - {id: P1, from: I1, to: I2, diameter_in: 12, length_ft: 450, invert_up_ft: 96, invert_down_ft: 95}
  - {id: P2, from: I2, to: J1, length_ft: 100}
  - {id: P3, from: J1, to: O1, diameter_in: 18, material: cmp, invert_up_ft: 96}
ponds: [{id: Pond, kind: wet_pond, normal_pool_ft: 90, top_ft: 90.8}]
buildings: [{id: House, beside: Pond, floor_ft: 90.5}, {id: Garage, beside: I2, floor_ft: 99.4}]
