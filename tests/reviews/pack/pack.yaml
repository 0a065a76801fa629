# A few rules of each kind, so that the tests of the review do not move when a real city's pack does.
id: test-town
version: "1"
title: Test Town manual
certification: I certify this submittal.
provisional_note: The length limit is a guess.

checklist:
  - {id: C1, group: Report, section: "1.1", title: Title page}
  - {id: C2, group: Report, section: "1.2", title: Pipe calculations, for: pipes}

rules:
  - {id: T-size, section: "2.1", checklist: C2, title: Pipes are at least 15 in, for: pipes, value: diameter_in, at_least: 15}
  - {id: T-length, section: "2.2", checklist: C2, title: Pipes are at most 400 ft long, for: pipes, value: length_ft, at_most: 400, provisional: true}
  - {id: T-rough, section: "2.3", checklist: C2, title: Pipes are smooth, for: pipes, value: n, at_most: 0.015, force: should}

clauses:
  - {id: T-easement, section: "3.1", checklist: C2, for: pipes, text: Each pipe lies in an easement}
  - {id: T-trees, section: "3.2", checklist: C1, force: should, text: Large trees are kept}
