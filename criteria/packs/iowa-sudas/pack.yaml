id: iowa-sudas
version: "2013.7"
title: Iowa SUDAS
description: >-
  Chapter 2 (Stormwater) of the Iowa Statewide Urban Design and Specifications Design Manual, in an undated edition
  whose newest source is of 2013. Neither SUDAS nor any city has confirmed this pack's readings.
provisional_note: >-
  Table 2B-4.01 has no C for the 2, 25 and 50-year storms, or for districts on soils A and B.
  Findings marked provisional rest on substitutes until the city confirms or replaces them.

storms: [2, 5, 10, 25, 50, 100]

built_in:
  area-balance:
    section: 2A-4 C.2.a
    checklist: R07
    # A street's drains have no release to compare.
    unless: >-
      count(design_points) + count(ponds) == 0 and all(basin.condition == "post" for basin in basins)
      and land_use == "roadway"
  rainfall: {section: 2B-2 B, checklist: R06, also: [IA-2B-2-b, IA-2A-4-ad]}

reports_under:
  project: R02
  basins: R06
  design_points: R08
  streets: R10
  structures: R10
  pipes: R09
  culverts: R11
  channels: R12
  ponds: R15
  treatments: R15
  buildings: P03
