"""What a second thread gains."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from ..project import unpacked
from .assertions import million
from .batch import GALEN_EL
from .bench import Bench, Result, WrongAnswer, verify_check

LEAST_GAIN = 1.5


def gain(bench: Bench, name: str, ontology: Path) -> Result:
    """The two counts take turns, since a machine's speed drifts."""
    command = (bench.binary, "check", unpacked(ontology), "--format", "json", "--threads")
    factors = []
    for _ in range(bench.runs):
        one, two = bench.once(*command, "1"), bench.once(*command, "2")
        verify_check(ontology, one)
        if (one.status, one.output) != (two.status, two.output):
            raise WrongAnswer(f"check of {name} depends on the number of threads")
        factors.append(one.seconds / two.seconds)
    factor = statistics.median(factors)
    what = f"cold check of {name}, two threads against one"
    return Result(what, f"{factor:.2f} times as fast", f"≥ {LEAST_GAIN}", factor >= LEAST_GAIN)


def threads(bench: Bench) -> Iterator[Result]:
    for name, ontology in (("go", bench.folder / "go.ofn"), ("galen-el", GALEN_EL)):
        if bench.wants(name):
            yield gain(bench, name, ontology)
    if bench.wants("million"):
        with million() as ontology:
            yield gain(bench, "a million assertions", ontology)
