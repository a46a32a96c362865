"""Reasons in RDF/XML, Turtle, N-Triples and JSON-LD."""

from collections.abc import Callable

from ..comparison import Comparison

WRITTEN: list[Callable[[Comparison], None]] = []
WILD: list[Callable[[Comparison], None]] = []
