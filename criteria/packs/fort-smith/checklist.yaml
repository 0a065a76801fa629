# Appendix 1A. `for` and `when` say when the design itself shows that an item applies.
certification: >-
  I certify that the drainage report and plans were prepared by me or under my supervision, and that this
  checklist is complete and correct.

checklist:
  - {id: R01, group: Report, section: 1.2.1.1, clauses: FS-1A-R01, title: Title page with project title and date}
  - {id: R02, group: Report, section: 1.2.1.2, clauses: FS-1A-R02, title: Street address and vicinity map}
  - {id: R03, group: Report, section: 1.2.1.3, clauses: FS-1A-R03, title: Description of the project}
  - {id: R04, group: Report, section: 1.2.1.4, clauses: FS-1A-R04, title: Owner's and developer's contact details}
  - {id: R05, group: Report, section: 1.2.1.5, clauses: FS-1A-R05, title: Drainage area map before and after development, for: basins}
  - {id: R06, group: Report, section: 1.2.1.6, clauses: FS-1A-R06, title: Known drainage or flooding problems}
  - {id: R07, group: Report, section: 1.2.1.7, clauses: FS-1A-R07, title: Summary and conclusions}
  - {id: R08, group: Report, section: 1.2.1.8, clauses: FS-1A-R08, title: Flows before and after development, for: basins}
  - {id: R09, group: Report, section: 1.2.1.9, clauses: FS-1A-R09, title: Detention calculations, for: ponds}
  - {id: R10, group: Report, section: 1.2.1.10, clauses: FS-1A-R10, title: Open channel calculations, for: channels}
  - {id: R11, group: Report, section: 1.2.1.11, clauses: FS-1A-R11, title: Gutter spread calculations, for: structures, when: 'kind in ["curb_inlet", "grate_inlet", "combination_inlet"] and given(street)'}
  - {id: R12, group: Report, section: 1.2.1.12, clauses: FS-1A-R12, title: Culvert calculations under inlet and outlet control, for: culverts}
  - {id: R13, group: Report, section: 1.2.1.13, clauses: FS-1A-R13, title: Inlet capture calculations, for: structures, when: 'kind not in ["junction", "outfall"]'}
  - {id: R14, group: Report, section: 1.2.1.14, clauses: FS-1A-R14, title: Storm sewer sizing and grade line calculations, for: pipes}
  - {id: R15, group: Report, section: 1.2.1.15, clauses: FS-1A-R15, title: 100-year water surfaces and minimum floor elevations, for: buildings}
  - {id: R16, group: Report, section: 1.2.1.16, clauses: FS-1A-R16, title: State and federal permits}
  - {id: R17, group: Report, section: 1.2.1.17, clauses: [FS-1A-R17, FS-1A-CERT], title: "Arkansas engineer's seal, signature and date"}
  - {id: P01, group: Plans, section: 1.2.2.1, clauses: FS-1A-P01, title: Vicinity map}
  - {id: P02, group: Plans, section: 1.2.2.2, clauses: FS-1A-P02, title: Plan and profile of each improvement, for: [pipes, culverts, channels, ponds]}
  - {id: P03, group: Plans, section: 1.2.2.3, clauses: FS-1A-P03, title: North arrow and scale}
  - {id: P04, group: Plans, section: 1.2.2.4, clauses: FS-1A-P04, title: Two or more permanent bench marks}
  - {id: P05, group: Plans, section: 1.2.2.5, clauses: FS-1A-P05, title: Rights-of-way and easements}
  - {id: P06, group: Plans, section: 1.2.2.6, clauses: FS-1A-P06, title: Existing features within 25 ft of the work}
  - {id: P07, group: Plans, section: 1.2.2.7, clauses: FS-1A-P07, title: Cross sections}
  - {id: P08, group: Plans, section: 1.2.2.8, clauses: FS-1A-P08, title: Centerline stationing}
  - {id: P09, group: Plans, section: 1.2.2.9, clauses: FS-1A-P09, title: Details of special structures}
  - {id: P10, group: Plans, section: 1.2.2.10, clauses: FS-1A-P10, title: FEMA floodplain and floodway limits}
  - {id: P11, group: Plans, section: 1.2.2.11, clauses: FS-1A-P11, title: 100-year water surfaces and minimum floor elevations on the plans, for: buildings}
  - {id: P12, group: Plans, section: 1.2.2.12, clauses: FS-1A-P12, title: Erosion and sediment control plan and grading plan, for: project, when: disturbed_area_ac >= 1}

# Where a rule or prompt reports when it names no item of its own.
reports_under:
  project: R07
  basins: R08
  design_points: R08
  ponds: R09
  treatments: R09
  channels: R10
  streets: R11
  culverts: R12
  structures: R14
  pipes: R14
  buildings: R15
