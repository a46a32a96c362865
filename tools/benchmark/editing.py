"""The rows that drive the server. Every edit rewrites one line, and is then undone."""

import random
import re
import sys
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..project import CORPUS, expected, manifest, unpacked
from .bench import Bench, Result, WrongAnswer, milliseconds, percentile_95
from .client import Client, Message

NAME = r"(<[^>\s]*>|[\w-]*:[^\s()]+)"
SUBCLASS = re.compile(rf"SubClassOf\((?!owl:){NAME} (?!owl:){NAME}\)")
KEYSTROKE = 0.020
MANY_CLASSES = 10_000
MANY_EDITS = 10_000
ADDED_LINES = 100
# The reasoner starts afresh whenever another axiom puts the top property to use.
FRESH_START = "ObjectPropertyDomain(owl:topObjectProperty <urn:example:{}>)"


def subclass_lines(client: Client) -> list[tuple[int, str, str]]:
    matches = enumerate(map(SUBCLASS.fullmatch, client.lines))
    found = [(line, match[1], match[2]) for line, match in matches if match]
    if not found:
        raise WrongAnswer(f"{client.document['uri']} has no plain SubClassOf line to edit")
    return found


def edit_pairs(client: Client) -> Iterator[tuple[str, float]]:
    """Endless edits, each followed by its undoing, with their kinds and times."""
    dice, stated = random.Random(0), subclass_lines(client)
    before = client.verdict(), len(client.errors())
    while True:
        for kind, undoing in (
            ("add", "remove"),
            ("remove", "add"),
            ("change", "change"),
            ("conflict", "mend"),
        ):
            line, sub, sup = dice.choice(stated)
            old, other = client.lines[line], dice.choice(stated)[2]
            new = {
                "add": f"{old} SubClassOf({sub} {other})",
                "remove": "",
                "change": f"SubClassOf({sub} {other})",
                "conflict": f"{old} DisjointClasses({sub} {sup})",
            }[kind]
            yield kind, client.timed_edit(line, new)
            is_lost = client.verdict() == "unknown" != before[0]
            if is_lost or (kind == "conflict" and not client.errors()):
                raise WrongAnswer(f"the verdict is {client.verdict()} after writing {new}")
            yield undoing, client.timed_edit(line, old)
            if (client.verdict(), len(client.errors())) != before:
                raise WrongAnswer(f"undoing {new} does not restore the first answer")


def edit_times(
    bench: Bench, name: str, file: Path, most: float, added: Sequence[str] = ()
) -> Result:
    times = defaultdict(list)
    with Client(bench.binary, file, added) as client:
        for _, (kind, seconds) in zip(range(bench.samples), edit_pairs(client), strict=False):
            times[kind].append(seconds)
    kinds = ", ".join(f"{kind} {percentile_95(times[kind]) * 1000:.1f}" for kind in times)
    print(f"  {name}, p95 in ms: {kinds}", file=sys.stderr)
    return milliseconds(
        f"edit to verdict, {name}", [t for kind in times.values() for t in kind], most
    )


def edit_go(bench: Bench) -> Iterator[Result]:
    go = bench.folder / "go.ofn"
    yield edit_times(bench, "go", unpacked(go), bench.konclude(go).seconds / 300)


def edit_others(bench: Bench) -> Iterator[Result]:
    for name in filter(bench.wants, ("pizza", "wine", "sio", "obi", "envo")):
        ontology = bench.folder / f"{name}.ofn"
        yield edit_times(
            bench, name, unpacked(ontology), max(bench.konclude(ontology).seconds / 20, KEYSTROKE)
        )
    # Konclude would fetch a project's imports, so its time is the one that the corpus lists.
    for row in manifest(CORPUS / "projects"):
        if bench.wants(row["name"]):
            most = max(float(row["konclude_seconds"]) / 20, KEYSTROKE)
            # Some entry files hold no class axioms, so each gets a sample of its own hierarchy.
            links = expected(CORPUS / "projects" / row["name"], ".taxonomy") or []
            added = [
                "SubClassOf(<{}> <{}>)".format(*link.split("\t"))
                for link in random.Random(0).choices(links, k=ADDED_LINES)
            ]
            entry = CORPUS / "projects" / row["entry"]
            yield edit_times(bench, f"project {row['name']}", entry, most, sorted(set(added)))


def inert(bench: Bench) -> Iterator[Result]:
    with Client(bench.binary, unpacked(bench.folder / "go.ofn")) as client:
        client.verdict()
        checks, times = client.checks, []
        for number, (line, sub, sup) in enumerate(
            random.Random(0).choices(subclass_lines(client), k=bench.samples)
        ):
            texts = (
                f'SubClassOf(Annotation(rdfs:comment "{number}") {sub} {sup})',
                f"SubClassOf({sub} {sup}) # {number}",
                f"SubClassOf( {sub}  {sup} )",
            )
            times.append(client.timed_edit(line, texts[number % 3]))
        checks = client.checks - checks
    measured = f"{checks} checks in {len(times)} edits, p95 {percentile_95(times) * 1000:.1f} ms"
    yield Result("annotation, comment and space edits, go", measured, "no check", checks == 0)


def busy(bench: Bench) -> Iterator[Result]:
    """A sample counts if it ends before the verdict."""
    times = defaultdict(list)
    with Client(bench.binary, unpacked(bench.folder / "chebi.ofn")) as client:
        client.verdict()
        (first, _, _), *stated = subclass_lines(client)
        kept, dice = client.lines[first], random.Random(0)
        for number in range(bench.samples):
            kind = ("hover", "completion", "inlayHint", "half-typed axiom")[number % 4]
            client.replace(first, f"{kept} {FRESH_START.format(number)}")
            client.wait(lambda: client.status.get("version") == client.version)
            line, sub, _ = dice.choice(stated)
            old, start = client.lines[line], time.perf_counter()
            if kind == "half-typed axiom":
                client.replace(line, f"SubClassOf({sub} ")
                client.wait(lambda: any(error["code"] == "syntax" for error in client.errors()))
            else:
                at = {"line": line, "character": len(f"SubClassOf({sub}") - 2}
                screen = {
                    "start": {"line": line, "character": 0},
                    "end": {"line": line + 50, "character": 0},
                }
                place: Message = {"range": screen} if kind == "inlayHint" else {"position": at}
                if not client.request(
                    f"textDocument/{kind}", {"textDocument": client.document, **place}
                ):
                    raise WrongAnswer(f"{kind} gives nothing on line {line + 1}")
            if not client.is_settled():
                times[kind].append(time.perf_counter() - start)
            if kind == "half-typed axiom":
                client.replace(line, old)
                client.wait(lambda: not client.errors())
    if len(times) < 4:
        raise WrongAnswer("the reasoner was never busy for some kind of request")
    for kind, samples in times.items():
        yield milliseconds(f"{kind} while reasoning, chebi", samples, KEYSTROKE)


def descendants(children: dict[str, list[str]], top: str) -> int:
    seen, pending = {top}, [top]
    while pending:
        fresh = set(children.get(pending.pop(), ())) - seen
        seen |= fresh
        pending += fresh
    return len(seen)


def mass(bench: Bench) -> Iterator[Result]:
    go = bench.folder / "go.ofn"
    children = defaultdict(list)
    for sub, sup in (line.split("\t") for line in expected(go, ".taxonomy") or []):
        children[sup].append(sub)
    sizes = ((descendants(children, top), top) for top in children)
    size, top = min(entry for entry in sizes if entry[0] >= MANY_CLASSES)
    most = bench.konclude(go).seconds / 10
    with Client(bench.binary, unpacked(go)) as client:
        client.verdict()
        line = subclass_lines(client)[0][0]
        seconds = client.timed_edit(line, f"{client.lines[line]} SubClassOf(<{top}> owl:Nothing)")
        errors = len(client.errors())
    what = f"one axiom empties at least {size} classes of go"
    yield Result(
        what,
        f"{errors} error in {seconds:.2f} s",
        f"1 error in ≤ {most:.2f} s",
        errors == 1 and seconds <= most,
    )


def soak(bench: Bench) -> Iterator[Result]:
    with Client(bench.binary, unpacked(bench.folder / "go.ofn")) as client:
        edits = zip(range(1, MANY_EDITS + 1), edit_pairs(client), strict=False)
        sizes = [client.megabytes() for number, _ in edits if number % (MANY_EDITS // 10) == 0]
    print("  MB after each tenth: " + " ".join(f"{size:.0f}" for size in sizes), file=sys.stderr)
    growth = max(sizes[5:]) / max(sizes[:5]) - 1
    measured = f"{sizes[-1]:.0f} MB, {growth:+.1%} in the second half"
    yield Result(
        f"{MANY_EDITS} edits in a row, go", measured, "≤ +5% in the second half", growth <= 0.05
    )
