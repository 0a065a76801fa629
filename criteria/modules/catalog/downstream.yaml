title: The system downstream
question: Must the release fit the system below, or stay in its own watershed?
topic: Peak flows
sources:
  Kirkland, Illinois, § 151.046: https://codelibrary.amlegal.com/codes/kirkland/latest/kirkland_il/0-0-0-14505
  Brownstown, Indiana, § 154.030: https://codelibrary.amlegal.com/codes/brownstown/latest/brownstown_in/0-0-0-3743
shares: [force, own_threshold, compared]
under: ponds
options:
  storms: {label: Storms whose peak must fit the system below, type: storms, help: The applicant gives its capacity.}
  diverted_pct: {label: Most that the land draining to a design point may grow, most: 100,
                 help: "3 allows for rounding, and for no diversion."}
one_of: [storms, diverted_pct]
questions:
  - {name: capacity_below_cfs, with: storms, for: design_points, when: count(downstream.design_points) == 0,
     label: Capacity of the system below that is free for this flow}
rules:
  - {id: downstream.capacity-$key, each: storms, for: design_points, when: count(downstream.design_points) == 0,
     title: The $key-year peak fits the system below, storms: $key, value: post_cfs, at_most: details.capacity_below_cfs,
     what: "the peak at {element} after development", limit_is: the capacity that the design gives for the system below}
  - id: downstream.diversion
    with: diverted_pct
    title: No drainage is moved from one watershed to another
    for: design_points
    when: is_last and (count(upstream.basins) > 0 or any(at(each, post_cfs) > 0 for each in storms))
    value: post_area_ac
    at_most: (pre_area_ac if count(upstream.basins) > 0 else 0) * (1 + $diverted_pct / 100)
    waiver: shares_land
    waiver_is: Land whose water is divided counts at each point that it reaches, so the reviewer decides whether any is moved.
    what: the land that drains to {element} after development
    limit_is: $diverted_pct% more than before
