"""Reasons in OBO, Manchester syntax and OWL/XML."""

from collections.abc import Callable

from ..comparison import Comparison

OBO: list[Callable[[Comparison], None]] = []
MANCHESTER: list[Callable[[Comparison], None]] = []
OWL_XML: list[Callable[[Comparison], None]] = []
WILD: list[Callable[[Comparison], None]] = []
