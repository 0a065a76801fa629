# What the manual leaves to the county or city that adopts it.
settings:
  sewer_storm_yr: {value: 10, label: Design storm of a storm sewer}
  inlet_storm_yr: {value: 10, label: Design storm of a street inlet}
  channel_storm_yr: {value: 10, label: Design storm of a channel}
  culvert_storm_yr: {value: 10, label: Design storm of a culvert}
  detention_storm: {value: 100, label: Storm that storage must hold}
  release_storm: {value: 10, label: Storm whose undeveloped peak is the allowable release}

terms:
  basins:
    design_storm: sewer_storm_yr
  pipes:
    design_storm: input.design_storm if given(input.design_storm) else sewer_storm_yr
  channels:
    design_storm: input.design_storm if given(input.design_storm) else channel_storm_yr
  culverts:
    design_storm: input.design_storm if given(input.design_storm) else culvert_storm_yr
  structures:
    design_storm: inlet_storm_yr
    in_gutter: given(kind) and (kind in ["curb_inlet", "combination_inlet"] or (kind in ["grate_inlet", "slotted_inlet"] and given(street)))
  ponds, design_points:
    design_storm: detention_storm
