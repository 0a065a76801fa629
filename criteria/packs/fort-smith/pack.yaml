id: fort-smith
version: "2011.7"
title: Fort Smith, Arkansas
description: >-
  The 2011 Storm Drainage Standards (Ordinance 79-11) and their Appendix 1A checklist.
  The City has not confirmed this pack's readings.
provisional_note: >-
  The manual's intensity chart (Figure 2A-1) and bend-loss chart (Figure 6-15) are not available to this pack.
  Findings marked provisional rest on substitutes until the City confirms or replaces them.

storms: [10, 25, 50, 100]

# Chapters 3, 4 and 6 bind public works, and works that carry off-site or street water across a private site (1.2).
private_works:
  advisory_sections: [3, 4, 6]
  unless: carries_public_water or in_public_street

built_in:
  area-balance: {section: 1.2.1.5, checklist: R05}
  rainfall: {section: 2.4.2.1, checklist: R08, also: FS-2.4.2.1-b}
