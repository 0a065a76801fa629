title: Storage of a storm
question: Must ponds hold a depth of rain over all the land, paved or not?
topic: Volumes
sources:
  Yuma, Arizona, §§ 192-04 and 192-05: https://codelibrary.amlegal.com/codes/yuma/latest/yuma_az/0-0-0-49105
  Bridgeport, Nebraska: https://codelibrary.amlegal.com/codes/bridgeportne/latest/bridgeport_ne/0-0-0-6750
shares: [force, own_threshold, in_series]
capacity: storm_room_cuft
required: storm_to_store_cuft
under: ponds
options:
  depth_in: {label: Depth of rain, required: true, least: 0.05, most: 20}
  of: {label: Of that rain, type: choice, default: all, choices: {all: All is stored, runoff: C times it is stored}}
  land: {label: It falls on, type: choice, default: site, help: Land above a pond may be off the site.,
         choices: {site: The whole site, drained: "All land above a pond"}}
  below: {label: Storage counts up to, type: choice, default: spillway,
          choices: {spillway: The spillway, outlets: The lowest outlet}}
  residential_depth_in: {label: "The depth for single-family homes, if it differs", least: 0.05, most: 20}
  residential_of: {label: Of their rain, type: choice, default: same,
                   choices: {same: As for other land, all: All is stored, runoff: C times it is stored}}
  bypass_pct: {label: "Share that may miss the ponds, if they have that much more room", default: 0, most: 100}
methods:
  site_storage: {depth_in: $depth_in, of: $of, land: $land, below: $below, residential_depth_in: $residential_depth_in,
                 residential_of: $residential_of, bypass_pct: $bypass_pct}
rules:
  - {id: storage.volume, title: The site stores its design depth of rain, for: project, value: storm_stored_cuft,
     at_least: storm_to_store_cuft, what: the volume that the site stores,
     advice: A pond counts only for the water that reaches it.}
  - {id: storage.pond, with: land=drained, title: "A project drains to a pond, unless the city accepts another way", for: project,
     require: 'any(each.condition != "pre" and not each.offsite and each.meets_storage for each in basins)',
     refer: true, message: None of the site drains to a pond.}
