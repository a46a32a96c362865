"""What all rows share: the two programs, their runs, and the shape of a result."""

import json
import math
import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from ..project import expected, manifest, unpacked
from . import process

LIMIT = 300.0


@dataclass(frozen=True)
class Result:
    what: str
    measured: str
    target: str
    met: bool


class WrongAnswer(Exception):
    """A time counts only with the right answer."""


def percentile_95(samples: list[float]) -> float:
    return sorted(samples)[math.ceil(0.95 * len(samples)) - 1]


def milliseconds(what: str, samples: list[float], most: float) -> Result:
    p95 = percentile_95(samples)
    measured = f"p95 {p95 * 1000:.1f} ms, worst {max(samples) * 1000:.0f} ms of {len(samples)}"
    return Result(what, measured, f"p95 ≤ {most * 1000:.0f} ms", p95 <= most)


def ratio(what: str, value: float, divisor: int) -> Result:
    return Result(what, f"{value:.3f} of Konclude's", f"≤ 1/{divisor}", value <= 1 / divisor)


def is_listed(ontology: Path) -> bool:
    """Whether its folder's manifest has a row for it. That of LUBM lists queries."""
    if not ontology.with_name("manifest.tsv").exists():
        return False
    names = (ontology.name, f"{ontology.name}.gz", ontology.stem)
    return any(next(iter(row.values())) in names for row in manifest(ontology.parent))


def verify_check(ontology: Path, run: process.Run) -> None:
    """Without expected files beside the ontology, any decided and proved answer passes."""
    if run.status not in (0, 1):
        raise WrongAnswer(f"check of {ontology.name} exits {run.status}")
    answer = json.loads(run.output)
    conflicts = ("inconsistent", "unsatisfiable-class")
    errors = [
        d for d in answer["diagnostics"] if d["severity"] == "error" and d["code"] in conflicts
    ]
    if not all(error["proved"] for error in errors):
        raise WrongAnswer(f"{ontology.name} has an error without a proof")
    empty = expected(ontology, ".unsat")
    if empty is not None:
        is_right = answer["verdict"] == "consistent" and answer["complete"]
        is_right = is_right and set(answer["unsatisfiable"]) == set(empty)
    elif is_listed(ontology):
        is_right = answer["verdict"] == "inconsistent"
    else:
        is_right = answer["verdict"] != "unknown"
    if not is_right:
        raise WrongAnswer(f"check of {ontology.name} differs from the expected answer")


@dataclass
class Bench:
    binary: Path
    folder: Path
    runs: int
    samples: int
    only: list[str]
    known: dict[tuple[str | Path, ...], process.Run] = field(default_factory=dict)

    def ontologies(self, folder: Path) -> list[Path]:
        paths = {folder / path.name.removesuffix(".gz") for path in folder.glob("*.ofn*")}
        return sorted(path for path in paths if self.wants(path.stem))

    def wants(self, name: str) -> bool:
        return not self.only or name in self.only

    def once(self, *command: str | Path, limit: float = LIMIT) -> process.Run:
        # A launcher that has read a large output would pass its own peak memory on.
        with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as launcher:
            return launcher.submit(process.run, list(command), limit).result()

    def median(self, *command: str | Path) -> process.Run:
        if command not in self.known:
            runs = sorted(
                (self.once(*command) for _ in range(self.runs)), key=lambda run: run.seconds
            )
            self.known[command] = runs[len(runs) // 2]
        return self.known[command]

    def konclude(self, ontology: Path, task: str = "classification") -> process.Run:
        run = self.median("Konclude", task, "-w", "2", "-i", unpacked(ontology))
        if run.status < 0:
            raise WrongAnswer(f"Konclude did not finish {ontology.name}")
        return run

    def check(self, ontology: Path) -> process.Run:
        return self.verified(self.median, ontology)

    def check_once(self, ontology: Path) -> process.Run:
        return self.verified(self.once, ontology)

    def verified(self, launch: Callable[..., process.Run], ontology: Path) -> process.Run:
        run = launch(self.binary, "check", unpacked(ontology), "--format", "json")
        verify_check(ontology, run)
        return run
