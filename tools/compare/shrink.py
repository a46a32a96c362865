"""Makes a case as small as it can be while it still shows a difference."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from .syntax import Case, Tree, subtrees

JUNCTIONS = ("ObjectIntersectionOf", "ObjectUnionOf", "DataIntersectionOf", "DataUnionOf")
WRAPPERS = ("ObjectComplementOf", "DataComplementOf", "ObjectInverseOf")
LISTS = (*JUNCTIONS, "DisjointClasses", "DifferentIndividuals", "SameIndividual")
ENUMERATIONS = ("ObjectOneOf", "DataOneOf")


def simpler(tree: Tree) -> Iterator[Tree]:
    """Trees of the same kind that are one step smaller."""
    if isinstance(tree, str):
        return
    keyword = str(tree[0])
    is_restriction = keyword.endswith(("ValuesFrom", "Cardinality", "HasValue", "HasSelf"))
    if is_restriction or keyword == "ObjectOneOf":
        yield from ("owl:Thing", "owl:Nothing")
    if keyword in JUNCTIONS + WRAPPERS:
        yield from tree[1:]
    if keyword in ("ObjectSomeValuesFrom", "ObjectAllValuesFrom"):
        yield tree[2]
    if keyword.endswith("Cardinality") and len(tree) == 4:
        yield tree[:3]
    if keyword == "DatatypeRestriction":
        yield tree[1]
        yield from (tree[:at] + tree[at + 2 :] for at in range(2, len(tree), 2) if len(tree) > 4)
    for at in range(1, len(tree)):
        if (keyword in LISTS and len(tree) > 3) or (keyword in ENUMERATIONS and len(tree) > 2):
            yield tree[:at] + tree[at + 1 :]
        # The OWL API reads operands as a set, so a repeated one would change the axiom.
        yield from (
            tree[:at] + (part,) + tree[at + 1 :] for part in simpler(tree[at]) if part not in tree
        )


def shrink(case: Case, differs: Callable[[Case], bool], seconds: float) -> Case:
    deadline = time.monotonic() + seconds

    def accept(candidate: Case) -> bool:
        nonlocal case
        if time.monotonic() > deadline or not differs(candidate):
            return False
        case = candidate
        return True

    def with_axioms(axioms: list[Tree]) -> Case:
        used = {word for axiom in (*axioms, *case.questions) for word in subtrees(axiom)}
        kept = [line for line in declarations if line[1][1] in used or not drops_declarations]
        return replace(case, axioms=(*kept, *axioms))

    for questions in [(), *((question,) for question in case.questions)]:
        if accept(replace(case, questions=questions)):
            break
    declarations = [axiom for axiom in case.axioms if axiom[0] == "Declaration"]
    axioms = [axiom for axiom in case.axioms if axiom[0] != "Declaration"]
    drops_declarations = False
    before = None
    while before != case:
        before = case
        size = max(len(axioms) // 2, 1)
        while size and time.monotonic() < deadline:
            for start in reversed(range(0, len(axioms), size)):
                rest = axioms[:start] + axioms[start + size :]
                if accept(with_axioms(rest)):
                    axioms = rest
            size //= 2
        for at in range(len(axioms)):
            for smaller in simpler(axioms[at]):
                if time.monotonic() < deadline and accept(
                    with_axioms([*axioms[:at], smaller, *axioms[at + 1 :]])
                ):
                    axioms[at] = smaller
                    break
        if len(case.questions) == 1:
            any(
                accept(replace(case, questions=(smaller,)))
                for smaller in simpler(case.questions[0])
            )
    drops_declarations = True
    accept(with_axioms(axioms))
    return case
