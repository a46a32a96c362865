"""Real ontologies with one random disjointness, domain or range axiom added."""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..project import expected, unpacked
from .syntax import Case, Tree, read, subtrees

USES_PROPERTY = (
    "ObjectSomeValuesFrom",
    "ObjectPropertyAssertion",
    "ObjectHasValue",
    "ObjectPropertyDomain",
)


def mutations(ontology: Path, seeds: range) -> Iterator[tuple[int, Case]]:
    case = read(unpacked(ontology).read_text(encoding="utf-8"))
    parents: dict[str, list[str]] = defaultdict(list)
    for line in expected(ontology, ".taxonomy") or []:
        sub, sup = line.split("\t")
        parents[f"<{sub}>"].append(f"<{sup}>")
    classes = sorted(parents)
    forks = [name for name in classes if len(parents[name]) > 1]
    trees = (tree for axiom in case.axioms for tree in subtrees(axiom))
    properties = [tree[1] for tree in trees if tree[0] in USES_PROPERTY]

    def ancestor(name: str) -> str:
        while parents.get(name) and dice.random() < 0.6:
            name = dice.choice(parents[name])
        return name

    for seed in seeds if classes else ():
        dice = random.Random(f"{ontology.stem} {seed}")
        # Two ancestors of one class are sure to clash, and two classes at random seldom do.
        among = parents[dice.choice(forks)] if forks and dice.random() < 0.3 else classes
        first, second = (ancestor(dice.choice(among)) for _ in range(2))
        axiom: Tree = ("DisjointClasses", first, second)
        if properties and dice.random() < 0.5:
            keyword = dice.choice(("ObjectPropertyDomain", "ObjectPropertyRange"))
            axiom = (
                keyword,
                dice.choice(properties),
                dice.choice((first, ("ObjectComplementOf", first))),
            )
        elif first == second:
            axiom = ("DisjointClasses", first, "owl:Thing")
        yield seed, replace(case, axioms=(*case.axioms, axiom))
