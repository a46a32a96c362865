"""The recorded reasons for differences.

A reason is a function that takes from a comparison just what it explains. The first line of its
docstring is printed. It must show that the OWL API is at fault, or that the syntax cannot hold
something, and must leave any other difference in the same statement standing.
"""

from collections.abc import Callable

from ..comparison import Comparison
from . import frames, rdf, round_trip

REASONS: dict[str, list[Callable[[Comparison], None]]] = {
    **dict.fromkeys(("rdf", "ttl", "nt", "jsonld"), rdf.WRITTEN + round_trip.WRITTEN),
    "owx": round_trip.WRITTEN,
    "omn": frames.MANCHESTER + round_trip.WRITTEN,
    # Its mapping adds statements that the source lacks, so the source proves nothing about those.
    "obo": [*frames.OBO, round_trip.read_as_given],
    "wild": rdf.WILD + frames.WILD,
}


def explain(comparison: Comparison) -> list[str]:
    """Leaves in the comparison what has no reason, and gives the reasons that applied."""
    applied = []
    for reason in REASONS[comparison.syntax]:
        before = comparison.size()
        reason(comparison)
        if comparison.size() < before:
            applied.append(str(reason.__doc__).splitlines()[0])
    return applied
