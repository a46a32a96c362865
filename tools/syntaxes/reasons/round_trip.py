"""Reasons in any syntax, from what the OWL API was given to write."""

from collections.abc import Callable

from ..comparison import Comparison
from ..statements import names, without_annotations


def read_as_given(comparison: Comparison) -> None:
    """owl-lsp reads a statement just as the OWL API was given it, and the OWL API does not."""
    comparison.ours -= comparison.source


def never_given(comparison: Comparison) -> None:
    """The OWL API reads back a statement that it was not given, and owl-lsp does not.

    That proves nothing if it may be the written form of a statement that owl-lsp lacks.
    """
    lacking = [names(it) for it in comparison.source - comparison.read]
    comparison.theirs = {
        it
        for it in comparison.theirs
        if it in comparison.source or any(names(without_annotations(it)) <= of for of in lacking)
    }


WRITTEN: list[Callable[[Comparison], None]] = [read_as_given, never_given]
