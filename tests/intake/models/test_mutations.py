"""Damaged files end in a design or in a refusal that names a line, and the design can be analysed."""

import random
import re

import pytest

from calcs import Basis, DesignError, analyse, parse_design
from intake.formats import atlas14, hms, hy8, hydrocad, landxml, stm, swmm
from intake.reader import Source
from tests.intake.models import files

WORDS = ("", "0", "-1", "1e308", "-1e308", "1e-320", "1e999", "nan", "2.5", "99999", "x", "*", '"', "project",
         "\x00", "é" * 300, "9" * 400, "[", "1,5", "٣")  # fmt: skip
SWMM_MORE = """[OUTLETS]
Rated Pond Out 0.5 FUNCTIONAL/DEPTH 2 0.5
[STORAGE]
Cone 80 5 0 CONICAL 20 10 3 0 0
[CONDUITS]
Ditch Cone J1 300 0.03 0 0
Box Cone J2 40 0.012 0 0
[XSECTIONS]
Ditch IRREGULAR T
Box RECT_CLOSED 2 3 0 0 2 9
[TRANSECTS]
NC 0.06 0.07 0.035
X1 T 4 10 20 0 0 0 0 0
GR 14 0 10 10 10.5 20 15 30
[LOSSES]
P1 0.5 1 0 NO
[INFLOWS]
J2 FLOW Q FLOW 1 1 0
[TIMESERIES]
Q 01/01/2020 0:00 0 1:00 5
[COORDINATES]
J1 0 0
J2 150 0
"""
CASES = {
    "swmm": (swmm, files.SWMM + SWMM_MORE, None),
    "swmm report": (swmm, files.REPORT, files.SWMM),
    "landxml": (landxml, files.LANDXML, None),
    "stm": (stm, files.STM, None),
    "hy8": (hy8, files.changed(files.HY8, "TYPE 6", "TYPE 2"), None),
    "hydrocad": (hydrocad, files.HYDROCAD, None),
    "hms": (hms, files.HMS, None),
    "atlas14": (atlas14, files.ATLAS, None),
}


def mutated(text, chance):
    for _ in range(chance.randint(1, 3)):
        lines, way = text.split("\n"), chance.random()
        at = chance.randrange(len(lines))
        words = list(re.finditer(r"[\w.]+", text))
        if way < 0.6 and words:
            word = chance.choice(words)
            new = chance.choice(WORDS) if way < 0.45 else chance.choice(words)[0]
            text = text[: word.start()] + new + text[word.end() :]
        elif way < 0.75:
            text = "\n".join(lines[:at] + lines[at + 1 :])
        elif way < 0.92:
            text = "\n".join([*lines[:at], chance.choice(lines), *lines[at:]])
        else:
            text = text[: chance.randint(0, len(text))]
    return text


def outcome(reader, text, model=None):
    sources = [Source("file", each.encode()) for each in (model, text) if each is not None]
    if not reader.recognises(sources[0]):
        return "another format"
    try:
        reading = reader.read(sources[0], sources[1:])
    except DesignError as error:
        wheres = [problem.where for problem in error.problems]
    else:
        analyse(parse_design(reading.data), Basis())
        return "read"
    assert all(re.fullmatch(r"file, line \d+", where) for where in wheres)
    return "refused"


@pytest.mark.parametrize("name", CASES)
def test_damaged_files(name):
    module, text, model = CASES[name]
    chance = random.Random(name)
    outcomes = {outcome(module.READER, mutated(text, chance), model) for _ in range(200)}
    assert outcomes >= ({"read"} if model else {"read", "refused"})
