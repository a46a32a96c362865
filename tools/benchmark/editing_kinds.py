"""The row that edits every kind of logical axiom. Every edit is then undone."""

import random
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import cycle

from ..project import unpacked
from .bench import Bench, Result, WrongAnswer, milliseconds, percentile_95
from .client import Client
from .editing import KEYSTROKE, NAME, subclass_lines

ONTOLOGIES = ("go", "envo", "obi", "pmdco", "roberts-family")
SHARE_OF_KONCLUDE = 50
# Each kind gets this share of `--samples`.
SHARE_OF_SAMPLES = 5

# A to C stand for classes, r to t for object properties, p and q for data properties, and a and b
# for individuals. T is a new datatype and n a number.
NEW_AXIOMS = {
    "SubClassOf": "SubClassOf({A} ObjectSomeValuesFrom({r} {B}))",
    "EquivalentClasses": "EquivalentClasses({A} "
    "ObjectIntersectionOf({B} ObjectSomeValuesFrom({r} {C})))",
    "DisjointClasses": "DisjointClasses({A} {B})",
    "DisjointUnion": "DisjointUnion({A} {B} {C})",
    "ObjectHasSelf": "SubClassOf({A} ObjectHasSelf({r}))",
    "DatatypeRestriction": "SubClassOf(DataSomeValuesFrom({p} "
    'DatatypeRestriction(xsd:integer xsd:minInclusive "{n}"^^xsd:integer)) {A})',
    "SubObjectPropertyOf": "SubObjectPropertyOf({r} {s})",
    "ObjectPropertyChain": "SubObjectPropertyOf(ObjectPropertyChain({r} {s}) {t})",
    "EquivalentObjectProperties": "EquivalentObjectProperties({r} {s})",
    "DisjointObjectProperties": "DisjointObjectProperties({r} {s})",
    "InverseObjectProperties": "InverseObjectProperties({r} {s})",
    "ObjectPropertyDomain": "ObjectPropertyDomain({r} {A})",
    "ObjectPropertyRange": "ObjectPropertyRange({r} {A})",
    "FunctionalObjectProperty": "FunctionalObjectProperty({r})",
    "InverseFunctionalObjectProperty": "InverseFunctionalObjectProperty({r})",
    "ReflexiveObjectProperty": "ReflexiveObjectProperty({r})",
    "IrreflexiveObjectProperty": "IrreflexiveObjectProperty({r})",
    "SymmetricObjectProperty": "SymmetricObjectProperty({r})",
    "AsymmetricObjectProperty": "AsymmetricObjectProperty({r})",
    "TransitiveObjectProperty": "TransitiveObjectProperty({r})",
    "SubDataPropertyOf": "SubDataPropertyOf({p} {q})",
    "EquivalentDataProperties": "EquivalentDataProperties({p} {q})",
    "DisjointDataProperties": "DisjointDataProperties({p} {q})",
    "DataPropertyDomain": "DataPropertyDomain({p} {A})",
    "DataPropertyRange": "DataPropertyRange({p} xsd:decimal)",
    "FunctionalDataProperty": "FunctionalDataProperty({p})",
    "DatatypeDefinition": "DatatypeDefinition({T} "
    'DatatypeRestriction(xsd:integer xsd:minInclusive "{n}"^^xsd:integer))',
    "HasKey": "HasKey({A} ({r}) ({p}))",
    "DLSafeRule": "DLSafeRule(Body(ClassAtom({A} Variable(<urn:example:x>)) "
    "ObjectPropertyAtom({r} Variable(<urn:example:x>) Variable(<urn:example:y>))) "
    "Head(ClassAtom({B} Variable(<urn:example:y>))))",
    "SameIndividual": "SameIndividual({a} {b})",
    "DifferentIndividuals": "DifferentIndividuals({a} {b})",
    "ClassAssertion": "ClassAssertion({A} {a})",
    "ObjectPropertyAssertion": "ObjectPropertyAssertion({r} {a} {b})",
    "NegativeObjectPropertyAssertion": "NegativeObjectPropertyAssertion({r} {a} {b})",
    "DataPropertyAssertion": 'DataPropertyAssertion({p} {a} "{n}"^^xsd:integer)',
    "NegativeDataPropertyAssertion": 'NegativeDataPropertyAssertion({p} {a} "{n}"^^xsd:integer)',
}
PLACEHOLDERS = {
    "Class": "ABC",
    "ObjectProperty": "rst",
    "DataProperty": "pq",
    "NamedIndividual": "ab",
}
DECLARATION = re.compile(rf"Declaration\((\w+)\((?!owl:){NAME}\)\)")
# These kinds stand inside an axiom of another.
INNER_KIND = re.compile("ObjectPropertyChain|ObjectHasSelf|DatatypeRestriction")


def declared_names(client: Client) -> dict[str, list[str]]:
    """By kind of entity. A file with too few of a kind gets some that it does not know."""
    names = defaultdict(list)
    for declaration in filter(None, map(DECLARATION.fullmatch, client.lines)):
        names[declaration[1]].append(declaration[2])
    for kind, letters in PLACEHOLDERS.items():
        names[kind] += [f"<urn:example:{letter}>" for letter in letters[len(names[kind]) :]]
    return names


def stated_lines(client: Client) -> dict[str, list[int]]:
    """By kind, the lines that hold one whole axiom."""
    lines = defaultdict(list)
    for number, line in enumerate(client.lines):
        keyword = line.partition("(")[0]
        if keyword in NEW_AXIOMS and line.endswith(")") and line.count("(") == line.count(")"):
            inner = INNER_KIND.search(line)
            lines[inner[0] if inner else keyword].append(number)
    return lines


def new_axiom(kind: str, names: dict[str, list[str]], dice: random.Random) -> str:
    chosen = {"n": str(dice.randrange(1000)), "T": f"<urn:example:T{dice.randrange(1000)}>"}
    for entity, letters in PLACEHOLDERS.items():
        chosen.update(zip(letters, dice.sample(names[entity], len(letters)), strict=True))
    return NEW_AXIOMS[kind].format(**chosen)


def edit_times(client: Client, samples: int) -> dict[str, list[float]]:
    """By turns, a random axiom over the file's names is added, and a stated one is removed."""
    before = client.verdict(), len(client.errors())
    names, stated = declared_names(client), stated_lines(client)
    spare = subclass_lines(client)[0][0]
    dice = random.Random(0)
    times: dict[str, list[float]] = defaultdict(list)
    for _, removes in zip(range(0, samples, 2), cycle((False, True)), strict=False):
        for kind in NEW_AXIOMS:
            if removes and stated[kind]:
                line, new = dice.choice(stated[kind]), ""
            else:
                line, new = spare, f"{client.lines[spare]} {new_axiom(kind, names, dice)}"
            old = client.lines[line]
            times[kind] += [client.timed_edit(line, new), client.timed_edit(line, old)]
            if (client.verdict(), len(client.errors())) != before:
                raise WrongAnswer(f"undoing {new or old} does not restore the first answer")
    return times


def edit_kinds(bench: Bench) -> Iterator[Result]:
    for name in filter(bench.wants, ONTOLOGIES):
        ontology = bench.folder / f"{name}.ofn"
        most = max(bench.konclude(ontology).seconds / SHARE_OF_KONCLUDE, KEYSTROKE)
        with Client(bench.binary, unpacked(ontology)) as client:
            times = edit_times(client, max(bench.samples // SHARE_OF_SAMPLES, 1))
        p95 = {kind: percentile_95(samples) for kind, samples in times.items()}
        ranked = sorted(p95, key=p95.__getitem__, reverse=True)
        kinds = ", ".join(f"{kind} {p95[kind] * 1000:.1f}" for kind in ranked)
        print(f"  {name}, p95 in ms: {kinds}", file=sys.stderr)
        in_time = f"{sum(p95[kind] <= most for kind in p95)} of {len(p95)} kinds in time"
        what = f"edit to verdict, {name}, worst kind ({ranked[0]}; {in_time})"
        yield milliseconds(what, times[ranked[0]], most)
