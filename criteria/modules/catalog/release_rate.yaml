title: Release rate per acre
question: Is the release capped at so many cubic feet per second for each acre?
topic: Peak flows
sources:
  Schiller Park, Illinois: https://codelibrary.amlegal.com/codes/schillerpark/latest/schillerpark_il/0-0-0-12568
  Kirkland, Illinois, § 151.046: https://codelibrary.amlegal.com/codes/kirkland/latest/kirkland_il/0-0-0-14505
shares: [force, own_threshold, compared, own_acres]
under: ponds
limits_release: true
options:
  cfs_per_ac: {label: "Release for each acre of the site, by storm (cfs)", type: by_storm, required: true, least: 0.001, most: 20,
               rises: true, help: "Such as 2: 0.04, 100: 0.15."}
  smallest_orifice_in: {label: Smallest restrictor, least: 0.25, most: 24,
                        help: "Where even this releases too much, the reviewer decides."}
methods:
  site_release: {}
rules:
  - &rate
    id: release_rate.$key
    each: cfs_per_ac
    with: "!smallest_orifice_in"
    title: The site releases at most $figure cfs an acre in the $key-year storm
    for: design_points
    when: not given(onsite_area_ac) or onsite_area_ac > 0
    storms: $key
    value: site_release_cfs
    at_most: $figure * onsite_area_ac
    what: the site's release at {element}
    limit_is: $figure cfs for each of its acres
  - <<: *rate
    with: smallest_orifice_in
    # Only what passes the restrictors is excused: not a spill, nor land that no pond detains.
    waiver: >-
      count(upstream.ponds) > 0
      and all(count(pond.outlets) == 1 and all(each.kind == "orifice" and each.diameter_in <= $smallest_orifice_in for each in pond.outlets)
              if given(pond.outlets) else any(each.holds_one_orifice for each in pond.pooled.structures if given(each.outlets)
                                              and all(one.diameter_in <= $smallest_orifice_in for one in each.outlets if one.kind == "orifice"))
              for pond in upstream.ponds)
      and all(pond.stage_ft <= (pond.spillway.crest_ft if given(pond.spillway.crest_ft) else pond.top_ft) for pond in upstream.ponds)
      and site_release_cfs - sum(pond.pooled_release_cfs for pond in upstream.ponds if pond.leads_its_pool) <= $figure * onsite_area_ac
  # Each design point that divided water reaches counts all the land above it.
  - id: release_rate.together-$key
    each: cfs_per_ac
    title: At all its design points together, the site releases at most $figure cfs an acre in the $key-year storm
    for: project
    when: >-
      count(design_points) > 1 and (any(each.is_split for each in ponds) or any(each.is_split for each in structures))
      and sum(point.onsite_area_ac for point in design_points if point.is_last and given(point.onsite_area_ac)) > 1.03 * own_area_ac
    storms: $key
    value: sum(point.site_release_cfs for point in design_points if point.is_last and given(point.onsite_area_ac))
    at_most: $figure * own_area_ac
    unit: cfs
    what: the sum of the site's releases
    limit_is: $figure cfs for each of its acres
  - {id: release_rate.restrictor, with: smallest_orifice_in, replaces: GP-orifice, for: [ponds.outlets, structures.outlets],
     when: kind == "orifice" and not element.only_diverts,
     title: A restrictor is at least $smallest_orifice_in in across, what: the opening, unit: in,
     value: "min(span_in, rise_in) if given(span_in) or given(rise_in) else diameter_in", at_least: $smallest_orifice_in}
clauses:
  - {id: release_rate.offsite, for: ponds, when: carries_offsite,
     text: "Off-site water passes around the pond or safely over its spillway, and the restrictor is sized for the site alone."}
