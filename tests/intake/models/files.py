"""Small files of each format, written for these tests, and access to the public samples."""

from pathlib import Path

import pytest

from calcs import DesignError
from intake import read_files

SAMPLES = Path(__file__).parents[4] / "shared/samples"
FT_PER_M = 1 / 0.3048


class Read:
    def __init__(self, *contents):
        files = [(f"file{n}", c if isinstance(c, bytes) else c.encode()) for n, c in enumerate(contents, 1)]
        imported = read_files(files)
        self.design, self.notes = imported.design, "\n".join(imported.notes)
        self._elements = {element.id: element for element in self.design.elements()}

    def __getitem__(self, name):
        return self._elements[name]

    @property
    def conduits(self):
        return [*self.design.pipes, *self.design.culverts, *self.design.channels]

    def affected(self, kind=None):
        return {name for e in self.design.unmodelled if kind in (None, e.kind) for name in e.affects}


def refusal(content):
    with pytest.raises(DesignError) as caught:
        Read(content)
    return str(caught.value)


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def sample(name):
    if not SAMPLES.is_dir():
        pytest.skip("the public samples in ../shared are absent")
    return (SAMPLES / name).read_bytes()


SWMM = """[TITLE]
Test site, 10-year storm
[OPTIONS]
FLOW_UNITS CFS
[SUBCATCHMENTS]
A1 gauge J1 2.5 40 300 2 0
[JUNCTIONS]
J1 100 6
J2 98 6
[OUTFALLS]
Out 90 FIXED 91.5
[STORAGE]
Pond 92 6 0 TABULAR Area 0 0
[CONDUITS]
P1 J1 J2 150 0.013 0 0.5
P2 J2 Pond 200 0.013 0 1
[ORIFICES]
Low Pond Out SIDE 0 0.62
[WEIRS]
High Pond Out TRANSVERSE 4 3.33 NO 2
[XSECTIONS]
P1 CIRCULAR 1.5 0 0 0 1
P2 CIRCULAR 2 0 0 0 1
Low CIRCULAR 0.5 0 0 0
High RECT_OPEN 2 5 0 0
[CURVES]
Area Storage 0 1000
Area 6 4000
"""

REPORT = """
  EPA STORM WATER MANAGEMENT MODEL - VERSION 5.2 (Build 5.2.4)
  Flow Units ............... CFS
  ******************
  Node Depth Summary
  ******************
  ---------------------------------------------------------------------------------
  Node                 Type         Feet     Feet     Feet  days hr:min        Feet
  ---------------------------------------------------------------------------------
  J1                   JUNCTION     0.10     0.85   100.85     0  00:35        0.84
  Pond                 STORAGE      1.00     3.20    95.20     0  01:10        3.20
  *****************
  Link Flow Summary
  *****************
  -----------------------------------------------------------------------------
  Link                 Type          CFS  days hr:min    ft/sec    Flow   Depth
  -----------------------------------------------------------------------------
  P1                   CONDUIT      6.10     0  00:35      5.90    0.58    0.55
  Low                  ORIFICE      1.68     0  01:10                      1.00
"""

LANDXML = """<?xml version="1.0"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">
<Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>
<PipeNetworks><PipeNetwork name="Storm" pipeNetType="storm"><Structs>
<Struct name="A" elevRim="106"><Center>0 0</Center><Invert elev="100" refPipe="P1"/></Struct>
<Struct name="B" elevRim="105"><Center>30 40</Center>
<Invert elev="99.5" refPipe="P1"/><Invert elev="99.4" refPipe="P2"/></Struct>
<Struct name="C" desc="Flared End Section"><Center>30 140</Center><Invert elev="98" refPipe="P2"/></Struct>
</Structs><Pipes>
<Pipe name="P1" refStart="A" refEnd="B"><CircPipe diameter="15" material="HDPE"/></Pipe>
<Pipe name="P2" refStart="B" refEnd="C" length="100"><CircPipe diameter="18"/></Pipe>
</Pipes></PipeNetwork></PipeNetworks>
</LandXML>
"""

STM = """"Storm Sewers for AutoCAD Civil 3D 2015"
"SI Units? ",#FALSE#
"Total No. Lines = ",1
"Starting HGL = ",101.2
"Return Period Index = ",25
"Accumulate Known Qs = ",#TRUE#
"Line No. = ",1
"Line ID = ","P1"
"Downstream Line No. = ",0
"X,Y Coord Dn = ",10,20
"X,Y Coord Up = ",10,120
"Known Q = ",0
"Drainage Area = ",1.2
"Runoff Coeff. = ",0.6
"Inlet Time = ",10
"Line Length = ",100
"Invert Elev Dn = ",100
"Invert Elev Up = ",101
"Rise = ",1.5
"Span = ",1.5
"No. Barrels = ",1
"N-Value = ",0.013
"Line Type = ","Cir"
"Ground / Rim Elev Up = ",106
"Junction Type = ",0
"HGL Junct = ",102.31
"Inlet ID = ","MH1"
"Gutter N-Value = ",0.016
"---------------------------------------"
"IDF Curves"
"FHA"
0,0,0,0,0,100,0,0
0,0,0,0,0,15,0,0
0,0,0,0,0,0.8,0,0
"End of file"
"""

HY8 = """HY8PROJECTFILE80
UNITS 0
NUMCROSSINGS 1
STARTCROSSING "Main Street"
DISCHARGERANGE 10 40 90
DISCHARGEMETHOD 2
DISCHARGEXYRECURRENCE_Y 0
DISCHARGEXYRECURRENCE_NAME "10 year"
DISCHARGEXYRECURRENCE_Y 60
DISCHARGEXYRECURRENCE_NAME "25 year"
TAILWATERTYPE 6
CHANNELGEOMETRY 10 2 0.002 0.03 99
TWRATINGCURVE 100.5 0 0 0
ROADWIDTH 30
SURFACE 1
ROADWAYSECDATA 0 108
ROADWAYPOINT 120 108
NUMCULVERTS 1
STARTCULVERT "Culvert 1"
CULVERTSHAPE 1
CULVERTMATERIAL 2
INLETTYPE 1
INLETEDGETYPE71 1
BARRELDATA 3 3 0.024 0
EMBEDDEPTH 0
NUMBEROFBARRELS 2
INVERTDATA -30 100 30 99
ENDCULVERT "Culvert 1"
ENDCROSSING "Main Street"
ENDPROJECTFILE
"""

HYDROCAD = """[HydroCAD]
FileUnits=English
RunoffMethod=SCS TR-20
UH=SCS
[EVENT]
RainEvent=10-Year
StormType=Type III 24-hr
StormDepth=0.4
[NODE]
Number=1S
Type=Subcat
Outflow=1P
[AREA]
Area=87120
CN=80
Desc=Lawn, HSG C
[TC]
Method=Direct
Tc=900
[NODE]
Number=1P
Type=Pond
Outflow=1L
[STAGE]
Elev=10
Area=5000
[STAGE]
Elev=16
Area=9000
[DEVICE]
Type=Orifice
Routing=Primary
Invert=10
Diam=0.5
C=0.6
[NODE]
Number=1L
Type=Link
"""

HMS = """Basin: Site
     Unit System: English
End:

Subbasin: North
     Description: Lots 1: 12
     Area: 0.25
     Downstream: Swale
     Canopy: None
     LossRate: SCS
     Percent Impervious Area: 0.0
     Curve Number: 78
     Transform: SCS
     Lag: 18
     Unitgraph Type: PRF300
     Baseflow: None
End:

Reach: Swale
     Downstream: Outlet
     Route: Lag
     Lag: 7
End:

Sink: Outlet
End:
"""

ATLAS = """Point precipitation frequency estimates (inches)
NOAA Atlas 14 Volume 9 Version 2

PRECIPITATION FREQUENCY ESTIMATES
by duration for ARI (years):, 2,10
5-min:, 0.5,0.7
60-min:, 1.8,2.6
24-hr:, 4.0,6.0
"""
