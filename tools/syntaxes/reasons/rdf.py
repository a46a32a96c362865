"""Reasons in RDF/XML, Turtle, N-Triples and JSON-LD."""

import re
from collections.abc import Callable

from ...compare.syntax import Tree, subtrees
from ..comparison import Comparison
from ..statements import keyword, without_annotations


def unused_expression(comparison: Comparison) -> None:
    """An expression or a list is part of no axiom, which the OWL API passes over in silence."""
    if any("is part of no axiom" in it for it in comparison.complaints):
        comparison.excuse("is part of no axiom")
        # It takes a facet of such an expression for an annotation.
        comparison.theirs = {
            it
            for it in comparison.theirs
            if not (keyword(it) == "AnnotationAssertion" and str(it[1]).startswith("xsd:"))
        }


def property_of_two_kinds(comparison: Comparison) -> None:
    """A property has two kinds, and a domain or range does not say for which it holds."""

    def view(statement: Tree) -> Tree:
        found = re.fullmatch(r"\w+Property(Domain|Range)", str(keyword(statement)))
        return (
            (found[1], *statement[1:]) if found and statement[1] in comparison.punned else statement
        )

    agreed = set(map(view, comparison.read - comparison.ours))
    comparison.cancel(view)
    # owl-lsp lets it hold for both.
    comparison.ours = {it for it in comparison.ours if view(it) not in agreed}


def annotation_of_several_axioms(comparison: Comparison) -> None:
    """The OWL API gives an `owl:Annotation` several sources; owl-lsp warns and leaves it out."""

    def view(statement: Tree) -> Tree:
        return (
            without_annotations(statement),
            *sorted(str(it[-2:]) for it in statement if keyword(it) == "Annotation"),
        )

    if any("needs one source" in it for it in comparison.complaints):
        comparison.excuse("needs one source")
        comparison.cancel(view)


def restated(comparison: Comparison) -> None:
    """The OWL API adds a bare copy of an annotated axiom, or says that an inverse is one."""
    annotated = {without_annotations(it) for it in comparison.read} - comparison.read

    def is_tautology(it: Tree) -> bool:
        return keyword(it) == "InverseObjectProperties" and any(
            ("ObjectInverseOf", part) in it[1:] for part in it[1:]
        )

    comparison.theirs = {it for it in comparison.theirs - annotated if not is_tautology(it)}


def undeclared_object_property(comparison: Comparison) -> None:
    """An undeclared property is in a restriction, yet the OWL API makes annotations of its uses."""
    agreed = (part for it in comparison.read - comparison.ours for part in subtrees(it))
    restricted = {part[1] for part in agreed if keyword(part) == "ObjectSomeValuesFrom"}
    comparison.ours = {
        it
        for it in comparison.ours
        if not (keyword(it) == "ObjectPropertyAssertion" and it[1] in restricted)
    }


def data_property_with_a_class_range(comparison: Comparison) -> None:
    """A data property has a class as its range, so the OWL API makes an object property of it."""
    ranged = {it[1] for it in comparison.read if keyword(it) == "ObjectPropertyRange"}

    def view(statement: Tree) -> Tree:
        word = str(keyword(statement))
        is_meant = word in ("DataPropertyDomain", "SubDataPropertyOf") and statement[1] in ranged
        return (word.replace("Data", "Object"), *statement[1:]) if is_meant else statement

    comparison.cancel(view)


WRITTEN: list[Callable[[Comparison], None]] = [
    unused_expression,
    property_of_two_kinds,
    annotation_of_several_axioms,
    restated,
]
WILD: list[Callable[[Comparison], None]] = [
    *WRITTEN,
    undeclared_object_property,
    data_property_with_a_class_range,
]
