"""How owl-lsp and the OWL API differ on one file."""

from collections.abc import Callable
from dataclasses import dataclass

from ..compare.syntax import Tree
from .statements import REFINEMENTS, anonymous_individuals, with_labels_from_use


@dataclass
class Comparison:
    name: str
    # A file extension, or "wild" for a project of the corpus.
    syntax: str
    # The file that both read. A project has none.
    text: str
    # What the OWL API was given to write. A project has none.
    source: set[Tree]
    # All that owl-lsp reads.
    read: set[Tree]
    # Still without a reason: what only owl-lsp reads, what only the OWL API reads, and what
    # owl-lsp says that it could not read.
    ours: set[Tree]
    theirs: set[Tree]
    complaints: list[str]
    # The properties that owl-lsp reads with more than one kind.
    punned: set[Tree]

    def size(self) -> int:
        return len(self.ours) + len(self.theirs) + len(self.complaints)

    def excuse(self, words: str) -> None:
        """Takes away the complaints that have these words."""
        self.complaints = [it for it in self.complaints if words not in it]

    def cancel(self, view: Callable[[Tree], Tree]) -> None:
        """Takes away the statements that look like one of the other side in this view."""
        shared = set(map(view, self.ours)) & set(map(view, self.theirs))
        self.ours = {it for it in self.ours if view(it) not in shared}
        self.theirs = {it for it in self.theirs if view(it) not in shared}


@dataclass
class Reading:
    """What owl-lsp makes of a file."""

    statements: set[Tree]
    complaints: list[str]
    punned: set[Tree]


def compare(
    name: str, syntax: str, reading: Reading, theirs: set[Tree], source: set[Tree], text: str
) -> Comparison:
    """Anonymous individuals are told apart once all else about them agrees."""
    for rounds in (0, REFINEMENTS):
        left, right = (with_labels_from_use(it, rounds) for it in (reading.statements, theirs))
        if any(map(anonymous_individuals, left ^ right)):
            break
    source = with_labels_from_use(source, rounds)
    only = left - right, right - left
    return Comparison(name, syntax, text, source, left, *only, reading.complaints, reading.punned)
