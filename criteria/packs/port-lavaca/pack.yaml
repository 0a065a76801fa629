id: port-lavaca
version: "1989.6"
title: Port Lavaca, Texas
description: The 1989 Drainage Criteria Manual. The City has not confirmed this pack's readings.
provisional_note: >-
  The manual's charts of inlet time (Figure 3-1), weir submergence (Figure 7-2) and inlet control (Figures 8-1 to 8-3)
  are not available to this pack. Findings marked provisional rest on Kerby's equation, Villemonte's or HDS-5 in their
  place, or on a limit that the manual leaves open.

storms: [5, 25, 100]

built_in:
  area-balance:
    section: 3.4.3
    checklist: C02
    # A street's drains, and sewers into the bay, have no release to compare.
    unless: >-
      count(design_points) + count(ponds) == 0 and all(basin.condition == "post" for basin in basins)
      and (land_use == "roadway" or (any(each.is_outfall for each in structures)
      and all(each.details.discharges_to == "bay" for each in structures if each.is_outfall)))
  rainfall: {section: 3.4.2, checklist: C02}

settings:
  large_area_ac: {value: 250, label: Area from which regression and the 100-year storm apply}

terms:
  structures, pipes:
    design_storm: 5
  channels, culverts:
    design_storm: 5 if is_minor and not (given(drainage_area_ac) and drainage_area_ac >= large_area_ac) else major_storm
  channels, culverts, ponds, design_points:
    major_storm: 25 if drainage_area_ac < large_area_ac else 100
  ponds, design_points:
    design_storm: major_storm
  structures, pipes, culverts, channels, ponds:
    leaves_works: not given(below) or below.group == "design_points"
  pipes, culverts, channels:
    is_new: status == "proposed"
    is_public: ownership == "public" or carries_street_water
