# The site's treatment volume (5.1.2), substandard practices (5.7) and the choice of a practice (5.8).
settings:
  treatment_bypass_pct: {value: 10, label: Share of the water quality volume that may miss the practices without a reviewer's decision}
  train_removal_goal_pct: {value: 80, label: TSS removal of a treatment train}
  treatment_velocity_limit_fps: {value: 5, label: Non-erosive velocity in a treatment practice}
  pretreatment_depth_in: {value: 0.1, label: "Runoff from the impervious area that a forebay, micropool or swale's pretreatment holds"}

terms:
  project:
    paved_pct: >-
      100 * sum(basin.paved_ac for basin in basins if given(basin.paved_ac) and given(basin.condition)
                and basin.condition != "pre" and not basin.offsite) / site_area_ac
    adds_paving: impervious_post_pct > impervious_pre_pct
    needs_treatment: adds_paving and (is_an_acre_or_more or details.common_plan)
    has_practice: count(treatments) > 0 or any(pond.is_accepted or pond.is_substandard for pond in ponds)
    lacks_capacity: needs_treatment and treatment_capacity_cuft < net_wqv_cuft
    has_train: >-
      any(each.ends_train and each.train_removal_pct >= train_removal_goal_pct for each in treatments)
      or any(each.ends_train and each.train_removal_pct >= train_removal_goal_pct for each in ponds)
    has_approved_dry_pond: >-
      treatment_capacity_cuft > 0 and treatment_capacity_cuft
      + sum(pond.treatment_capacity_cuft for pond in ponds if pond.is_substandard and pond.has_approval) >= net_wqv_cuft
    is_hot_spot: land_use == "industrial" and details.listed_industry and details.state_stormwater_permit
    hot_spot_matters: >-
      land_use == "industrial" and (any(each.infiltrates for each in treatments) or any(each.infiltrates for each in ponds)
      or (given(credits) and any(each.is_disconnection for each in credits)))
  basins:
    paved_ac: >-
      sum(each.area_ac for each in covers if given(each.cover) and not given(each.impervious_pct)
          and each.cover in ["asphalt", "concrete", "paved", "roof", "drives_and_walks"])
  ponds:
    infiltrates: >-
      kind == "infiltration_basin"
      or (kind in ["underground_pipe", "vault", "chambers"] and given(infiltration_in_per_hr) and infiltration_in_per_hr > 0)
    is_accepted: kind in ["wet_pond", "wetland"] or infiltrates
    is_substandard: kind == "dry_pond" and given(extended_detention_ft)
  treatments:
    infiltrates: kind in ["infiltration_trench", "infiltration_basin"]
    is_bed_filter: kind in ["sand_filter", "perimeter_sand_filter", "underground_sand_filter", "organic_filter"]
    is_filter: is_bed_filter or kind == "bioretention"
    is_swale: kind in ["dry_swale", "wet_swale", "grass_channel"]
    is_accepted: infiltrates or is_filter or is_swale
    is_substandard: not is_accepted
    is_other_substandard: is_substandard and kind != "deep_sump"
    has_approval: given(details.department_approval)
    owner_by_land_use: '"city" if project.land_use == "residential" else "property_owner"'
  ponds, treatments:
    # Until an element gives its kind it is asked for that alone, and none of the questions of every kind.
    is_new: status == "proposed" and given(kind)
    is_treated_below: any(each.is_accepted for each in downstream.ponds) or any(each.is_accepted for each in downstream.treatments)
    ends_train: >-
      is_substandard and count(downstream.treatments) == 0
      and not any(each.is_accepted or each.is_substandard for each in downstream.ponds)
    is_piped: count(above.structures) + count(above.pipes) + count(above.culverts) + count(above.channels) > 0
    first_flush_cuft: impervious_ac * 43560 * pretreatment_depth_in / 12

questions:
  - {name: common_plan, for: project, when: adds_paving and not is_an_acre_or_more, type: yes_no,
     label: "Is the project part of a larger common plan of development?"}
  - {name: listed_industry, for: project, when: hot_spot_matters, type: yes_no,
     label: "Is the site's SIC code in Appendix 5A?"}
  - {name: state_stormwater_permit, for: project, when: hot_spot_matters and details.listed_industry, type: yes_no,
     label: "Must the site apply for a state industrial stormwater permit?"}
  - {name: department_approval, for: treatments, type: text, optional: true,
     label: "The Department's written approval of an exception, if there is one"}
  - {name: owner, on_plans: true, for: treatments, when: is_new, type: choice, choices: [city, property_owner], shared: true,
     label: Who will own the treatment practices}
  - {name: sump_depth_in, on_plans: true, for: treatments, when: is_new and kind == "deep_sump", label: Depth of the sump below the outlet's invert}

rules:
  - id: FS-5.1.2-a
    also: [FS-5.1.3-b, FS-5.9.2.3-c]
    section: 5.1.2
    checklist: R09
    title: A project that adds impervious area treats its runoff
    for: project
    when: needs_treatment
    require: has_practice or net_wqv_cuft <= 0 or not known(basins)  # a layout with no basins is unchecked
    message: The project adds impervious area, and the design has no practice that treats its runoff.
    advice: A pond treats only with a permanent pool, a wetland or extended detention.
  - id: FS-5.1.2-b
    also: [FS-5.1.2.1-a, FS-5.1.2.2-a, FS-5.2-a]
    section: 5.1.2
    checklist: R09
    title: Accepted practices can treat the site's water quality volume
    for: project
    when: needs_treatment
    value: treatment_capacity_cuft
    at_least: net_wqv_cuft
    waiver: >-
      has_train or has_approved_dry_pond or treatment_capacity_cuft + sum(each.pool_cuft for each in ponds
      if count(each.pooled.ponds) > 0 and count(each.upstream.basins) == 0 and each.kind in ["wet_pond", "wetland"]) >= net_wqv_cuft
    waiver_is: The reviewer decides whether a treatment train, an approved dry pond or a pool beside the line makes up the rest.
    what: the volume that {element} can treat in accepted practices
    limit_is: the water quality volume after credits
    follows: {FS-5.1.2-a: element, FS-5.2.6.2-a: ponds}
  - id: FS-5.1.2-b.2
    also: FS-5.1.2-b
    section: 5.1.2
    checklist: R09
    title: The site's runoff reaches the practices that treat it
    for: project
    when: needs_treatment and not (given(lacks_capacity) and lacks_capacity)
    value: treated_cuft
    at_least: net_wqv_cuft * (1 - treatment_bypass_pct / 100)
    refer: true
    what: the volume of {element} that reaches a practice and is treated
    limit_is: the water quality volume, less an allowance for fringes
    advice: The reviewer decides whether the rest may go untreated.
  - id: FS-5.1.2-c
    section: 5.1.2
    checklist: R09
    title: The site's imperviousness includes all that its basins give
    for: project
    when: given(basin_impervious_ac) and needs_treatment
    value: impervious_post_pct
    at_least: floor(100 * basin_impervious_ac / site_area_ac)
    what: the imperviousness of {element}
    limit_is: from the basins on the site
  - id: FS-5.1.2-c.2
    also: FS-5.1.2-c
    section: 5.1.2
    checklist: R09
    title: The site's imperviousness includes its pavement and roofs
    for: project
    when: given(paved_pct) and paved_pct >= 1
    value: impervious_post_pct
    at_least: floor(paved_pct)
    refer: true  # a cover may be named for most of its land
    what: the imperviousness of {element}
    limit_is: the paved and roofed covers of its basins
    follows: {FS-5.1.2-c: element}
  - id: FS-5.1.2-c.3
    also: FS-5.1.2-c
    section: 5.1.2
    checklist: R09
    title: The site's imperviousness is a percentage
    for: project
    when: given(impervious_post_pct) and 0 < impervious_post_pct < 1
    require: false
    refer: true
    message: The site is given as less than 1% impervious, which may be a fraction in place of a percentage.
    follows: {FS-5.1.2-c.2: element}

  - id: FS-5.7-b
    section: 5.7
    title: A train of substandard practices removes 80% of the suspended solids
    for: [treatments, ponds]
    when: given(kind) and ends_train and project.lacks_capacity and not project.has_approved_dry_pond
    value: train_removal_pct
    at_least: train_removal_goal_pct
    what: the most that the train ending at {element} could remove
    follows: {FS-5.1.2-b: project}
  - {id: FS-5.7.2-a, section: 5.7.2, for: treatments, when: is_new and kind == "deep_sump",
     title: A deep sump is at least 24 in deep, value: details.sump_depth_in, at_least: 24}
  - {id: FS-5.7.4.1-a, section: 5.7.4.1, for: treatments, when: is_new and kind == "deep_sump",
     title: "The City owns a residential subdivision's deep sump, and the property owner any other",
     require: details.owner == owner_by_land_use}
  - {id: FS-5.7.4.2-a, section: 5.7.4.2, for: treatments, when: is_new and is_other_substandard and project.land_use == "residential",
     title: "In a residential subdivision, another substandard practice needs approval of public ownership",
     require: details.owner == "city" and has_approval}
  - {id: FS-5.7.4.2-c, section: 5.7.4.2, for: treatments, when: is_new and is_other_substandard and project.land_use != "residential",
     title: The property owner owns a substandard practice, value: details.owner, one_of: property_owner}

  - {id: FS-5.8.3-a, section: 5.8.3, force: should, for: treatments, when: given(tss_removal_pct) and given(listed_removal_pct),
     title: The claimed removal is no more than Table 5-2 gives, value: tss_removal_pct, at_most: listed_removal_pct,
     unless: 'kind in ["water_quality_inlet", "oil_grit_separator", "hydrodynamic"]', what: "the TSS removal claimed for {element}"}
