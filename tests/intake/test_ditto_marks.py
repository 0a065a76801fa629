"""A ditto mark stands for the cell above it, or is refused."""

import io

import openpyxl
import pytest

from tests.intake.tabular import imported, read, refusal, saved, workbook

HEADINGS = "Pipe,From,To,Dia (in),Length (ft),Material,n\n"
FIRST = "P1,A,D,18,100,RCP,0.013\n"
IN_FULL = HEADINGS + FIRST + "P2,B,D,18,120,RCP,0.013\nP3,C,D,24,120,RCP,0.013\n"
MARKED = HEADINGS + FIRST + "P2,B,^,^,120,^,^\nP3,C,^,24,^,^,^\n"


@pytest.mark.parametrize("mark", ['"', '""""', "''", "〃", "”", "do.", "Ditto", "SAME"])
@pytest.mark.parametrize("separator", [",", "\t", ";"])
def test_a_mark_reads_as_the_cell_above(mark, separator):
    assert read(MARKED.replace("^", mark).replace(",", separator)) == read(IN_FULL)


def test_marks_in_a_workbook_are_read_and_listed():
    result = imported(workbook([line.split(",") for line in MARKED.replace("^", '"').splitlines()]))
    assert result.design.as_dict() == read(IN_FULL)
    assert any("read as the cell above: C3, D3, F3" in note for note in result.notes)


@pytest.mark.parametrize(
    "rows",
    [
        'P2,B,D,18,120,",0.013\nP3,C,D,24,120,",0.013\n',
        'P2,B,D,18,120,","\nP3,C,D,24,120,RCP,0.013\n',
        'P2,B,D,",120,RCP,0.013\nP3,C,D,24",120,RCP,0.013\n',
        'P2,B,D,18,120,RCP,0.013\n\nP3,C,D,24,120,RCP,"',
    ],
)
def test_a_bare_mark_opens_no_quotation(rows):
    assert read(HEADINGS + FIRST + rows) == read(IN_FULL)


@pytest.mark.parametrize("remark", [", or equal", "\nsee plan", "first,\n"])
def test_a_quotation_may_begin_or_end_with_a_separator(remark):
    (pipe,) = read(f'Pipe,Remarks,Dia (in)\nP1,"{remark}",18\n')["pipes"]
    assert (pipe["description"], pipe["diameter_in"]) == (remark.strip(), 18)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ('P1,A,B,",100,RCP,0.013', "line 2, column D: pipe P1, diameter: holds a ditto mark, but the row"),
        ('Main,A,B,",,RCP,\n' + FIRST, "line 2, column D: pipe Main, diameter: holds a ditto mark"),
        (FIRST + "〃,B,C,18,100,RCP,0.013", "line 3, column A: pipe B-C, ID: holds a ditto mark, which"),
        (FIRST + "Total,,,,100\nP2,B,C,18,do.,RCP,0.013", "line 4, column E: pipe P2, length: holds a ditto"),
        ("P1,A,B,18,100,,0.013\nP2,B,C,18,90,do.,0.013", "line 3, column F: pipe P2, material: holds a"),
    ],
)
def test_a_mark_with_nothing_to_repeat_is_refused(rows, cause):
    assert cause in refusal(HEADINGS + rows)[0]


def test_a_mark_under_a_hidden_row_is_refused():
    book = openpyxl.load_workbook(
        io.BytesIO(workbook([["Pipe", "Dia (in)"], ["P1", 18], ["P2", 24], ["P3", '"']]))
    )
    book.active.row_dimensions[3].hidden = True
    assert "cell B4: pipe P3, diameter: holds a ditto mark under a hidden" in refusal(saved(book))[0]


def test_in_a_row_of_units_the_mark_is_inches():
    assert read("Pipe,Dia,Length\n,\",'\nP1,8,100")["pipes"] == [
        {"id": "P1", "diameter_in": 8, "length_ft": 100}
    ]


def test_a_repeated_remark_abandons_its_pipe_too():
    design = read("Pipe,Dia (in),Action\nP1,18,\nP2,12,Abandon\nP3,12,do.")
    assert [pipe["id"] for pipe in design["pipes"]] == ["P1"]


def test_our_own_workbook_takes_marks_except_in_free_text():
    design = read("ID,Diameter (in),Description\nid,diameter_in,description\nP1,18,Trunk\nP2,do.,same")
    (second,) = [each for rows in design.values() if isinstance(rows, list) for each in rows[1:]]
    assert second == {"id": "P2", "diameter_in": 18, "description": "same"}
