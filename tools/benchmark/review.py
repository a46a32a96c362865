"""The row that reviews a small change to go."""

import json
import shutil
import statistics
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..project import SCRATCH, expected, unpacked
from .bench import Bench, Result, WrongAnswer

# A new label, and a class that moves and takes the classes that are defined by it along.
CHANGES = {
    'obo:GO_0005739 "mitochondrion"': 'obo:GO_0005739 "mitochondrium"',
    "SubClassOf(obo:GO_0006915 obo:GO_0012501)": "SubClassOf(obo:GO_0006915 obo:GO_0006412)",
}


def unentailed(own: list[str], other: list[str]) -> set[str]:
    """The links among the lines of one taxonomy that are no path in the other."""
    parents = defaultdict(list)
    for line in other:
        child, parent = line.split("\t")
        parents[child].append(parent)
    found = set()
    for line in set(own) - set(other):
        child, parent = line.split("\t")
        above: set[str] = set()
        pending = [child]
        while pending:
            higher = set(parents[pending.pop()]) - above
            above |= higher
            pending += higher
        if parent not in above:
            found.add(f"SubClassOf(<{child}> <{parent}>)")
    return found


def commit_and_change(go: Path, folder: Path) -> Path:
    path = Path(shutil.copyfile(unpacked(go), folder / go.name))
    git = ["git", "-C", str(folder), "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for arguments in (["init", "--quiet"], ["add", go.name], ["commit", "--quiet", "-m", "go"]):
        subprocess.run([*git, *arguments], check=True)
    text = path.read_text(encoding="utf-8")
    for old, new in CHANGES.items():
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return path


def verify(output: str, links: dict[str, set[str]]) -> None:
    answer = json.loads(output or "{}")
    for side, wanted in links.items():
        if (
            not answer.get("complete")
            or len(answer["stated"][side]) != len(CHANGES)
            or {link["text"] for link in answer["inferred"][side]} != wanted
        ):
            raise WrongAnswer("diff of go differs from the comparison of its taxonomies")


def diff(bench: Bench) -> Iterator[Result]:
    go = bench.folder / "go.ofn"
    SCRATCH.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        changed = commit_and_change(go, Path(folder))
        old = expected(go, ".taxonomy") or []
        new = bench.once(bench.binary, "classify", changed, "--format", "tsv").output.splitlines()
        links = {"added": unentailed(new, old), "removed": unentailed(old, new)}
        for what, base in (("diff", unpacked(go)), ("diff --since", "--since=HEAD")):
            factors, seconds = [], []
            # By turns, since a machine's speed drifts.
            for _ in range(bench.runs):
                check = bench.check_once(go)
                run = bench.once(bench.binary, "diff", base, changed, "--format", "json")
                verify(run.output, links)
                factors.append(run.seconds / check.seconds)
                seconds.append(run.seconds)
            factor = statistics.median(factors)
            yield Result(
                f"{what} of a small change to go ({statistics.median(seconds):.2f} s)",
                f"{factor:.1f} times a cold check",
                "≤ 3 times",
                factor <= 3,
            )
