"""Engineers' own tables, read without the mapping screen."""

import pytest

from tests.intake.tabular import imported, read, refusal, sample, workbook

SCHEDULE = [
    ["Pipe ID", "From", "To", "Length (ft)", "Dia. (in)", "Slope (%)", "Manning's n", "U/S Inv.", "Material"],
    ["P-1", "CB-1", "MH-2", "120.5", "18", "0.50", "0.013", "1412.25", "RCP"],
    ["P-2", "MH-2", "Out", "80", "24", "1.25", "0.012", "1411.00", "Reinforced Concrete"],
]
COMMON = {"material": "rcp"}
PIPES = [
    COMMON | {"id": "P-1", "from": "CB-1", "to": "MH-2", "length_ft": 120.5, "diameter_in": 18}
    | {"slope_ftft": 0.005, "n": 0.013, "invert_up_ft": 1412.25},
    COMMON | {"id": "P-2", "from": "MH-2", "to": "Out", "length_ft": 80, "diameter_in": 24}
    | {"slope_ftft": 0.0125, "n": 0.012, "invert_up_ft": 1411},
]  # fmt: skip
HEADINGS, FIRST, SECOND = SCHEDULE


def csv(rows, separator=","):
    return "\n".join(separator.join(row) for row in rows)


def with_commas(row):
    return [cell.replace(".", ",") for cell in row]


FORMS = {
    "plain": csv(SCHEDULE),
    "tabs in UTF-16": csv(SCHEDULE, "\t").encode("utf-16"),
    "decimal commas": csv([HEADINGS, with_commas(FIRST), with_commas(SECOND)], ";"),
    "quoted decimal commas": csv([HEADINGS, *([f'"{c}"' for c in with_commas(r)] for r in (FIRST, SECOND))]),
    "declared separator": "sep=|\n" + csv(SCHEDULE, "|"),
    "capitals": csv([[cell.upper() for cell in HEADINGS], FIRST, SECOND]),
    "full-width characters": csv(
        [["".join(chr(ord(c) + 0xFEE0) if c != " " else "\u3000" for c in cell) for cell in row]
         for row in SCHEDULE]
    ),
    "spaces": csv(SCHEDULE, " , "),
    "titles, blanks and totals": csv(
        [["Project: 2026-14"], ["By", "JD"], [], HEADINGS, ["Line A"], FIRST, [""] * 9, HEADINGS, SECOND,
         ["TOTAL", "", "", "200.5"], ["See sheet C-4"]]
    ),
    "a row of units": csv(
        [
            ["Pipe", "From", "To", "Length", "Diameter", "Slope", "n", "Invert", "Material"],
            ["No.", "", "", "(ft)", "in", "%", "", "Up", ""],
            FIRST,
            SECOND,
        ]
    ),
    "units in the cells": csv(SCHEDULE).replace(" (in)", "").replace(" (%)", "")
    .replace(",18,0.50", ',18",0.5%').replace(",24,1.25", ",2 ft,1.25%"),
    "a workbook": workbook([[], [None, "Pipe schedule"], *([None, *row] for row in SCHEDULE)]),
    "a spacer column": workbook([[*row[:4], None, *row[4:]] for row in SCHEDULE]),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_a_schedule_reads_alike_however_it_was_saved(form):
    design = read(FORMS[form])
    assert design["pipes"] == PIPES
    assert [each["id"] for each in design["structures"]] == ["CB-1", "MH-2", "Out"]


def test_the_notes_say_what_was_read_converted_added_and_left():
    notes = "\n".join(
        imported(csv([[*HEADINGS, "Bedding"], [*FIRST[:-1], "Brick", "B"], ["Total", "1"]])).notes
    )
    assert '"Slope (%)" as slope, from percent to ft/ft' in notes
    assert "misspelling: CB-1, MH-2." in notes
    assert 'not read: "Bedding"' in notes
    assert 'left blank: material "Brick"' in notes
    assert "totals and left out: 3." in notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Pipe,Diameter,Slope\nP1,18,0.5", '"Slope" (C) gives no unit'),
        ("Pipe,Diameter\nP1,1.5", '"Diameter" (B) gives no unit'),
        ("Pipe,Diameter (mm),Length\nP1,450,30", '"Length" (C) gives no unit'),
        ("Pipe,Length (ft),Length (ft)\nP1,18,20", "columns B and C both"),
        ("ID,Length (ft)\nX,20", "which kind of element"),
        ("Pipe,Length (ft),n\nP1,1,250,0.013", "line 2: has more cells than there are headings"),
        ('Pipe,Length (ft)\nP1,"1,250"', 'line 2, column B: pipe P1, length: "1,250" could be'),
        ("Pipe,Length (ft)\n\nP1,#REF!", "line 3, column B: pipe P1, length: holds the error #REF!"),
        ('Pipe,Length (ft),n\n"P1,10,0.013\nP2,10,0.013\n', "line 2: has a quote"),
        ("Fruit,Price\nApple,2", "Import a table"),
    ],
)
def test_what_cannot_be_guessed_safely_is_refused(text, cause):
    assert cause in "\n".join(refusal(text))


def test_an_invert_in_is_never_taken_for_inches_or_for_an_end():
    assert read("Structure,Rim,Invert In\nMH1,420,412")["structures"] == [{"id": "MH1", "rim_ft": 420}]
    assert "either end" in refusal("Pipe,Size,Invert (In)\nP1,18,412")[0]
    assert "either end" in refusal("Pipe,Size,Inv In,Inv Out\nP1,18,411,412")[0]


def test_a_pipes_own_numbers_settle_its_ends_and_the_unit_of_its_slope():
    design = read("Pipe,Length,Inv In,Inv Out,Slope\nP1,1000,412.5,412,0.05")
    assert design["pipes"] == [
        {"id": "P1", "length_ft": 1000, "invert_up_ft": 412.5, "invert_down_ft": 412, "slope_ftft": 0.0005}
    ]


def test_stations_rims_and_stated_flows():
    design = read("From,To,Sta Up,Sta Dn,Rim Up,Q10 (cfs),25-yr Flow (cfs)\nA,B,12+50,10+00,420.5,4.2,5")
    assert design["pipes"] == [
        {"id": "A-B", "from": "A", "to": "B", "length_ft": 250, "stated": {"flow_cfs": {"10": 4.2, "25": 5}}}
    ]
    assert design["structures"] == [{"id": "A", "rim_ft": 420.5}, {"id": "B"}]


def test_the_column_that_names_the_rows():
    assert read("Line No.,Line ID,Line Size (in)\n1,A1,18")["pipes"] == [{"id": "A1", "diameter_in": 18}]
    assert read("Drainage Area,Area (ac)\nDA-1,1.2")["basins"] == [{"id": "DA-1", "area_ac": 1.2}]


def test_a_basins_rows_are_its_covers():
    design = read("Basin,Area (sf),C,Tc (min)\nA,43560,0.9,10\nA,21780,0.3,")
    assert design["basins"] == [
        {"id": "A", "tc_min": 10, "covers": [{"area_ac": 1, "c": 0.9}, {"area_ac": 0.5, "c": 0.3}]}
    ]


def test_a_pipe_table_joins_a_structure_table():
    design = read(csv(SCHEDULE), "Label,Type,Rim (ft)\ncb-1,Curb Inlet,1416\nMH-2,Manhole,1415")
    assert [(each["id"], each.get("kind")) for each in design["structures"]] == [
        ("cb-1", "curb_inlet"),
        ("MH-2", "junction"),
        ("Out", None),
    ]
    assert design["pipes"][0]["from"] == "cb-1"


def test_the_goodwin_workbook():
    result = imported(sample("spreadsheets/goodwin-storm-sewer.xlsx").read_bytes())
    design = result.design
    assert "Read site as tables: 14 basins, 14 pipes." in result.notes
    assert design.pipes[0].diameter_in == 15
    assert (len(design.basins), len(design.pipes)) == (14, 14)
    assert sum(basin.covers[0].area_ac for basin in design.basins) == pytest.approx(19.95)
    assert sum(pipe.length_ft for pipe in design.pipes) == 2647
    pipe, basin = design.pipes[0], design.basins[0]
    assert (pipe.from_, pipe.to, pipe.length_ft, pipe.slope_ftft) == ("1.1", "2.1", 390, 0.02)
    assert (basin.to, basin.covers[0].area_ac, basin.covers[0].c) == ("1.1", 2.2, 0.65)


def test_the_flextable_of_manholes():
    design = imported(sample("bentley-flextable/manhole-table-si-first-16-rows.csv").read_bytes()).design
    manhole = next(each for each in design.structures if each.id == "208")
    levels_m = [0.3048 * each for each in (manhole.rim_ft, manhole.invert_ft, manhole.stated["hgl_ft"])]
    assert len(design.structures) == 16
    assert levels_m == pytest.approx([2.55, 1.05, 3.05])


@pytest.mark.parametrize("form", [csv, workbook])
def test_names_that_look_alike_are_one_name(form):
    rows = [["Pipe ID", "From", "To", "Dia. (in)"], ["P1", "A", "Pen\u0303a", "18"]]
    rows.append(["P2\u200b", "Pe\u00f1a", "\uff22", "\uff12\uff14"])
    first, second = read(form(rows))["pipes"]
    assert first["to"] == second["from"] == "Pe\u00f1a"
    assert (second["id"], second["to"], second["diameter_in"]) == ("P2", "B", 24)


def test_a_schedule_may_list_pipes_that_exist_and_pipes_that_will_not():
    rows = [
        ["Pipe", "From", "To", "Size", "Length (ft)", "n-val", "Remarks"],
        ["P1", "A", "B", "18 in", "100", "0.013", "Abandon in place"],
        ["P2", "A", "B", "12 in", "100", "0.012", "Remove and replace"],
        ["P3", "B", "C", "EX. 24 in RCP", "80", "0.013", ""],
    ]
    found = imported(csv(rows))
    pipes = [(each.id, each.diameter_in, each.n, each.status) for each in found.design.pipes]
    assert pipes == [("P2", 12, 0.012, None), ("P3", 24, 0.013, "existing")]
    assert any("abandoned or removed: 2." in note for note in found.notes)


@pytest.mark.parametrize(
    "rows",
    [
        [["Old pipe"], ["P1", "A", "B", "12 in", "100", "Remove"]],
        [["Status", "Remarks"], ["P1", "A", "B", "12 in", "100", "Proposed", "Remove"]],
        [["Remarks"], ["SANITARY SEWER"], ["S1", "M", "N", "8 in", "90"], ["Total", "", "", "", "90"],
         ["P1", "A", "B", "12 in", "100"]],
        [["Remarks"], ["SANITARY SEWER"], ["S1", "M", "N", "8 in", "90"],
         ["P1", "A", "B", "12 in", "100", "Storm"]],
    ],
)  # fmt: skip
def test_a_storm_pipe_that_will_be_built_is_never_left_out(rows):
    found = imported(csv([["Pipe", "From", "To", "Size", "Length (ft)", *rows[0]], *rows[1:]]))
    assert [each.id for each in found.design.pipes] == ["P1"]


def test_a_sanitary_sewer_in_the_same_schedule_is_left_out():
    rows = [
        ["Pipe", "From", "To", "Size", "Length (ft)"],
        ["P1", "A", "B", "18 in", "100"],
        ["SANITARY SEWER"],
        ["S1", "M1", "M2", "8 in", "100"],
        ["Storm line B"],
        ["Crosses the sanitary sewer"],
        ["P2", "B", "C", "24 in", "80"],
    ]
    found = imported(csv(rows))
    assert [each.id for each in found.design.pipes] == ["P1", "P2"]
    assert any("sanitary sewer or water main: 4." in note for note in found.notes)


def test_a_ruled_line_is_no_row():
    design = read("| Pipe | Dia (in) | n |\n|---|:---:|---|\n| P1 | 18 | 0.013 |")
    assert design["pipes"] == [{"id": "P1", "diameter_in": 18, "n": 0.013}]


def test_headings_grouped_under_each_end():
    design = read(
        "Pipe,Upstream,,,Downstream,,,Size (in)\n,Structure,Rim,Invert,Structure,Rim,Invert,\n"
        "P1,A,108,101.5,B,107,100.5,18"
    )
    assert design["pipes"] == [
        {
            "id": "P1",
            "from": "A",
            "to": "B",
            "diameter_in": 18,
            "invert_up_ft": 101.5,
            "invert_down_ft": 100.5,
        }
    ]
    assert design["structures"] == [{"id": "A", "rim_ft": 108}, {"id": "B", "rim_ft": 107}]


@pytest.mark.parametrize(("acres", "names"), [(5, ["A", "B"]), (4, ["A", "B", "Site"])])
def test_a_row_for_the_whole_site_is_a_total_if_it_adds_up(acres, names):
    design = read(f"Basin,Area (ac),C\nA,2,0.5\nB,3,0.5\nSite,{acres},0.5")
    assert [basin["id"] for basin in design["basins"]] == names
