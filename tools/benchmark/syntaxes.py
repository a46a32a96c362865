"""The row that checks one ontology in each syntax."""

import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..compare.hermit import install
from ..project import CORPUS, SCRATCH, unpacked
from ..syntaxes.owl_api import SYNTAXES, OwlApi
from .bench import Bench, Result, WrongAnswer, verify_check
from .process import Run

MOST_TIMES = 1.5

# These runs are short, so each figure rests on more of them.
PAIRS_FOR_EACH_RUN = 3


def forms(ontology: Path, wanted: Sequence[str] = SYNTAXES) -> dict[str, Path]:
    """By syntax: the corpus's own file beside the ontology, or else what the OWL API writes."""
    folder = SCRATCH / "forms"
    folder.mkdir(parents=True, exist_ok=True)
    found = {}
    for syntax in wanted:
        listed = unpacked(ontology.with_suffix(f".{syntax}"))
        found[syntax] = listed if listed.exists() else folder / listed.name
    if missing := [path for path in found.values() if not path.exists()]:
        write_forms(unpacked(ontology), missing)
    return found


def write_forms(ontology: Path, targets: list[Path]) -> None:
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        owl_api = OwlApi(install(), Path(folder))
        try:
            for target in targets:
                partial = Path(folder) / target.name
                if not owl_api.convert(ontology, partial, target.suffix[1:]):
                    raise WrongAnswer(f"the OWL API cannot write {target.name}")
                partial.replace(target)
        finally:
            owl_api.close()


def compare(bench: Bench, ontology: Path, form: Path) -> Result:
    """The two files take turns, since a machine's speed drifts."""

    def check_form() -> Run:
        run = bench.once(bench.binary, "check", form, "--format", "json")
        verify_check(ontology, run)
        return run

    count = bench.runs * PAIRS_FOR_EACH_RUN
    pairs = [(check_form(), bench.check_once(ontology)) for _ in range(count)]
    time = statistics.median(ours.seconds / functional.seconds for ours, functional in pairs)
    memory = statistics.median(ours.megabytes / functional.megabytes for ours, functional in pairs)
    return Result(
        f"check of {form.name} ({form.stat().st_size / 1e6:.0f} MB), against its functional form",
        f"{time:.2f} times the time, {memory:.2f} times the memory",
        f"≤ {MOST_TIMES} times",
        max(time, memory) <= MOST_TIMES,
    )


def syntaxes(bench: Bench) -> Iterator[Result]:
    lubm = CORPUS / "lubm" / "lubm1.ofn"
    if bench.only:
        ontologies = bench.ontologies(bench.folder) + bench.ontologies(lubm.parent)
    else:
        ontologies = [bench.folder / "envo.ofn", lubm]
    for ontology in ontologies:
        for form in forms(ontology).values():
            yield compare(bench, ontology, form)
