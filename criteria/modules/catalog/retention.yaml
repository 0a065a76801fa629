title: Retention of a depth
question: Must a depth of runoff from impervious area stay on the site?
topic: Volumes
sources:
  Crosby, Minnesota, § 53.11: https://codelibrary.amlegal.com/codes/crosbymn/latest/crosby_mn/0-0-0-21451
  Lindstrom, Minnesota, § 152.04.22: https://codelibrary.amlegal.com/codes/lindstrom/latest/lindstrom_mn/0-0-0-14250
shares: [depth, force, own_threshold, in_series, own_acres]
capacity: retention_capacity_cuft
required: retention_required_cuft
under: treatments
options:
  depth_in: {label: Depth off the impervious area, required: true, least: 0.05, most: 12}
  drain_hr: {label: Storage counts as far as it soaks away within, default: 72, least: 1, most: 240}
  allows_restricted_sites: {label: "Where a site cannot infiltrate, the reviewer may accept less", type: yes_no, default: false}
methods:
  site_retention: {depth_in: $depth_in, drain_hr: $drain_hr, area: $area, redevelopment_pct: $redevelopment_pct,
                   redevelopment_from_pct: $redevelopment_from_pct}
questions:
  - {name: site_restriction, with: allows_restricted_sites, for: project, type: text, optional: true,
     label: "Why the site cannot infiltrate, if it cannot"}
rules:
  - &volume
    id: retention.volume
    with: "!allows_restricted_sites"
    title: The site retains $depth_in in of runoff from its impervious area
    for: project
    value: retention_provided_cuft
    at_least: retention_required_cuft
    what: the volume that the site retains
    advice: Storage counts if it lies below every outlet and soaks away in $drain_hr hours, or is a green roof or a cistern.
  - {<<: *volume, with: allows_restricted_sites, waiver: given(details.site_restriction)}
