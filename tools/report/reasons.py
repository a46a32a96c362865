"""The recorded reasons for differences, which are model-labelled.

A reason says whether it accounts for the difference at one check and subject. The first line of its
docstring is printed.
"""

import re
from collections.abc import Callable

from .comparison import Comparison, Finding, Key

SHARED_TEXTS = (
    "duplicate-label",
    "duplicate-definition",
    "duplicate-exact-synonym",
    "duplicate-label-synonym",
)

# For each check, those that owl-lsp reports in its place where both have one cause.
STRONGER = {
    "annotation-whitespace": ("label-whitespace",),
    "multiple-equivalent-classes": ("multiple-equivalent-class-definitions",),
    "lowercase-definition": ("annotation-whitespace",),
    "invalid-xref": ("annotation-whitespace",),
}


def names(findings: list[Finding], iri: str) -> bool:
    """Whether a message writes the IRI, with any prefix."""
    written = (name for it in findings for name in re.findall(r"`<?([^`>]+)>?`", it.message))
    return any(
        it == iri or re.search(f"[/#_]{re.escape(it.partition(':')[2])}$", iri) for it in written
    )


def other_holder(comparison: Comparison, key: Key) -> bool:
    """A shared text is reported on one of its two terms, and the message names the other."""
    check, subject = key
    if check not in SHARED_TEXTS:
        return False
    if key in comparison.ours:
        listed = (other for it, other in comparison.theirs if it == check)
        return any(names(comparison.ours[key], other) for other in listed)
    return any(names(found, subject) for (it, _), found in comparison.ours.items() if it == check)


def same_cause(comparison: Comparison, key: Key) -> bool:
    """One fault fails two of ROBOT's checks, and owl-lsp reports the graver one."""
    check, subject = key
    rows = comparison.theirs.get(key, [])
    if check in ("lowercase-definition", "invalid-xref"):
        others = comparison.theirs.get(("annotation-whitespace", subject), [])
        if not {it.value for it in rows} <= {it.value for it in others}:
            return False
    is_reported = any((other, subject) in comparison.ours for other in STRONGER.get(check, ()))
    return is_reported and key not in comparison.ours


def untyped_deprecation(comparison: Comparison, key: Key) -> bool:
    """With `"true"` as a string ROBOT takes the term for live. owl-lsp reports just the string."""
    check, subject = key
    consequences = ("missing-definition", "missing-superclass", "misused-obsolete-label")
    return (
        check in consequences
        and key not in comparison.ours
        and ("deprecated-boolean-datatype", subject) in comparison.ours
    )


def translation(comparison: Comparison, key: Key) -> bool:
    """A label or a definition in another language is a hint, where ROBOT has an error."""
    ours, rows = comparison.ours.get(key, []), comparison.theirs.get(key, [])
    tags = ["".join(re.findall(r"@[A-Za-z-]+$", it.value)) for it in rows]
    return (
        key[0] in ("multiple-labels", "multiple-definitions")
        and {it.level for it in ours} == {"INFO"}
        and len(set(tags)) == len(tags) > 1
    )


def ontology_annotation(comparison: Comparison, key: Key) -> bool:
    """The subject is the ontology, and owl-lsp looks for white space only in terms."""
    return key[0] == "annotation-whitespace" and key[1].endswith(".owl")


def unwritten_row(comparison: Comparison, key: Key) -> bool:
    """ROBOT counts an invalid IRI, but writes no row for it, since its query binds no property."""
    return key[0] == "invalid-entity-uri" and key not in comparison.theirs


REASONS: list[Callable[[Comparison, Key], bool]] = [
    other_holder,
    same_cause,
    untyped_deprecation,
    translation,
    ontology_annotation,
    unwritten_row,
]


def explain(comparison: Comparison, key: Key) -> str | None:
    return next((it.__doc__ for it in REASONS if it(comparison, key)), None)
