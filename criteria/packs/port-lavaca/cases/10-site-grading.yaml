base: lot
designs:
  lot:
    project: {land_use: residential}
    buildings:
      - {id: H, floor_ft: 22,
         details: {top_of_curb_ft: 20, lot_grading: type_a, block_grading: type_1, parkway_ft: 11, setback_ft: 25, house_depth_ft: 60}}

cases:
  - {rule: PL-1.2.0-a, base: channel, on: H, given: {add: {buildings: [{id: H, beside: D}]}}, pass: {floor_ft: 5}, warn: {floor_ft: 3.5}}
  - {rule: PL-10.4.2-c, on: H, given: {details.block_grading: type_2_low_side}, pass: {details.rear_swale_pct: 1}, fail: {details.rear_swale_pct: 0.9}}
  - {rule: PL-10.5.0-b, on: H, pass: {details.lot_slope_pct: 1}, fail: {details.lot_slope_pct: 0.9}}
  - {rule: PL-10.5.1-a, on: H, pass: {}, fail: {details.lot_grading: type_b}}
  - {rule: PL-10.5.1-b, on: H, pass: {details.parkway_slope_pct: 2}, fail: {details.parkway_slope_pct: 1.9}}
  - {rule: PL-10.5.1-c, on: H, pass: {details.protective_fall_in: 3}, fail: {details.protective_fall_in: 2.9}}
  - {rule: PL-10.5.1-d, on: H, pass: {details.rise_to_slab_in: 6}, fail: {details.rise_to_slab_in: 5}}
  - {rule: PL-10.5.2-a, on: H, given: {details.block_grading: backs_on_channel}, pass: {details.lot_grading: type_b}, fail: {}}
  - {rule: PL-10.5.2-c, on: H, given: {details.lot_grading: type_b}, pass: {details.break_point_ft: 25}, fail: {details.break_point_ft: 24}}
  # 20 + 0.22 + 1.10 + 0.75 ft, and 20 + 0.22 + 0.40 + 0.75 ft
  - {rule: PL-10.5.3-b, on: H, pass: {floor_ft: 22.07}, fail: {floor_ft: 22.06}}
  - {rule: PL-10.5.3-c, on: H, given: {details.lot_grading: type_b, details.break_point_ft: 40}, pass: {floor_ft: 21.37}, fail: {floor_ft: 21.36}}
  - {rule: PL-10.5.3-d, on: H, pass: {}, fail: [{floor_ft: 21.99}, {details.other_street_ft: 20.1}], unchecked: {details.top_of_curb_ft: null}}
  - {rule: PL-10.5.3-d, on: H, given: {details.lot_grading: type_b, details.block_grading: type_2_high_side, floor_ft: 21.25},
     pass: {}, fail: [{floor_ft: 21.24}, {details.block_grading: backs_on_channel}]}
  - {rule: PL-10.6.1-b, base: bare, pass: {details.unpaved_slope_pct: 1}, fail: {details.unpaved_slope_pct: 0.9}}
  - {rule: PL-10.6.1-c, base: bare, pass: {details.asphalt_slope_pct: 1}, fail: {details.asphalt_slope_pct: 0.9}}
  - {rule: PL-10.6.1-d, base: bare, pass: {details.asphalt_valley_pct: 0.5}, fail: {details.asphalt_valley_pct: 0.4}}
  - {rule: PL-10.6.1-e, base: bare, pass: {details.concrete_slope_pct: 0.4}, fail: {details.concrete_slope_pct: 0.3}}
  - {rule: PL-10.6.1-f, base: bare, pass: {details.concrete_valley_pct: 0.2}, fail: {details.concrete_valley_pct: 0.1}}
  - {rule: PL-10.6.1-b.2, base: bare, pass: {details.concrete_slope_pct: 0.4}, unchecked: {}}
  - {rule: PL-10.6.2-a, on: H, given: {project.land_use: commercial}, pass: {floor_ft: 21}, fail: {floor_ft: 20.99}}
  - {rule: PL-10.6.3-a, base: bare, given: {details.parking_spaces: 11, details.parking_to_street_sqft: 3001},
     pass: {details.parking_to_street_sqft: 3000}, fail: {}, review: {details.gutter_exception: Letter of May 4}, silent: {details.parking_spaces: 10}}
  - {rule: PL-10.6.3-b, base: bare, given: {details.gutter_exception: Letter of May 4, details.street_capacity_cfs: 7},
     pass: {details.street_flow_cfs: 7}, fail: {details.street_flow_cfs: 7.1}}
