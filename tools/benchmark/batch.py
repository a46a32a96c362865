"""The rows that run the command line."""

import json
import os
import re
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from ..project import CORPUS, SCRATCH, expected, unpacked
from .bench import Bench, Result, WrongAnswer, ratio
from .process import Run

COPIES = 10
GALEN_EL = CORPUS / "wild" / "galen-el.axioms.ofn"


def ratios(bench: Bench, ontologies: list[Path], ours: Callable[[Path], Run]) -> dict[str, float]:
    """Our time over Konclude's. A file with rules is only checked: Konclude cannot read it."""
    found = {}
    for ontology in ontologies:
        run = ours(ontology)
        line = f"  {ontology.stem:26}{run.seconds:8.3f} s{run.megabytes:6.0f} MB"
        if b"DLSafeRule(" not in unpacked(ontology).read_bytes():
            peer = bench.konclude(ontology)
            found[ontology.stem] = run.seconds / peer.seconds
            line += f"   Konclude{peer.seconds:8.3f} s{peer.megabytes:6.0f} MB"
        print(line, file=sys.stderr)
    return found


def cold(bench: Bench) -> Iterator[Result]:
    if found := ratios(bench, bench.ontologies(bench.folder), bench.check):
        yield ratio(
            f"cold check, geometric mean of {len(found)}",
            statistics.geometric_mean(found.values()),
            10,
        )
        worst = max(found, key=found.__getitem__)
        yield ratio(f"cold check, worst file ({worst})", found[worst], 2)


def galen_el(bench: Bench) -> Iterator[Result]:
    if bench.wants("galen-el"):
        ours, peer = bench.check(GALEN_EL), bench.konclude(GALEN_EL)
        # Without its warnings, the search for unstated equivalences was cut short.
        if ours.status != 0 or not json.loads(ours.output)["diagnostics"]:
            raise WrongAnswer("check of galen-el differs from the expected answer")
        what = f"cold check of galen-el ({ours.seconds:.2f} s)"
        yield ratio(what, ours.seconds / peer.seconds, 5)


def large(bench: Bench) -> Iterator[Result]:
    for name in filter(bench.wants, ("go", "chebi")):
        ontology = bench.folder / f"{name}.ofn"
        ours, peer = bench.check(ontology), bench.konclude(ontology)
        yield ratio(
            f"cold check of {name}, time ({ours.seconds:.2f} s)", ours.seconds / peer.seconds, 4
        )
        yield ratio(
            f"cold check of {name}, memory ({ours.megabytes:.0f} MB)",
            ours.megabytes / peer.megabytes,
            3,
        )


def classify(bench: Bench) -> Iterator[Result]:
    def ours(ontology: Path) -> Run:
        run = bench.median(bench.binary, "classify", unpacked(ontology), "--format", "tsv")
        if run.status != 0 or run.output.splitlines() != expected(ontology, ".taxonomy"):
            raise WrongAnswer(f"classify of {ontology.name} differs from its taxonomy")
        return run

    consistent = [
        path for path in bench.ontologies(bench.folder) if expected(path, ".taxonomy") is not None
    ]
    if found := ratios(bench, consistent, ours):
        yield ratio(
            f"classify, geometric mean of {len(found)}",
            statistics.geometric_mean(found.values()),
            2,
        )


def write_copies(go: Path, path: Path) -> None:
    """Ten copies of go, each with classes and labels of its own, over the same properties."""
    text = unpacked(go).read_text(encoding="utf-8")
    start = text.index("\nDeclaration(")
    with path.open("w", encoding="utf-8") as file:
        file.write(text[:start])
        for copy in range(COPIES):
            axioms = re.sub(r"GO([_:])(?=\d)", rf"G{copy}\1", text[start : text.rindex(")")])
            file.write(re.sub(r'rdfs:label \S*G\d_\S+ "', rf"\g<0>{copy} ", axioms))
        file.write(")\n")
        # Else the system writes it out during the timed runs.
        file.flush()
        os.fsync(file.fileno())
    path.with_suffix(".unsat").touch()


def growth(bench: Bench, small: Path, big: Path) -> dict[str, float]:
    """The two files take turns, since a machine's speed drifts by more than the target's margin."""
    seconds, megabytes = [], []
    for _ in range(bench.runs):
        # A run right after a big one can be slow, which would flatter the ratio.
        bench.check_once(small)
        before, after = bench.check_once(small), bench.check_once(big)
        seconds.append(after.seconds / before.seconds)
        megabytes.append(after.megabytes / before.megabytes)
    return {"time": statistics.median(seconds), "memory": statistics.median(megabytes)}


def scale(bench: Bench) -> Iterator[Result]:
    go = bench.folder / "go.ofn"
    SCRATCH.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        path = Path(folder) / "ten-times-go.ofn"
        write_copies(go, path)
        factors = growth(bench, go, path)
    for measure, factor in factors.items():
        what = f"ten times go, {measure}"
        yield Result(what, f"{factor:.1f} times go's", "≤ 12 times", factor <= 12)
