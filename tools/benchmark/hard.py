"""The rows on problems that are small but hard to decide."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from ..project import CORPUS, manifest, unpacked
from .bench import Bench, Result, WrongAnswer, verify_check

W3C_COUNTING = tuple(f"WebOnt-description-logic-{number}" for number in (906, 907, 910))
COUNTING_LIMIT = 10


def counting_problem(
    bench: Bench, name: str, ontology: Path, is_consistent: bool, empty: set[str] | None
) -> Result:
    """`empty` has the unsatisfiable classes, where they are known."""
    what, target = f"counting, {name}", "≤ 1 s, with checked proofs"
    run = bench.median(
        bench.binary, "check", ontology, "--format", "json", "--timeout", str(COUNTING_LIMIT)
    )
    answer = json.loads(run.output) if run.status in (0, 1) else None
    if not answer or not answer["complete"]:
        return Result(what, f"undecided in {COUNTING_LIMIT} s", target, False)
    verdict = "consistent" if is_consistent else "inconsistent"
    if answer["verdict"] != verdict or empty not in (None, set(answer["unsatisfiable"])):
        raise WrongAnswer(f"check of {name} differs from the expected answer")
    if any(diagnostic.get("proved") is False for diagnostic in answer["diagnostics"]):
        raise WrongAnswer(f"{name} has an error without a proof")
    return Result(what, f"{run.seconds:.2f} s", target, run.seconds <= 1)


def counting(bench: Bench) -> Iterator[Result]:
    folder = CORPUS / "hard" / "counting"
    for row in manifest(folder):
        name, empty = row["name"], set(row["unsat"].split()) - {"-"}
        if bench.wants(name):
            is_consistent = row["consistent"] == "true"
            yield counting_problem(bench, name, folder / f"{name}.ofn", is_consistent, empty)
    folder = CORPUS / "w3c-rdf"
    for row in manifest(folder):
        name, is_consistent = row["name"], row["expect"] == "consistent"
        if name in W3C_COUNTING and bench.wants(name):
            yield counting_problem(bench, name, folder / row["premise"], is_consistent, None)


def lwb_k(bench: Bench) -> Iterator[Result]:
    folder = CORPUS / "hard" / "lwb-k"
    rows = [row for row in manifest(folder) if bench.wants(row["name"])]
    if not rows:
        return
    solved = 0
    for row in rows:
        ontology = folder / f"{row['name']}.ofn"
        run = bench.once(
            bench.binary, "check", unpacked(ontology), "--format", "json", "--timeout", "5", limit=5
        )
        if run.status in (0, 1) and json.loads(run.output)["complete"]:
            verify_check(ontology, run)
            solved += 1
        else:
            print(f"  {row['name']} is undecided", file=sys.stderr)
    yield Result(
        "lwb-k at 5 s each", f"{solved} of {len(rows)}, none wrong", "≥ 105 of 108", solved >= 105
    )
