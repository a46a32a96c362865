"""How owl-lsp and the OWL API differ on one file."""

from dataclasses import dataclass, field

from ..compare.syntax import Tree


@dataclass
class Comparison:
    name: str
    # A file extension, or "wild" for a project of the corpus.
    syntax: str
    # What only owl-lsp reads, and what only the OWL API reads.
    ours: set[Tree]
    theirs: set[Tree]
    # What the OWL API was given to write.
    source: set[Tree] = field(default_factory=set)
    # What owl-lsp says that it could not read.
    complaints: list[str] = field(default_factory=list)
