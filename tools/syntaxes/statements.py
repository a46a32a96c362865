"""The statements of a text in functional syntax, in a form in which equal ones are equal."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable

from ..compare.syntax import TOKEN, Tree, subtrees, write

# Their operands are a set.
SETS = {
    *("ObjectIntersectionOf", "ObjectUnionOf", "ObjectOneOf"),
    *("DataIntersectionOf", "DataUnionOf", "DataOneOf"),
    *("EquivalentClasses", "EquivalentObjectProperties", "EquivalentDataProperties"),
    *("DisjointClasses", "DisjointObjectProperties", "DisjointDataProperties"),
    *("SameIndividual", "DifferentIndividuals", "InverseObjectProperties", "Body", "Head", ""),
}
STANDARD_PREFIXES = {
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
DEFAULT_FILLERS = ("owl:Thing", "rdfs:Literal")
REFINEMENTS = 3


def keyword(tree: Tree) -> Tree:
    return "" if isinstance(tree, str) else tree[0]


def is_logical(statement: Tree) -> bool:
    word = str(keyword(statement))
    return "Annotation" not in word and word not in ("Declaration", "Import", "Ontology")


def without_annotations(statement: Tree) -> Tree:
    return tuple(part for part in statement if keyword(part) != "Annotation")


def names(tree: Tree) -> set[str]:
    """The IRIs in it that are outside the standard vocabulary."""
    return {part for part in subtrees(tree) if isinstance(part, str) and part.startswith("<")}


def punned_properties(ontology: set[Tree]) -> set[Tree]:
    declared = {it[-1] for it in ontology if keyword(it) == "Declaration"}
    kinds = Counter(it[1] for it in declared if str(keyword(it)).endswith("Property"))
    return {name for name, count in kinds.items() if count > 1}


def with_words(tree: Tree, change: Callable[[str], str]) -> Tree:
    return (
        change(tree)
        if isinstance(tree, str)
        else canonical([with_words(it, change) for it in tree])
    )


def statements(text: str) -> set[Tree]:
    """The header, the imports, the ontology's annotations and the axioms."""
    prefixes = dict(STANDARD_PREFIXES)
    stack: list[list[Tree]] = [[]]
    words: dict[str, str] = {}
    for token in TOKEN.findall(text):
        if token == ")":
            parts = stack.pop()
            if parts[0] == "Prefix":
                name, iri = "".join(map(str, parts[1:])).split(":=", 1)
                prefixes[name] = iri[1:-1]
            else:
                stack[-1].append(canonical(parts))
        elif token.startswith("#"):
            continue
        elif token.endswith("("):
            stack.append([token[:-1]])
        elif stack[-1][0] == "Prefix":
            stack[-1].append(token)
        else:
            stack[-1].append(words.get(token) or words.setdefault(token, word(token, prefixes)))
    ontology = stack[0][0]
    header = tuple(part for part in ontology if isinstance(part, str))
    return {header, *(part for part in ontology if not isinstance(part, str))}


def word(token: str, prefixes: dict[str, str]) -> str:
    """Only the standard prefixes remain."""
    if token.startswith('"'):
        text, _, suffix = token.rpartition('"')
        suffix = f"^^{word(suffix[2:], prefixes)}" if suffix.startswith("^^") else suffix.lower()
        return f'{text}"{suffix.removesuffix("^^xsd:string")}'
    if token.startswith("_:") or token.isdigit():
        return token
    name, _, local = token.partition(":")
    iri = token[1:-1] if token.startswith("<") else prefixes[name] + local
    for name, namespace in STANDARD_PREFIXES.items():
        if iri.startswith(namespace):
            return f"{name}:{iri.removeprefix(namespace)}"
    return f"<{iri}>"


def canonical(parts: list[Tree]) -> Tree:
    """Sorts the annotations and the operands of one keyword."""
    head, *arguments = parts
    if head == "Ontology":
        return tuple(parts)
    annotations = sorted({part for part in arguments if keyword(part) == "Annotation"}, key=write)
    arguments = [part for part in arguments if keyword(part) != "Annotation"]
    if head in SETS:
        arguments = sorted(set(arguments), key=write)
        if len(arguments) == 1 and str(head).endswith(("IntersectionOf", "UnionOf")):
            return arguments[0]
    elif head == "DisjointUnion":
        arguments[1:] = sorted(set(arguments[1:]), key=write)
    elif head == "DatatypeRestriction":
        facets = sorted(set(zip(arguments[1::2], arguments[2::2], strict=True)), key=str)
        arguments[1:] = [part for facet in facets for part in facet]
    elif str(head).endswith("Cardinality") and arguments[-1] in DEFAULT_FILLERS:
        arguments.pop()
    return (head, *annotations, *arguments)


def anonymous_individuals(tree: Tree) -> set[str]:
    return {part for part in subtrees(tree) if isinstance(part, str) and part.startswith("_:")}


def renamed(tree: Tree, new_labels: dict[str, str]) -> Tree:
    if isinstance(tree, str):
        return new_labels.get(tree, tree)
    return canonical([renamed(part, new_labels) for part in tree])


def with_labels_from_use(ontology: set[Tree], rounds: int) -> set[Tree]:
    """Names each anonymous individual after its statements. With no rounds all are alike."""
    about = {it: found for it in ontology if (found := anonymous_individuals(it))}
    new_labels = {label: "_:x" for labels in about.values() for label in labels}
    for _ in range(rounds):
        uses = defaultdict(set)
        for statement, labels in about.items():
            for label in labels:
                view = {
                    other: "_:self" if other == label else new_labels[other] for other in labels
                }
                uses[label].add(write(renamed(statement, view)))
        new_labels = {label: digest(sorted(uses[label])) for label in new_labels}
    return {renamed(it, new_labels) if it in about else it for it in ontology}


def digest(lines: list[str]) -> str:
    return "_:" + hashlib.sha256("\n".join(lines).encode()).hexdigest()[:8]
