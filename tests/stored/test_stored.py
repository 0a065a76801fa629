"""What earlier versions stored must still open. See make.py."""

import json
from pathlib import Path

import pytest

from tests.stack import Installation
from tests.stored.make import read_everything

VERSIONS = sorted(path.stem for path in Path(__file__).parent.glob("*.zip"))


def test_there_is_a_fixture():
    assert VERSIONS


@pytest.mark.processes
@pytest.mark.parametrize("version", VERSIONS)
def test_it_migrates_and_every_submittal_letter_and_file_opens_unchanged(version, tmp_path):
    kept = json.loads(Path(__file__).with_name(f"{version}.json").read_text())
    with Installation(tmp_path, OUTFALL_SECRET_KEY="fixture") as site:
        # This rebuilds the tables as that version had them, fills them, and migrates them to today's.
        site.run("restore", Path(__file__).with_name(f"{version}.zip"))
        found = read_everything(site)
    assert {address: found.get(address) for address in kept} == kept
