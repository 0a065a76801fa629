"""`outfall calculations`: write a design's calculation package, with no database."""

import argparse
import sys
from pathlib import Path

import criteria
import intake
from calcs import DesignError
from cli.terminal import Terminal, refuse
from explain.package import package


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="outfall calculations",
        description="Recompute a drainage design, and write its sheets, pictures and workings as a PDF.",
        epilog="Exit status: 0 once it is written, whatever the findings; 2 if it cannot be.",
    )
    parser.add_argument("files", nargs="+", metavar="FILE", type=Path, help="the files that hold the design")
    packs = ", ".join(criteria.pack_ids())
    parser.add_argument("--criteria", required=True, metavar="PACK", help=f"a folder, or one of {packs}")
    parser.add_argument("-o", "--output", required=True, metavar="OUT.pdf", type=Path)
    return parser


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    if options.output.suffix.lower() != ".pdf":
        return refuse("The package cannot be written.", f"{options.output}: its name must end in .pdf")
    try:
        pack = criteria.load_pack(options.criteria)
        imported = intake.read_files([(path.name, path.read_bytes()) for path in options.files])
    except criteria.PackError as error:
        return refuse("The criteria cannot be used.", error)
    except OSError as error:
        return refuse("The design cannot be read.", f"{error.filename}: {error.strerror}")
    except DesignError as error:
        return refuse("The design cannot be read.", error)
    for note in imported.notes:
        Terminal(sys.stderr).line(str(note), lead="Note: ", lead_style="dim")
    design = imported.design
    report = criteria.check(design, pack).as_dict()
    try:
        options.output.write_bytes(
            package(design, pack, report, design.project.name or options.files[0].name)
        )
    except OSError as error:
        return refuse("The package cannot be written.", f"{error.filename}: {error.strerror}")
    return 0
