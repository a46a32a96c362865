"""Measures owl-lsp beside Konclude and prints a table. Exits 1 if a target is missed."""

import argparse
import shutil
import sys
from pathlib import Path

from ..project import CORPUS, release_binary
from . import (
    assertions,
    batch,
    editing,
    editing_kinds,
    editing_syntaxes,
    hard,
    review,
    syntaxes,
    threads,
)
from .bench import Bench, Result, WrongAnswer

ROWS = {
    "cold": batch.cold,
    "large": batch.large,
    "galen-el": batch.galen_el,
    "threads": threads.threads,
    "classify": batch.classify,
    "diff": review.diff,
    "million": assertions.check_million,
    "realize": assertions.realize_million,
    "realize-family": assertions.realize_family,
    "edit-assertions": assertions.edit_assertions,
    "syntaxes": syntaxes.syntaxes,
    "edit-go": editing.edit_go,
    "edit-kinds": editing_kinds.edit_kinds,
    "edit-others": editing.edit_others,
    "edit-syntaxes": editing_syntaxes.edit_syntaxes,
    "inert": editing.inert,
    "busy": editing.busy,
    "mass": editing.mass,
    "scale": batch.scale,
    "soak": editing.soak,
    "counting": hard.counting,
    "lwb-k": hard.lwb_k,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tools.benchmark", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROW", help=f"{', '.join(ROWS)} (default: all)")
    add("--folder", type=Path, default=CORPUS / "real", help="ontologies without imports")
    add("--only", nargs="+", default=[], metavar="NAME", help="in rows over many files, just these")
    add("--runs", type=int, default=3, help="runs of each command, of which the median counts")
    add("--samples", type=int, default=200, help="edits or requests for each latency")
    add("--binary", type=Path, help="the owl-lsp to run (default: a fresh release build)")
    arguments = parser.parse_args()
    for row in set(arguments.rows) - set(ROWS):
        parser.error(f"there is no row {row}")
    if min(arguments.runs, arguments.samples) < 1:
        parser.error("--runs and --samples must be at least 1")
    if not arguments.folder.is_dir():
        parser.error(f"{arguments.folder} is missing. Give --folder or set OWL_LSP_CORPUS")
    if not shutil.which("Konclude"):
        parser.error("Konclude is not on the PATH. Debian's package is konclude")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    binary = (arguments.binary or release_binary()).resolve()
    bench = Bench(binary, arguments.folder, arguments.runs, arguments.samples, arguments.only)
    results = []
    for row in arguments.rows or ROWS:
        print(row, file=sys.stderr)
        try:
            for result in ROWS[row](bench):
                print(f"  {result.what}: {result.measured}", file=sys.stderr)
                results.append(result)
        except (WrongAnswer, OSError) as fault:
            print(f"  {fault}", file=sys.stderr)
            results.append(Result(row, str(fault), "right answers", False))
    print("| what | measured | target | met |\n|---|---|---|---|")
    for result in results:
        cells = (result.what, result.measured, result.target, "yes" if result.met else "no")
        print(f"| {' | '.join(cells)} |")
    return 0 if all(result.met for result in results) else 1


if __name__ == "__main__":
    raise SystemExit(main())
