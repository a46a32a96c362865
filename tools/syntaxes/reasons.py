"""The recorded reasons for differences."""
from .difference import Comparison
def explain(c: Comparison) -> list[str]:
    return []
