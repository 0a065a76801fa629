title: Groundwater recharge
question: Must a depth that depends on the soil group be recharged?
topic: Volumes
sources:
  Northampton, Massachusetts, a calculation in its public record: http://archive.northamptonit.info/WebLink/DocView.aspx?dbid=0&id=669040&repo=CityOfNorthampton
  Yuma, Arizona, § 195-09: https://codelibrary.amlegal.com/codes/yuma/latest/yuma_az/0-0-0-49589
shares: [depth, force, own_threshold, in_series, own_acres]
capacity: recharge_capacity_cuft
required: recharge_required_cuft
under: treatments
options:
  depth_in: {label: Depth off the impervious area, type: by_key, most: 6,
             choices: {A: Soil group A, B: Soil group B, C: Soil group C, D: Soil group D},
             default: {A: 0.6, B: 0.35, C: 0.25, D: 0.1}}  # Massachusetts' depths
  drain_hr: {label: Storage counts as far as it soaks away within, default: 72, least: 1, most: 240}
methods:
  recharge: {depth_in: $depth_in, drain_hr: $drain_hr, area: $area, redevelopment_pct: $redevelopment_pct,
             redevelopment_from_pct: $redevelopment_from_pct}
rules:
  - {id: recharge.volume, title: The site recharges the depth that its soils call for, for: project,
     value: recharge_provided_cuft, at_least: recharge_required_cuft, what: the volume that the site recharges}
clauses:
  - {id: recharge.soils, text: The soil groups agree with the NRCS soil survey or the site's borings.}
