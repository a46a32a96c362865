"""Reasons in any syntax, from what the OWL API was given to write."""

from collections.abc import Callable

from ...compare.syntax import Tree
from ..comparison import Comparison
from ..statements import is_logical, names, with_words, without_annotations


def read_as_given(comparison: Comparison) -> None:
    """owl-lsp reads a statement just as the OWL API was given it, and the OWL API does not."""
    comparison.ours -= comparison.source


def never_given(comparison: Comparison) -> None:
    """The OWL API reads back a statement that it was not given, and owl-lsp does not.

    That proves nothing if it may be the written form of a statement that owl-lsp lacks.
    """
    lacking = comparison.source - comparison.read

    def may_stand_for(statement: Tree, other: Tree) -> bool:
        is_alike = is_logical(statement) == is_logical(other)
        return is_alike and names(without_annotations(statement)) <= names(other)

    # In this view a literal that the OWL API retypes or respells is the same.
    read = {with_words(it, without_literal) for it in comparison.read}
    comparison.theirs = {
        it
        for it in comparison.theirs
        if it in comparison.source
        or (
            with_words(it, without_literal) not in read
            and any(may_stand_for(it, other) for other in lacking)
        )
    }


def without_literal(word: str) -> str:
    return '""' if word.startswith('"') else word


WRITTEN: list[Callable[[Comparison], None]] = [read_as_given, never_given]
