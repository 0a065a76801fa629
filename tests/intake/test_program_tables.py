"""One small network, under the headings of each design program. The values are converted by hand."""

import pytest

from tests.intake.tabular import imported, read, refusal

ROUND = {"id": "C1", "from": "J1", "to": "J2", "shape": "circular", "diameter_in": 18, "length_ft": 200}
BOX = {"id": "C2", "from": "J2", "to": "O1", "shape": "box", "span_in": 48, "rise_in": 36, "length_ft": 100}
PIPES = [
    ROUND | {"n": 0.013, "invert_up_ft": 101.5, "invert_down_ft": 100.5},
    BOX | {"n": 0.012, "invert_up_ft": 100, "invert_down_ft": 99},
]
PCSWMM = (
    "Name,Inlet Node,Outlet Node,Tag,Length (ft),Roughness,Inlet Elev. (ft),Outlet Elev. (ft),"
    "Cross-Section,Geom1 (ft),Geom2 (ft),Geom3\n"
    "C1,J1,J2,,200,0.013,101.5,100.5,CIRCULAR,1.5,0,0\nC2,J2,O1,,100,0.012,100,99,RECT_CLOSED,3,4,0"
).replace(",", "\t")
CONDUITS = {
    "PCSWMM": PCSWMM,
    "PCSWMM, sizes with no unit": PCSWMM.replace("1 (ft)", "1").replace("2 (ft)", "2"),
    "StormCAD": "ID,Label,Start Node,Invert (Start) (ft),Stop Node,Invert (Stop) (ft),"
    "Has User Defined Length?,Length (User Defined) (ft),Length (Scaled) (ft),Section Type,Diameter (in),"
    "Span (ft),Rise (ft),Manning's n,Is Active?\n"
    "31,C1,J1,101.5,J2,100.5,True,200,187.3,Circle,18,,,0.013,True\n"
    "32,C2,J2,100,O1,99,False,55,100,Box,(N/A),4,3,0.012,True\n"
    "33,Old,J2,100,O1,99,False,0,100,Circle,12,,,0.012,False",
    "Civil 3D": "Name,Start Structure,End Structure,Cross Sectional Shape,Inner Diameter,Inner Width,"
    "Inner Height,Start Invert Elevation,End Invert Elevation,3D Length - Center to Center,"
    "2D Length - Center to Center,Manning Coefficient\n"
    "C1,J1,J2,Circular,18.000\",,,101.500',100.500',200.002',200.000',0.013\n"
    "C2,J2,O1,Rectangular,,48.000\",36.000\",100.000',99.000',100.005',100.000',0.012",
    "SSA": "SN,Element ID,From (Inlet) Node,To (Outlet) Node,Length,Inlet Invert Elevation,"
    "Inlet Invert Offset,Outlet Invert Elevation,Outlet Invert Offset,Pipe Shape,Pipe Diameter or Height,"
    "Pipe Width,Manning's Roughness\n,,,,(ft),(ft),(ft),(ft),(ft),,(inches),(inches),\n"
    "1,C1,J1,J2,200,101.5,0,100.5,0.5,CIRCULAR,18,18,0.013\n2,C2,J2,O1,100,100,0,99,0,Rectangular,36,48,0.012",
}
STRUCTURES = {
    "PCSWMM": "Name,Invert Elev. (ft),Rim Elev. (ft),Depth (ft)\nJ1,101.5,108,6.5",
    "Civil 3D": "Name,Insertion Rim Elevation,Sump Elevation,Sump Depth\nJ1,108.000',101.500',0.000'",
    "Civil 3D, drawn": 'Structure Name,Structure Details\nJ1,"RIM = 108.000\nSUMP = 101.500"',
    "Civil 3D, with codes": "Structure Name,Structure Details\nJ1,RIM = 108.000\\PSUMP = 101.500",
    "SSA": "SN,Element ID,Invert Elevation,Ground/Rim (Max) Elevation,Ground/Rim (Max) Offset\n"
    ",,(ft),(ft),(ft)\n1,J1,101.5,108,6.5",
}
HYDRAFLOW = (
    "Line No.,Line ID,Line Size (in),Gnd/Rim El Dn (ft),Gnd/Rim El Up (ft),HGL Up (ft),Dns Line No.\n"
    "1,C2,36x48 b,0.00,107,101.10*,End\n2,C1,18,107,108,102.31 j,1"
)


@pytest.mark.parametrize("program", CONDUITS)
def test_conduits(program):
    assert read(CONDUITS[program])["pipes"] == PIPES


@pytest.mark.parametrize("program", STRUCTURES)
def test_structures(program):
    assert read(STRUCTURES[program])["structures"] == [{"id": "J1", "rim_ft": 108, "invert_ft": 101.5}]


def test_an_offset_is_never_an_invert():
    result = imported(PCSWMM.replace("Elev.", "Offset"))
    assert result.design.as_dict()["pipes"] == [ROUND | {"n": 0.013}, BOX | {"n": 0.012}]
    assert any("offsets were not taken for inverts" in note for note in result.notes)


def test_an_inlets_elevation_alone_is_no_invert():
    assert read("Pipe,Dia (in),Inlet Elev (ft)\nP1,18,108")["pipes"] == [{"id": "P1", "diameter_in": 18}]


def test_swmm_sizes_are_never_taken_for_inches():
    table = "Name,Inlet Node,Outlet Node,Length{},Cross-Section,Geom1\nC1,J1,J2,200,CIRCULAR,{}"
    assert 'write it as in "Geom1 (ft)"' in refusal(table.format("", 12))[0]
    assert read(table.format(" (m)", 0.4572))["pipes"][0]["diameter_in"] == 18


def test_an_upright_ellipse_keeps_its_height():
    box = read(PCSWMM.replace("RECT_CLOSED\t3\t4", "VERT_ELLIPSE\t4\t3"))["pipes"][1]
    assert (box["shape"], box["span_in"], box["rise_in"]) == ("elliptical", 36, 48)


def test_swmms_curve_number_is_not_the_whole_basins():
    (basin,) = read("Name,Outlet,Area (ac),Imperv. (%),N Perv,Curve Number\nS1,J1,2.5,45,0.2,61")["basins"]
    assert "covers" not in basin
    assert basin["subcatchment"] == {"pervious_n": 0.2, "curve_number": 61}


def test_a_catchment_with_no_typed_area_has_its_drawn_one():
    design = read("Label,Area (User Defined) (acres),Scaled Area (acres)\nA,1.2,1.15\nB,,2.15")
    assert [basin["area_ac"] for basin in design["basins"]] == [1.2, 2.15]


def test_a_time_by_the_clock():
    design = read("Element ID,Area,Time of Concentration\n,(acres),(days hh:mm:ss)\nA,1.2,0  01:10:30")
    assert design["basins"][0]["tc_min"] == 70.5
    assert "is not a number" in refusal("Basin,Area (ac),Tc (min)\nA,1.2,10:30:00")[0]


def test_a_structures_details_give_the_ends_of_the_pipes_that_they_name():
    details = (
        'Structure Name,Structure Details\nJ1,"RIM = 108\nPipe - (1) INV OUT = 101.5\nMH-7 INV IN = 102"\n'
        'J2,"RIM = 107\nPipe - (1) INV IN = 100.5"'
    )
    result = imported("Pipe Name,Size\nPipe - (1),18.000", details)
    ends = {"from": "J1", "to": "J2", "invert_up_ft": 101.5, "invert_down_ft": 100.5}
    assert result.design.as_dict()["pipes"] == [{"id": "Pipe - (1)", "diameter_in": 18} | ends]
    assert any('detail "MH-7 INV IN"' in note for note in result.notes)
    assert "an end that it already has at J1" in refusal(details.replace("IN = 100.5", "OUT = 100.5"))[0]


def test_hydraflows_lines_are_joined_by_number():
    design = read(HYDRAFLOW)
    box, pipe = design["pipes"]
    assert (pipe["from"], pipe["to"]) == ("Top of C1", "Top of C2")
    assert (box["from"], box["to"]) == ("Top of C2", "Outfall of C2")
    assert (box["shape"], box["span_in"], box["rise_in"]) == ("box", 48, 36)
    assert pipe["stated"] == {"hgl_up_ft": 102.31}
    assert [each.get("rim_ft") for each in design["structures"]] == [107, 108, None]


def test_hydraflows_inlets_name_the_structures():
    design = read("Line,To Line,Inlet ID,Size (in)\n1,End,MH-1,24\n2,1,CB-1,18")
    assert design["pipes"][1] == {"id": "2", "from": "CB-1", "to": "MH-1", "diameter_in": 18}


def test_a_line_below_must_be_in_the_table():
    assert "is line 7, which must be on one row" in refusal(HYDRAFLOW.replace("j,1", "j,7"))[0]
