"""Small helpers for the tests of design files, workbooks and tables."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

import intake
from calcs import DesignError, parse_design

ROOT = Path(__file__).parents[2]
REFERENCE_DESIGNS = ["cedar-ridge", "mill-creek", "ridge-commons"]


def reference(name):
    return parse_design(json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_text()))


def sample(name):
    path = ROOT.parent / "shared" / "samples" / name
    if not path.exists():
        pytest.skip("The public samples are not beside the project, in ../shared/samples.")
    return path


def imported(*contents, name="site"):
    names = [name] if len(contents) == 1 else [f"file{n}" for n in range(1, len(contents) + 1)]
    encoded = [each if isinstance(each, bytes) else _text(each).encode() for each in contents]
    return intake.read_files(list(zip(names, encoded, strict=True)))


def _text(content):
    return content if isinstance(content, str) else json.dumps(content)


def read(*contents, **options):
    return imported(*contents, **options).design.as_dict()


def refusal(*contents, **options):
    with pytest.raises(DesignError) as caught:
        imported(*contents, **options)
    return [str(problem) for problem in caught.value.problems]


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def workbook(rows, title="Sheet1", **formats):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    for cell, number_format in formats.items():
        book.active[cell].number_format = number_format
    return saved(book)
