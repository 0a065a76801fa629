settings:
  max_headwater_ratio: {value: 1.5, label: Highest headwater over a culvert's height}
  road_freeboard_ft: {value: 1, label: Road above a culvert's headwater}
  erosive_velocity_fps: {value: 6, label: Velocity above which earth and grass need protection}
  channel_freeboard_ft: {value: 1, label: Freeboard of a channel}
  channel_side_slope_h_per_v: {value: 3, label: Steepest side of an unlined channel}

terms:
  channels:
    is_erodible: lining in ["grass", "earth", "natural"]

rules:
  - {id: GP-road-overtopping, title: The design storm does not overtop the road, for: culverts, storms: design,
     value: freeboard_ft, at_least: 0, refer: true, what: "the road's height above the headwater of {element}"}
  - {id: GP-channel-overflow, title: The design storm stays within the channel, for: channels, storms: design,
     value: freeboard_ft, at_least: 0, refer: true}

  - {id: GP-road-freeboard, force: should, title: The road stands clear of a culvert's headwater, for: culverts, storms: design,
     value: freeboard_ft, at_least: road_freeboard_ft, what: "the road's height above the headwater of {element}",
     follows: {GP-road-overtopping: element}}
  - {id: GP-headwater-ratio, force: should, title: Headwater is not far above a culvert's crown, for: culverts, storms: design,
     value: headwater_ratio, at_most: max_headwater_ratio, what: the ratio of headwater to height,
     follows: {GP-road-overtopping: element}}
  - {id: GP-culvert-cover, force: should, title: Culverts have enough cover, for: culverts,
     value: cover_ft, at_least: min_cover_ft, what: "the cover over {element}"}
  - {id: GP-culvert-outlet, force: should, title: A fast culvert outlet is protected, for: culverts, storms: design,
     value: outlet_velocity_fps, at_most: erosive_velocity_fps, met_by: dissipator, advice: It has no energy dissipator.}
  - {id: GP-channel-freeboard, force: should, title: A channel has freeboard, for: channels, storms: design,
     value: freeboard_ft, at_least: channel_freeboard_ft, follows: {GP-channel-overflow: element}}
  - {id: GP-channel-velocity, force: should, title: An unlined channel does not erode, for: channels, when: is_erodible,
     storms: design, value: velocity_fps, at_most: erosive_velocity_fps, what: "the velocity in {element}"}
  - {id: GP-channel-slope, force: should, title: An unlined channel's sides are stable, for: channels,
     when: 'lining in ["grass", "earth"] and not given(sections)', value: side_slope_h_per_v, at_least: channel_side_slope_h_per_v}
