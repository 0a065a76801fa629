id: indiana-ltap
version: "2015.7"
title: Indiana LTAP
description: >-
  The Indiana LTAP Stormwater Drainage Manual (2015). It is guidance that binds where a county or city adopts it,
  and the values that it leaves to them are settings. Indiana LTAP has not confirmed this pack's readings.
provisional_note: >-
  The manual's charts for grates, depressed curb openings and slotted drains are not available to this pack.
  Findings marked provisional rest on HEC-22's equations in their place.
certification: I certify that this submittal was prepared by me or under my supervision, and is complete.

storms: [3, 10, 50, 100]

built_in:
  area-balance:
    section: 3.2.3
    checklist: R02
    # A street's drains have no release to compare.
    unless: >-
      count(design_points) + count(ponds) == 0 and all(basin.condition == "post" for basin in basins)
      and land_use == "roadway"
  rainfall: {section: 2.2.5, checklist: R01}

# The manual has no checklist. These items follow its chapters.
checklist:
  - {id: R01, group: Report, section: "2", title: Rainfall and design storms, look_for: [rainfall, intensity, Huff, Atlas 14]}
  - {id: R02, group: Report, section: "3", title: "Drainage areas, times of concentration and runoff", for: basins,
     look_for: [drainage area, time of concentration, runoff coefficient, curve number]}
  - {id: R03, group: Report, section: "4", title: Open channels and their linings, for: channels,
     look_for: [open channel, ditch, normal depth, riprap]}
  - {id: R04, group: Report, section: "5", title: Gutters and inlets, for: structures, when: in_gutter,
     look_for: [inlet capacity, spread, inlet spacing, grate]}
  - {id: R05, group: Report, section: "6", title: Storage and its outlets, for: ponds,
     look_for: [detention, release rate, stage-storage, restrictor]}
  - {id: R06, group: Report, section: "7", title: Storm sewers and culverts, for: [pipes, culverts],
     look_for: [storm sewer, design sheet, hydraulic grade line, culvert]}
  - {id: R07, group: Report, section: "9", title: Erosion control and stormwater quality,
     look_for: [erosion control, sediment control, inlet protection, SWPPP]}
  - {id: R08, group: Report, section: "10", title: Green infrastructure, for: treatments,
     look_for: [porous pavement, rain garden, green roof, infiltration]}
  - {id: R09, group: Approvals, section: C, title: Local and state approvals,
     look_for: [county surveyor, legal drain, floodway, permit]}

reports_under:
  project: R01
  basins: R02
  design_points: R05
  streets: R04
  structures: R06
  pipes: R06
  culverts: R06
  channels: R03
  ponds: R05
  treatments: R08
