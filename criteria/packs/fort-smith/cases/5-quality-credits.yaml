base: credited
designs:
  # 18,150 cu ft to treat, from 5 impervious acres of 10.
  credited:
    project: {land_use: residential, site_area_ac: 10, impervious_pre_pct: 25, impervious_post_pct: 50}
cases:
  - {rule: FS-5.9.1.1-b, given: {credits: [{kind: natural_area, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 1815}, fail: {"credits[1].claimed_cuft": 1816}}
  - {rule: FS-5.9.1.1-b.2, given: {credits: [{kind: natural_area}, {kind: reforestation, area_ac: 2}]},
     pass: {"credits[1].area_ac": 3}, fail: {"credits[1].area_ac": 3.1}}
  - {rule: FS-5.9.1.2-c, given: {credits: [{kind: reforestation}]},
     pass: {"credits[1].details.stock_diameter_in": 1.5}, fail: {"credits[1].details.stock_diameter_in": 1.4}}
  - {rule: FS-5.9.1.2-d, given: {credits: [{kind: reforestation, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 907.5}, fail: {"credits[1].claimed_cuft": 908.5}}
  - {rule: FS-5.9.1.2-d.2, given: {credits: [{kind: afforestation, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 2722.5}, fail: {"credits[1].claimed_cuft": 2723.5}}
  - {rule: FS-5.9.1.3-a, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {}, fail: {land_use: industrial, details: {listed_industry: true, state_stormwater_permit: true}}}
  - {rule: FS-5.9.1.3-c, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {"credits[1].details.contributing_length_ft": 75}, fail: {"credits[1].details.contributing_length_ft": 76}}
  - {rule: FS-5.9.1.3-d, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {"credits[1].details.contributing_area_sqft": 1000}, fail: {"credits[1].details.contributing_area_sqft": 1001}}
  - {rule: FS-5.9.1.3-e, given: {credits: [{kind: rooftop_disconnection, details: {contributing_length_ft: 50}}]},
     pass: {"credits[1].details.vegetated_length_ft": 50}, fail: {"credits[1].details.vegetated_length_ft": 49}}
  - {rule: FS-5.9.1.3-g, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {"credits[1].details.vegetated_slope_pct": 3}, fail: {"credits[1].details.vegetated_slope_pct": 3.1}}
  - {rule: FS-5.9.1.3-f, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {"credits[1].details.lot_area_sqft": 6001}, fail: {"credits[1].details.lot_area_sqft": 6000}}
  - {rule: FS-5.9.1.3-i, given: {credits: [{kind: rooftop_disconnection}]},
     pass: {"credits[1].details.downspout_clearance_ft": 10}, fail: {"credits[1].details.downspout_clearance_ft": 9}}
  - {rule: FS-5.9.1.3-l, given: {credits: [{kind: rooftop_disconnection, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 3630}, fail: {"credits[1].claimed_cuft": 3631}}
  - {rule: FS-5.9.1.3-l.2, given: {credits: [{kind: rooftop_disconnection}, {kind: green_roof, area_ac: 2}]},
     pass: {"credits[1].area_ac": 3}, fail: {"credits[1].area_ac": 3.1}}
  - {rule: FS-5.9.1.4-b, given: {credits: [{kind: non_rooftop_disconnection}]},
     pass: {}, fail: {land_use: industrial, details: {listed_industry: true, state_stormwater_permit: true}}}
  - {rule: FS-5.9.1.4-a, given: {credits: [{kind: non_rooftop_disconnection}]},
     pass: {"credits[1].details.contributing_length_ft": 75}, fail: {"credits[1].details.contributing_length_ft": 76}}
  - {rule: FS-5.9.1.4-f, given: {credits: [{kind: non_rooftop_disconnection}]},
     pass: {"credits[1].details.contributing_area_sqft": 1000}, fail: {"credits[1].details.contributing_area_sqft": 1001}}
  - {rule: FS-5.9.1.4-d, given: {credits: [{kind: non_rooftop_disconnection, details: {contributing_length_ft: 50}}]},
     pass: {"credits[1].details.vegetated_length_ft": 50}, fail: {"credits[1].details.vegetated_length_ft": 49}}
  - {rule: FS-5.9.1.4-e, given: {credits: [{kind: non_rooftop_disconnection}]},
     pass: {"credits[1].details.vegetated_slope_pct": 3}, fail: {"credits[1].details.vegetated_slope_pct": 3.1}}
  - {rule: FS-5.9.1.4-h, given: {credits: [{kind: non_rooftop_disconnection, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 3630}, fail: {"credits[1].claimed_cuft": 3631}}
  - {rule: FS-5.9.1.5-a, given: {credits: [{kind: green_roof}]},
     pass: {"credits[1].details.roof_soil_in": 6}, fail: {"credits[1].details.roof_soil_in": 5}}
  - {rule: FS-5.9.1.5-b, given: {credits: [{kind: green_roof}]},
     pass: {"credits[1].details.roof_gravel_in": 2}, fail: {"credits[1].details.roof_gravel_in": 1}}
  - {rule: FS-5.9.1.5-d, given: {credits: [{kind: green_roof}]},
     pass: {"credits[1].details.roof_slope_pct": 25}, fail: {"credits[1].details.roof_slope_pct": 26}}
  - {rule: FS-5.9.1.5-e, given: {credits: [{kind: green_roof}]},
     pass: {"credits[1].details.spare_load_psf": 25}, fail: {"credits[1].details.spare_load_psf": 24}}
  - {rule: FS-5.9.1.5-g, given: {credits: [{kind: green_roof}]},
     pass: {"credits[1].details.roof_mulch_in": 2}, fail: {"credits[1].details.roof_mulch_in": 1}}
  - {rule: FS-5.9.1.5-h, given: {credits: [{kind: green_roof, area_ac: 1}]},
     pass: {"credits[1].details.planted_area_sqft": 43560}, fail: {"credits[1].details.planted_area_sqft": 43000}}
  - {rule: FS-5.9.1.5-j, given: {credits: [{kind: green_roof, area_ac: 1}]},
     pass: {"credits[1].claimed_cuft": 3630}, fail: {"credits[1].claimed_cuft": 3631}}
  - {rule: FS-5.9.2.1-a, given: {credits: [{kind: watershed_zoning}]},
     pass: {"credits[1].details.subwatershed_impervious_pct": 26}, fail: {"credits[1].details.subwatershed_impervious_pct": 25}}
  - {rule: FS-5.9.2.1-a.2, given: {credits: [{kind: watershed_zoning}]},
     pass: {"credits[1].details.subwatershed_class": non_supporting}, fail: {"credits[1].details.subwatershed_class": impacted}}
  - {rule: FS-5.9.2.1-b, given: {credits: [{kind: watershed_zoning}]},
     pass: {"credits[1].details.added_impervious_pct": 5}, fail: {"credits[1].details.added_impervious_pct": 5.1}}
  - {rule: FS-5.9.2.1-c, given: {credits: [{kind: watershed_zoning, details: {subwatershed_impervious_pct: 30}}]},
     pass: {"credits[1].claimed_cuft": 5445}, fail: {"credits[1].claimed_cuft": 5446}}
  - rule: FS-5.9.2.2-b
    given: {credits: [{kind: infill}]}
    pass: [{site_area_ac: 4.9}, {site_area_ac: 1.9, land_use: commercial}]
    fail: [{site_area_ac: 5}, {site_area_ac: 2, land_use: commercial}]
  - {rule: FS-5.9.2.2-c, given: {credits: [{kind: infill}]},
     pass: {"credits[1].claimed_cuft": 3630}, fail: {"credits[1].claimed_cuft": 3631}}
  - {rule: FS-5.9.2.3-a, given: {credits: [{kind: redevelopment}]},
     pass: {"credits[1].details.earlier_use": industrial}, fail: {"credits[1].details.earlier_use": agricultural}}
  - {rule: FS-5.9.2.3-b, given: {credits: [{kind: redevelopment}]},
     pass: {"credits[1].claimed_cuft": 4537.5}, fail: {"credits[1].claimed_cuft": 4538.5}}
