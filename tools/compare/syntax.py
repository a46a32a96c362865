"""Functional syntax as nested tuples."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

# A word, or a keyword followed by its arguments. A bare list has the keyword "".
Tree: TypeAlias = str | tuple["Tree", ...]

TOKEN = re.compile(
    r"""\#[^\n]* | "(?:[^"\\]|\\.)*" (?:\^\^(?:<[^>]*>|[^\s()]+) | @[\w-]+)?
      | <[^>]*> | [A-Za-z]*\( | \) | [^\s()<"]+""",
    re.VERBOSE | re.DOTALL,
)


@dataclass(frozen=True)
class Case:
    """An ontology, and axioms that may or may not follow from it."""

    prefixes: str
    axioms: tuple[Tree, ...]
    questions: tuple[Tree, ...] = ()

    def document(self, axioms: tuple[Tree, ...]) -> str:
        return self.prefixes + "Ontology(\n" + "".join(write(a) + "\n" for a in axioms) + ")\n"


def write(tree: Tree) -> str:
    return tree if isinstance(tree, str) else f"{tree[0]}({' '.join(map(write, tree[1:]))})"


def subtrees(tree: Tree) -> Iterator[Tree]:
    yield tree
    if not isinstance(tree, str):
        for argument in tree[1:]:
            yield from subtrees(argument)


def read(text: str) -> Case:
    """The prefixes, declarations and logical axioms. Annotations and imports are left out."""
    stack: list[list[Tree]] = [[]]
    for token in TOKEN.findall(text):
        if token == ")":
            tree = tuple(stack.pop())
            if "Annotation" not in tree[0] and tree[0] != "Import" and tree != ("Declaration",):
                stack[-1].append(tree)
        elif token.endswith("(") and not token.startswith("#"):
            stack.append([token[:-1]])
        elif not token.startswith("#"):
            stack[-1].append(token)
    *prefixes, ontology = stack[0]
    header = "".join(f"Prefix({''.join(map(write, prefix[1:]))})\n" for prefix in prefixes)
    return Case(header, tuple(item for item in ontology if not isinstance(item, str)))
