"""A short report and plan set for each of the demo's projects, written from its design."""

import json
from typing import Any

from calcs.analysis.method import load_methods
from calcs.analysis.quantities import QUANTITIES

_TEMPLATE = b"""
#let data = json(bytes(sys.inputs.data))
#set document(title: data.name, date: none)
#set page(width: data.width_in * 1in, height: data.height_in * 1in, numbering: "1",
  header: [#data.name #h(1fr) A sample for Outfall's demo, not an engineer's work])
#set text(size: data.text_pt * 1pt)
#for (title, body, rows) in data.pages {
  pagebreak(weak: true)
  heading(title)
  par(body)
  if rows.len() > 0 { table(columns: 3, table.header[*Element*][*Item*][*Value*], ..rows.flatten()) }
}
"""

# Each page's title, its text, and the design's lists whose stated values it tabulates.
_REPORT = [
    ("Drainage report", "Prepared for the owner. Prepared by the applicant's professional engineer.", []),
    ("Project description", "The proposed development drains to one outfall. See the vicinity map.", []),
    ("Known flooding", "No drainage problem is known on the site or below it.", []),
    (
        "Pre-development and post-development flows",
        "Each peak flow follows from a runoff coefficient and a time of concentration.",
        ["basins", "design_points"],
    ),
    ("Gutter spread and inlet capacity", "Each curb inlet passes its bypass to the next.", ["structures"]),
    ("Storm sewer", "The hydraulic grade line starts from the pond's water surface.", ["pipes"]),
    ("Detention", "Routing uses the stage-storage curve and the outlet structure.", ["ponds"]),
    (
        "Minimum floor elevations",
        "Each finished floor is set from the 100-year water surface.",
        ["buildings"],
    ),
    ("Conclusions", "The design is submitted for the city's review.", ["project"]),
]
_PLANS = [
    ("Cover sheet and vicinity map", "The north arrow and graphic scale would stand here.", []),
    ("Plan and profile", "Each invert, easement and right-of-way would be drawn here.", ["pipes"]),
    ("Erosion control and grading plan", "The silt fence would be drawn here.", []),
]


def report(name: str, design: dict[str, Any] | None) -> bytes:
    return _compile(name, design or {}, _REPORT, width_in=8.5, height_in=11, text_pt=12)


def plans(name: str, design: dict[str, Any] | None) -> bytes:
    return _compile(name, design or {}, _PLANS, width_in=34, height_in=22, text_pt=36)


def _compile(name: str, design: dict[str, Any], outline: list[Any], **layout: float) -> bytes:
    import typst

    load_methods()  # Each method declares its own quantities.
    pages = [
        (title, text, [row for group in groups for row in _stated(design, group)])
        for title, text, groups in outline
    ]
    data = json.dumps({"name": name, "pages": pages, **layout})
    return typst.compile(_TEMPLATE, sys_inputs={"data": data}, ignore_system_fonts=True)


def _stated(design: dict[str, Any], group: str) -> list[tuple[str, str, str]]:
    elements = design.get(group) or []
    rows = []
    for element in [elements] if isinstance(elements, dict) else elements:
        for name, stated in element.get("stated", {}).items():
            quantity = QUANTITIES[group][name]
            for storm, value in stated.items() if isinstance(stated, dict) else [("", stated)]:
                label = f"{quantity.label}, {storm}-year" if storm else quantity.label
                rows.append((element.get("id", "Project"), label, f"{value:,} {quantity.unit}"))
    return rows
