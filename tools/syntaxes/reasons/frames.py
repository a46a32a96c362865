"""Reasons in OBO and Manchester syntax."""

import re
from collections.abc import Callable

from ...compare.syntax import Tree, write
from ..comparison import Comparison
from ..statements import keyword, with_words

OBO_NAMESPACE = "<http://purl.obolibrary.org/obo/"


def macro(comparison: Comparison) -> None:
    """An OBO macro is not expanded, by the OWL API either."""
    comparison.excuse("not expanded")


def tag_in_header(comparison: Comparison) -> None:
    """The OWL API writes a stanza's tag in the header, and both read it as an annotation."""
    comparison.excuse("cannot stand in the header; it is read as an annotation")


def version_of_an_iri(comparison: Comparison) -> None:
    """The OWL API pastes a full ontology IRI into a version IRI; owl-lsp keeps an annotation."""
    pasted = {
        it
        for it in comparison.theirs
        if keyword(it) == "Ontology" and len(it) == 3 and str(it[2]).count("://") > 2
    }
    comparison.theirs -= pasted
    if pasted:
        comparison.ours -= {it[:2] for it in pasted}
        comparison.ours = {it for it in comparison.ours if "#data-version>" not in write(it)}


def empty_ontology_id(comparison: Comparison) -> None:
    """The OWL API takes an empty `ontology:` for an id, and owl-lsp for none."""
    header = ("Ontology", f"{OBO_NAMESPACE}.owl>")
    if header in comparison.theirs:
        comparison.theirs.remove(header)
        comparison.ours.discard(("Ontology",))
        comparison.cancel(lambda it: with_words(it, lambda word: word.replace("/TEMP#", "/#")))


def trimmed_text(comparison: Comparison) -> None:
    """The OWL API drops an escaped line break at the end of a text."""
    comparison.cancel(lambda it: with_words(it, lambda word: re.sub(r'\n+"$', '"', word)))


def mangled(word: str) -> str:
    return re.sub(r"[^\0-\x7f]", "%3F", word) if word.startswith(OBO_NAMESPACE) else word


def id_outside_ascii(comparison: Comparison) -> None:
    """The OWL API turns each character of an id that is outside ASCII into `%3F`."""
    comparison.cancel(lambda it: with_words(it, mangled))


def qualifier_and_property(comparison: Comparison) -> None:
    """A name is both a qualifier and a property, and the OWL API goes by its first use."""
    qualifiers = set(re.findall(r'[{ ](\w+)="', comparison.text))
    both = qualifiers & set(re.findall(r"^property_value: (\w+) ", comparison.text, re.MULTILINE))

    def shortened(word: str) -> str:
        name = word.rpartition("#")[2].removesuffix(">")
        return f"<{name}>" if word.startswith("<") and name in both else mangled(word)

    comparison.cancel(lambda it: with_words(it, shortened))
    declarations = {("Declaration", ("AnnotationProperty", f"<{name}>")) for name in both}
    comparison.ours = {
        it for it in comparison.ours if with_words(it, shortened) not in declarations
    }


def infinite_bound(comparison: Comparison) -> None:
    """The OWL API writes an infinite bound as `INFf`, and drops the axiom on reading it."""
    if "INFf]" in comparison.text:
        comparison.ours = {it for it in comparison.ours if 'INF"^^xsd:float' not in write(it)}


def retyped_bound(comparison: Comparison) -> None:
    """The OWL API gives a whole number in a facet the datatype that it restricts."""

    def view(tree: Tree) -> Tree:
        if keyword(tree) == "DatatypeRestriction":
            return tuple(re.sub(r'^("-?\d+")\^\^.*', r"\1", str(word)) for word in tree)
        return tree if isinstance(tree, str) else tuple(map(view, tree))

    comparison.cancel(view)


OBO: list[Callable[[Comparison], None]] = [
    macro,
    tag_in_header,
    version_of_an_iri,
    empty_ontology_id,
    trimmed_text,
    id_outside_ascii,
    qualifier_and_property,
]
MANCHESTER: list[Callable[[Comparison], None]] = [retyped_bound, infinite_bound]
WILD: list[Callable[[Comparison], None]] = [macro, retyped_bound]
