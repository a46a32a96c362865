"""The row that edits subclass axioms in OBO and in Turtle. Every edit is then undone."""

import random
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from .bench import Bench, Result, WrongAnswer, milliseconds, percentile_95, verify_check
from .client import Client
from .syntaxes import forms

SHARE_OF_COLD_CHECK = 20


@dataclass(frozen=True)
class Spelling:
    """A line that names a superclass, and what each kind of edit makes of that line."""

    name: str
    line: re.Pattern[str]
    edits: dict[str, str]


SPELLINGS = {
    "obo": Spelling(
        "OBO",
        re.compile(r"is_a: (?P<parent>\S+)(?P<end>.*)"),
        {
            "add": "{line}\nis_a: {other}",
            "add a restriction": "{line}\nrelationship: BFO:0000050 {other}",
            "remove": "",
            "change": "is_a: {other}{end}",
        },
    ),
    "ttl": Spelling(
        "Turtle",
        re.compile(r"(?P<start> +rdfs:subClassOf) (?P<parent>obo:\w+) (?P<end>[,;])"),
        {
            "add": "{start} {parent} , {other} {end}",
            "add a restriction": "{start} {parent} , [ rdf:type owl:Restriction ; "
            "owl:onProperty obo:BFO_0000050 ; owl:someValuesFrom {other} ] {end}",
            "remove": "{rest_of_list}",
            "change": "{start} {other} {end}",
        },
    ),
}


def rewritten(template: str, stated: re.Match[str], other: str) -> str:
    parts = stated.groupdict()
    rest_of_list = parts.get("start") if parts["end"] == "," else ""
    return template.format(line=stated[0], other=other, rest_of_list=rest_of_list, **parts)


def edit_pairs(client: Client, spelling: Spelling) -> Iterator[tuple[str, float]]:
    """Endless edits, each followed by its undoing, with their kinds and times."""
    matches = enumerate(map(spelling.line.fullmatch, client.lines))
    dice, stated = random.Random(0), [(line, match) for line, match in matches if match]
    if not stated:
        raise WrongAnswer(f"{client.document['uri']} has no superclass to edit")
    before = client.verdict(), len(client.errors())

    def edit_and_undo(kind: str, other: str) -> Iterator[tuple[str, float]]:
        line, match = dice.choice(stated)
        new = rewritten(spelling.edits[kind], match, other)
        yield kind, client.timed_edit(line, new)
        is_unnoticed = other == "owl:Nothing" and len(client.errors()) <= before[1]
        if client.verdict() == "unknown" or is_unnoticed:
            raise WrongAnswer(f"the verdict is {client.verdict()} after writing {new}")
        yield f"undo {kind}", client.timed_edit(line, match[0])
        if (client.verdict(), len(client.errors())) != before:
            raise WrongAnswer(f"undoing {new} does not restore the first answer")

    # This one shows that a verdict is that of the edited text.
    yield from edit_and_undo("add", "owl:Nothing")
    while True:
        for kind in spelling.edits:
            yield from edit_and_undo(kind, dice.choice(stated)[1]["parent"])


def edit_syntaxes(bench: Bench) -> Iterator[Result]:
    envo = bench.folder / "envo.ofn"
    for syntax, form in forms(envo, list(SPELLINGS)).items():
        cold = bench.median(bench.binary, "check", form, "--format", "json")
        verify_check(envo, cold)
        spelling, times = SPELLINGS[syntax], defaultdict(list)
        with Client(bench.binary, form) as client:
            edits = zip(range(bench.samples), edit_pairs(client, spelling), strict=False)
            for _, (kind, seconds) in edits:
                times[kind].append(seconds)
        kinds = ", ".join(f"{kind} {percentile_95(times[kind]) * 1000:.1f}" for kind in times)
        print(f"  {spelling.name}, p95 in ms: {kinds}", file=sys.stderr)
        yield milliseconds(
            f"edit to verdict, envo in {spelling.name} (cold check {cold.seconds:.2f} s)",
            [seconds for kind in times.values() for seconds in kind],
            cold.seconds / SHARE_OF_COLD_CHECK,
        )
