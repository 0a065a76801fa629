import argparse
import os
import pkgutil
import platform
import sys
from importlib import import_module
from types import ModuleType

import benchmarks

_VERDICTS = {True: "met", False: "MISSED", None: ""}


def find_benchmarks() -> dict[str, ModuleType]:
    names = [found.name for found in pkgutil.walk_packages(benchmarks.__path__, "benchmarks.")]
    modules = [import_module(name) for name in names if not name.rpartition(".")[2].startswith("_")]
    return {m.__name__.removeprefix("benchmarks."): m for m in modules if hasattr(m, "measure")}


def main() -> int:
    found = find_benchmarks()
    listing = "\n".join(f"  {name}: {(m.__doc__ or '').partition(chr(10))[0]}" for name, m in found.items())
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Prints a Markdown table, and exits with 1 if a target is missed.",
        epilog=f"benchmarks:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", help="run only those whose name holds one of these")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that they run")
    options = parser.parse_args()
    chosen = [m for name, m in found.items() if any(part in name for part in options.names or [""])]
    if not chosen:
        parser.error(f"choose from {', '.join(found)}")

    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()} on {machine}")
    print("\n| Work | Figure | Target | |\n|---|---|---|---|", flush=True)
    missed = False
    for module in chosen:
        for row in module.measure(options.quick):
            met = None if options.quick or row.met is None else bool(row.met)
            print(f"| {row.work} | {row.figure} | {row.target} | {_VERDICTS[met]} |", flush=True)
            missed |= met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
