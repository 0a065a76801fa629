title: Water quality
question: Must runoff be treated, or a share of its solids or phosphorus be removed?
topic: Water quality
sources:
  Fort Smith, Arkansas, Storm Drainage Standards, 5.1.2 and Table 5-2: ""
  Fergus Falls, Minnesota: https://codelibrary.amlegal.com/codes/fergusfallsmn/latest/fergusfalls_mn/0-0-0-8905
shares: [depth, force, own_threshold, in_series, own_acres]
capacity: treatable_cuft
required: treatment_required_cuft
under: treatments
options:
  depth_in: {label: Water quality depth, default: 1.0, least: 0.05, most: 6}
  of:
    label: That depth is
    type: choice
    default: rainfall
    choices: {rainfall: "Rain on the site, times Rv = 0.05 + 0.009 I", impervious_runoff: Runoff from the impervious area}
  treated_pct: {label: Share of that volume that must reach a practice and be treated, default: 90, most: 100,
                zero_needs: [tss_pct, phosphorus_pct], help: 0 where only a removal is required.}
  release_hr: {label: Extended detention counts if it lasts at least, default: 24, most: 120}
  flow_in_per_hr: {label: Intensity that sizes flow-through devices, least: 0.05, most: 10,
                   help: "Without it, separators, filter strips and grass channels earn no credit."}
  tss_pct: {label: Suspended solids that the site must remove, least: 1, most: 100}
  redevelopment_tss_pct: {label: "The same for redevelopment, if it is less", default: 100, most: 100, needs: [tss_pct]}
  phosphorus_pct: {label: Phosphorus that the site must remove, least: 1, most: 100}
  annual_models: {label: "Accept the removals that WinSLAMM, MIDS or WWHM declare", type: yes_no, default: false,
                  needs: [tss_pct, phosphorus_pct]}
  # Fort Smith's Table 5-2. Dry wells and porous pavement go with infiltration, and rain gardens with filters.
  tss_by_practice_pct:
    label: Suspended solids that each practice removes
    type: by_key
    most: 100
    choices: &practices
      {wet_pond: Wet pond, wetland: Wetland, dry_extended_detention: Dry extended detention, infiltration_basin: Infiltration basin,
       infiltration_trench: Infiltration trench, dry_well: Dry well, porous_pavement: Porous pavement, bioretention: Bioretention,
       rain_garden: Rain garden, sand_filter: Sand filter, perimeter_sand_filter: Perimeter sand filter,
       underground_sand_filter: Underground sand filter, organic_filter: Organic filter, dry_swale: Dry swale, wet_swale: Wet swale,
       grass_channel: Grass channel, filter_strip: Filter strip, deep_sump: Deep sump, water_quality_inlet: Water quality inlet,
       oil_grit_separator: Oil and grit separator, hydrodynamic: Hydrodynamic separator, catch_basin_insert: Catch basin insert,
       green_roof: Green roof, other: Other}
    default: {wet_pond: 80, wetland: 76, dry_extended_detention: 61, infiltration_basin: 95, infiltration_trench: 95, dry_well: 95,
              porous_pavement: 95, bioretention: 86, rain_garden: 86, sand_filter: 86, perimeter_sand_filter: 86,
              underground_sand_filter: 86, organic_filter: 86, dry_swale: 81, wet_swale: 81, grass_channel: 81, filter_strip: 54,
              deep_sump: 32, water_quality_inlet: 35, oil_grit_separator: 35, hydrodynamic: 21}
  phosphorus_by_practice_pct:
    label: Phosphorus that each practice removes
    type: by_key
    most: 100
    choices: *practices
    default: {wet_pond: 51, wetland: 49, dry_extended_detention: 19, infiltration_basin: 70, infiltration_trench: 70, dry_well: 70,
              porous_pavement: 70, bioretention: 59, rain_garden: 59, sand_filter: 59, perimeter_sand_filter: 59,
              underground_sand_filter: 59, organic_filter: 59, dry_swale: 34, wet_swale: 34, grass_channel: 34,
              water_quality_inlet: 5, oil_grit_separator: 5, hydrodynamic: 17}
methods:
  site_treatment: {depth_in: $depth_in, of: $of, release_hr: $release_hr, flow_in_per_hr: $flow_in_per_hr, area: $area,
                   treated_pct: $treated_pct,
                   tss_pct: $tss_by_practice_pct, phosphorus_pct: $phosphorus_by_practice_pct,
                   redevelopment_pct: $redevelopment_pct, redevelopment_from_pct: $redevelopment_from_pct}
questions:
  - {name: rated_flow_cfs, with: flow_in_per_hr, for: treatments, label: Flow that it is rated to treat,
     when: 'kind in ["grass_channel", "filter_strip", "deep_sump", "water_quality_inlet", "oil_grit_separator", "hydrodynamic", "catch_basin_insert"]'}
  - {name: annual_model, with: annual_models, for: project, type: choice, choices: [winslamm, mids, wwhm], optional: true,
     label: "The annual model that gives the removals, if one does"}
  - {name: modeled_tss_pct, with: annual_models tss_pct, for: project, when: given(details.annual_model),
     label: "Suspended solids removed, by that model"}
  - {name: modeled_phosphorus_pct, with: annual_models phosphorus_pct, for: project, when: given(details.annual_model),
     label: "Phosphorus removed, by that model"}
rules:
  - id: water_quality.volume
    title: The site treats $treated_pct% or more of its water quality volume, from $depth_in in
    for: project
    when: $treated_pct > 0
    value: treatment_provided_cuft
    at_least: treatment_required_cuft * $treated_pct / 100
    unless: treatment_at_best_cuft >= treatment_required_cuft * $treated_pct / 100
    what: the volume that the site treats
    limit_is: $treated_pct% of the water quality volume
    advice: A pond counts for its permanent pool, what soaks away, and the extended detention whose level the design gives.
  - {id: water_quality.unlisted, title: A practice is of a kind that the city accepts, for: treatments, refer: true,
     when: given(kind) and kind == "other" and treatable_cuft > 0, require: "false",
     message: "The storage of {element} counts as treatment, but it is of no listed kind."}
  - id: water_quality.side-pool
    title: The water that a permanent pool is credited with passes through it
    for: ponds
    when: >-
      count(pooled) > 0 and holds_pool
      and drainage_area_ac > 1.03 * sum(each.area_ac for each in upstream.basins if each.condition != "pre")
    require: "false"
    refer: true
    message: The pool of {element} counts as treatment, but some water may reach the outlet without passing through it.
  - &tss
    id: water_quality.solids
    with: tss_pct !annual_models
    title: The site removes $tss_pct% of its suspended solids
    for: project
    value: tss_removed_pct
    at_least: $redevelopment_tss_pct if $redevelopment_tss_pct < $tss_pct and impervious_pre_pct >= max($redevelopment_from_pct, 0.001) else $tss_pct
    unless: >-
      tss_at_best_pct >=
      ($redevelopment_tss_pct if $redevelopment_tss_pct < $tss_pct and impervious_pre_pct >= max($redevelopment_from_pct, 0.001) else $tss_pct)
    what: the share of the suspended solids that the site removes
  - {<<: *tss, with: tss_pct annual_models, when: not given(details.annual_model)}
  - <<: *tss
    id: water_quality.solids-declared
    with: tss_pct annual_models
    when: given(details.annual_model)
    value: details.modeled_tss_pct
    at_most: 100
    unless: null
    what: the removal of solids that the annual model declares, which Outfall has not recomputed,
  - &phosphorus
    id: water_quality.phosphorus
    with: phosphorus_pct !annual_models
    title: The site removes $phosphorus_pct% of its phosphorus
    for: project
    value: phosphorus_removed_pct
    at_least: $phosphorus_pct
    unless: phosphorus_at_best_pct >= $phosphorus_pct
    what: the share of the phosphorus that the site removes
  - {<<: *phosphorus, with: phosphorus_pct annual_models, when: not given(details.annual_model)}
  - <<: *phosphorus
    id: water_quality.phosphorus-declared
    with: phosphorus_pct annual_models
    when: given(details.annual_model)
    value: details.modeled_phosphorus_pct
    at_most: 100
    unless: null
    what: the removal of phosphorus that the annual model declares, which Outfall has not recomputed,
clauses:
  - {id: water_quality.offsite, for: [ponds, treatments], when: carries_offsite,
     text: "Off-site water passes around each practice, or the practice has room for it too."}
  - {id: water_quality.model, with: annual_models, when: given(details.annual_model),
     text: "The annual model's printout gives the removals that are declared, for the areas and practices on the plans."}
  - {id: water_quality.pretreatment, for: [ponds, treatments], force: should,
     text: "Runoff passes a forebay, sump or filter strip before it reaches each practice."}
