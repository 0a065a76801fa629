"""Damaged design files, workbooks and tables end in a design or a refusal that says something."""

import io
import random
import re
import zipfile

import pytest

import intake
from calcs import DesignError
from tests.intake.tabular import reference, workbook
from tests.intake.test_own_tables import FORMS, SCHEDULE

PIECES = [
    *(bytes([each]) for each in b"\x00\xff\n\"',;:[]{}&*!#%<>-.0"),
    *b"null true [] {} 1e999 -1 NaN 1,234 3:0 \\ud800 Total *a id stated pipes (m) 0/0 9e9".split(),
    b"9" * 400,
]
TOKEN = re.compile(rb"[\w.]+")


def mutated(content, chance):
    for _ in range(chance.choice([1, 1, 2, 5])):
        start = chance.randrange(len(content) + 1)
        end = min(len(content), start + chance.choice([0, 1, 3, 40]))
        if chance.random() < 0.6 and (token := TOKEN.search(content, start)):
            start, end = token.span()
        other = chance.randrange(len(content) + 1)
        piece = chance.choice(
            [b"", chance.choice(PIECES), chance.choice(PIECES), content[other : other + 30]]
        )
        content = content[:start] + piece + content[end:]
    return content


def mutated_workbook(content, chance):
    if chance.random() < 0.15:
        return mutated(content, chance)
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        names = [name for name in old.namelist() if name.startswith("xl/") and "theme" not in name]
        chosen = chance.choice(names)
        for name in names:
            part = old.read(name)
            if name == chosen and chance.random() < 0.3:
                part = mutated(part, chance)
            elif name == chosen or "sharedStrings" in name:
                # Damage to the values alone gets past the XML parser.
                part = re.sub(rb"(?<=>)[^<]+", lambda found: _value(found[0], chance), part)
            new.writestr(name, part)
    return stream.getvalue()


def _value(text, chance):
    return re.sub(rb"[<&\x00\xff]", b"", mutated(text, chance)) if chance.random() < 0.04 else text


def clean_file(kind):
    if kind == "csv":
        return FORMS["titles, blanks and totals"].encode()
    if kind == "own workbook":
        return workbook(SCHEDULE)
    return intake.write_design(reference("mill-creek" if kind == ".yaml" else "ridge-commons"), kind)[0]


def try_mutations(kind, seeds):
    clean = clean_file(kind)
    mutate = mutated_workbook if clean.startswith(b"PK") else mutated
    outcomes = set()
    for seed in seeds:
        content = mutate(clean, random.Random(seed))
        try:
            intake.read_files([("site", content), ("other", clean)][: 1 + (seed % 4 == 0)])
            outcomes.add("read")
        except DesignError as error:
            problems = error.problems
            outcomes.add(
                "refused" if problems and all(each.where and each.reason for each in problems) else seed
            )
    return outcomes


@pytest.mark.parametrize(
    ("kind", "count"), [(".json", 300), (".yaml", 300), ("csv", 150), ("own workbook", 100), (".xlsx", 12)]
)
def test_a_damaged_file_is_read_or_clearly_refused(kind, count):
    assert try_mutations(kind, range(count)) == {"read", "refused"}
