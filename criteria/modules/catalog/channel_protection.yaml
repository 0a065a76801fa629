title: Channel protection
question: Must a frequent storm's runoff be released slowly, to protect channels?
topic: Peak flows
sources:
  Iowa SUDAS Design Manual, 2A-1: ""
  Easley, South Carolina, § 52.063: https://codelibrary.amlegal.com/codes/easley/latest/easley_sc/0-0-0-1358
shares: [force, own_threshold, compared]
under: ponds
options:
  storm: {label: Storm, type: storm, default: "1"}
  release_hr: {label: Its runoff is released over at least, default: 24, least: 1, most: 120}
  measured:
    label: That time is
    type: choice
    default: drawdown
    choices: {drawdown: The time to empty, centroids: Between centers of mass}
    help: The lag between the centers of mass of inflow and outflow needs a much smaller outlet.
  exempt_cfs: {label: Exempt where the peak after development is at most, default: 0, most: 100}
  detained_pct: {label: Share of the site that must drain through a pond, default: 90, most: 100}
methods:
  day_inflow: {with: measured=drawdown}
  detention_time: {with: measured=centroids}
rules:
  - id: channel_protection.detained
    title: $detained_pct% of the site drains through a pond that protects the channel
    for: design_points
    when: count(downstream.design_points) == 0 and post_cfs > $exempt_cfs
    storms: $storm
    value: point_detained_pct
    # A fringe that leaves at a point of its own counts against the whole site.
    unless: >-
      all(each.offsite or each.condition != "post" for each in upstream.basins)
      or (point_detained_pct < $detained_pct and project.site_detained_pct >= $detained_pct)
    at_least: $detained_pct
    unit: "%"
    what: the share of the site above {element} that is detained
  - id: channel_protection.release
    with: measured=drawdown
    title: A pond releases the $storm-year runoff over $release_hr hours or more
    for: ponds
    when: releases_the_site and (pooled_peak_cfs > $exempt_cfs or any(point.post_cfs > $exempt_cfs for point in downstream.design_points))
    storms: $storm
    value: pooled_release_cfs
    unit: cfs
    # A falling pool's mean outflow is half its peak.
    at_most: 2 * day_inflow_cuft / ($release_hr * 3600)
    what: the peak release of {element}
    limit_is: twice the mean rate that releases its runoff in $release_hr hours
  # A day's storm with the same bursts fills a pond further than any one of them does.
  - id: channel_protection.shorter-storm
    with: measured=drawdown
    title: A pond releases the $storm-year storm that fills it most over $release_hr hours or more
    for: ponds
    when: >-
      releases_the_site and (pooled_peak_cfs > $exempt_cfs or any(point.post_cfs > $exempt_cfs for point in downstream.design_points))
      and given(day_inflow_cuft) and day_inflow_cuft > filling_inflow_cuft and pooled_release_cfs <= 2 * day_inflow_cuft / ($release_hr * 3600)
    storms: $storm
    value: pooled_release_cfs
    unit: cfs
    at_most: 2 * filling_inflow_cuft / ($release_hr * 3600)
    refer: true
    what: the peak release of {element}
    limit_is: twice the mean rate that releases that shorter storm in $release_hr hours
    advice: It is slow enough for a day's runoff, but a 24-hour hydrograph may peak higher. Route one to settle it.
  - id: channel_protection.lag
    with: measured=centroids
    title: Ponds detain the $storm-year runoff for $release_hr hours or more, between centers of mass
    for: ponds
    when: releases_the_site and (pooled_peak_cfs > $exempt_cfs or any(point.post_cfs > $exempt_cfs for point in downstream.design_points)) and pooled_release_cfs > 0 and not lag_left_to_reviewer
    storms: $storm
    value: detention_time_hr
    at_least: $release_hr
    what: the detention time of {element} and the ponds above it
  - id: channel_protection.divided-lag
    with: measured=centroids
    title: A pond in a divided network detains the $storm-year runoff for $release_hr hours or more
    for: ponds
    when: releases_the_site and (pooled_peak_cfs > $exempt_cfs or any(point.post_cfs > $exempt_cfs for point in downstream.design_points)) and pooled_release_cfs > 0 and lag_left_to_reviewer
    storms: $storm
    require: "false"
    refer: true
    message: Outfall computes no lag for {element}, which SWMM routes.
    advice: The reviewer reads the time between centers of mass from the applicant's routing.
  # Land counts as detained by where its low flows go, so what is sent past the ponds is looked for here.
  - id: channel_protection.bypass
    title: No splitter or spillway sends the $storm-year runoff past the ponds
    for: [structures, ponds]
    when: >-
      is_split and count(downstream.ponds) > 0 and not any(each.leads_its_pool for each in pooled.ponds)
      and any(point.post_cfs > $exempt_cfs for point in design_points)
    storms: $storm
    value: release_cfs
    at_most: 0.03 * sum(pond.pooled_release_cfs for pond in downstream.ponds if count(pond.downstream.ponds) == 0)
    refer: true
    what: the peak that {element} sends past the ponds below it
    limit_is: 3% of their release
    advice: The reviewer decides whether the channel is still protected.
