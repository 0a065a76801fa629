"""Units and signs wherever a table shows them: in a heading, a cell, a cell's format or a title."""

import pytest

from tests.intake.tabular import read, refusal, workbook


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Slope (‰)", "5"),
        ("Slope ‰", "5"),
        ("Slope‰", "5.0"),
        ("Slope (per mille)", "5"),
        ("Slope [o/oo]", "5"),
        ("Slope (m/km)", "5"),
        ("Slope", "5‰"),
        ("Slope (%)", "5 ‰"),
        ("Slope (ft/100 ft)", "0.5"),
        ("Slope (in/ft)", "0.06"),
    ],
)
def test_a_fall_of_five_in_a_thousand(heading, cell):
    assert read(f"Pipe,Dia (in),{heading}\nP1,18,{cell}")["pipes"][0]["slope_ftft"] == 0.005


def test_inverts_show_that_a_slope_is_per_mille():
    (pipe,) = read("Pipe,Length,US Inv,DS Inv,Slope\nP1,200',101.5',100.5',5")["pipes"]
    assert pipe["slope_ftft"] == 0.005


@pytest.mark.parametrize(
    ("heading", "value", "number_format", "field", "expected"),
    [
        ("Slope", 0.08, '0.00"%"', "slope_ftft", 0.0008),
        ("Slope", 0.08, "0.00\\%", "slope_ftft", 0.0008),
        ("Slope", 5, '0.0\\ "‰"', "slope_ftft", 0.005),
        ("Diameter", 10, '0"\'"', "diameter_in", 120),
        ("Diameter", 8, '0\\"', "diameter_in", 8),
        ("Length", 30.48, '#,##0.00 "m"', "length_ft", 100),
        ("Length (ft)", 100, '0 "approx."', "length_ft", 100),
    ],
)
def test_a_unit_that_only_the_cells_format_shows(heading, value, number_format, field, expected):
    book = workbook([["Pipe", "From", "To", heading], ["P1", "A", "B", value]], D2=number_format)
    assert read(book)["pipes"][0][field] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Pipe,Size,Length\nP1,450 mm,60", '"Length" (C) gives no unit'),
        ("Structures (levels in metres)\nStructure,Rim\nA,32.5", '"Rim" (B) gives no unit'),
        ("Pipe,Dia (in),Slope\nP1,18,0.50%\nP2,18,0.08", '"Slope" (C) gives no unit'),
        ("Pipe,Size (in)\nP1,18\nP2,4x3 RCB", "write 4'x3' or 4\"x3\""),
        ("Pipe,Size (in)\nP1,18\nP2,6x10 RCB", "could be in feet or inches"),
        ("Pipe,Size\nP1,18\nP2,6x4", "could be in feet or inches"),
        ("Basin,Area (sf),Area (ac),C\nA,87120,2,0.5\nB,,1.5,0.5", "columns B and C both"),
        ("Structure,Rim (ft),Invert (ft)\nA,4.5,(1.50)", 'column C: structure A, invert: "(1.50)" could be'),
        ("Structure,Rim (ft)\nA,(104.5)", "an existing value; write -104.5 or 104.5"),
        ("Basin,Area (ac),C\nA,(0.25),0.9", "write -0.25 or 0.25"),
        ("Pipe,Diameter\nP1,(1.5)", '"Diameter" (B) gives no unit'),
    ],
)
def test_what_could_be_read_two_ways_is_refused(text, cause):
    assert cause in refusal(text)[0]


def test_parentheses_do_not_change_what_cannot_be_negative():
    design = read('Pipe,Size,Length (ft),n\nP1,(18"),(120.5),(0.013)')
    assert design["pipes"] == [{"id": "P1", "diameter_in": 18, "length_ft": 120.5, "n": 0.013}]


def test_a_number_that_excel_only_shows_in_parentheses_is_negative():
    book = workbook([["Structure", "Invert (ft)"], ["A", -1.5]], B2="0.00_);\\(0.00\\)")
    assert read(book)["structures"][0]["invert_ft"] == -1.5
