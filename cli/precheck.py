"""`outfall precheck`: check a design against a pack, with no database."""

import argparse
import sys
from pathlib import Path

import criteria
import intake
from calcs import DesignError
from cli.report_text import print_report
from cli.terminal import Terminal, refuse


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="outfall precheck",
        description="Recompute a drainage design and check it against a city's manual.",
        epilog="Exit status: 0 if nothing fails, 1 if something does, 2 if the input cannot be read.",
    )
    parser.add_argument("files", nargs="+", metavar="FILE", type=Path, help="the files that hold the design")
    parser.add_argument(
        "--criteria",
        required=True,
        metavar="PACK",
        help=f"a folder, an exported file, or one of {', '.join(criteria.pack_ids())}",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument("--strict", action="store_true", help="exit with 1 unless the verdict is ready")
    parser.add_argument("--all", action="store_true", help="list every finding, passes included")
    parser.add_argument("--no-fixes", action="store_true", help="skip the search for fixes")
    return parser


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    try:
        pack = criteria.load_pack(options.criteria)
    except criteria.PackError as error:
        return refuse("The criteria cannot be used.", error)
    try:
        imported = intake.read_files([(path.name, path.read_bytes()) for path in options.files])
        for note in imported.notes:
            Terminal(sys.stderr).line(str(note), lead="Note: ", lead_style="dim")
        report = criteria.check(imported.design, pack)
    except OSError as error:
        return refuse("The design cannot be read.", f"{error.filename}: {error.strerror}")
    except DesignError as error:
        return refuse("The design cannot be read.", error)
    if not options.no_fixes:
        criteria.suggest_fixes(report)
    if options.format == "json":
        terminal = Terminal()
        for piece in report.json_pieces():
            terminal.write(piece, end="")
        terminal.write("")
    else:
        title = imported.design.project.name or options.files[0].name
        print_report(report, title, Terminal(), everything=options.all)
    return int(report.verdict != "ready" if options.strict else report.verdict == "fail")
