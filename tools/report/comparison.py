"""The findings of both tools on one project, by check and subject."""

import json
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from .robot import Row, expanded

LEVELS = {"error": "ERROR", "warning": "WARN", "hint": "INFO"}
ONTOLOGY = "the ontology"

# Their subjects are no own terms, so `--base-iri` would hide them all.
OF_ANY_TERM = ("invalid-entity-uri", "illegal-use-of-built-in-vocabulary")

# A check and a subject.
Key = tuple[str, str]


@dataclass(frozen=True)
class Finding:
    level: str
    message: str


@dataclass
class Comparison:
    ours: dict[Key, list[Finding]]
    theirs: dict[Key, list[Row]]

    def is_same(self, key: Key) -> bool:
        ours, theirs = self.ours.get(key, []), self.theirs.get(key, [])
        return bool({it.level for it in ours} & {it.level for it in theirs})


def compare(
    binary: Path, root: Path, rows: list[Row], checks: set[str], bases: tuple[str, ...]
) -> Comparison:
    theirs = defaultdict(list)
    for row in rows:
        if row.check.startswith("missing-ontology"):
            theirs[row.check, ONTOLOGY].append(row)
        elif row.subject == "blank node" and row.check == "deprecated-class-reference":
            # The row is about a restriction, and its value is the deprecated class.
            if expanded(row.value).startswith(bases):
                theirs[row.check, expanded(row.value)].append(row)
        elif row.subject.startswith(bases) or row.check in OF_ANY_TERM:
            theirs[row.check, row.subject].append(row)
    command = [str(binary), "check", "--format=json", "--timeout=0", str(root)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    if not result.stdout:
        raise SystemExit(result.stderr)
    ours = defaultdict(list)
    for it in json.loads(result.stdout)["diagnostics"]:
        # The lints share three codes with the profile, but judge any term.
        is_lint = it["code"] in ("duplicate-label", "multiple-labels", "multiple-definitions")
        if it["code"] in checks and not (is_lint and it["severity"] == "warning"):
            finding = Finding(LEVELS[it["severity"]], it["message"])
            ours[it["code"], it["entity"] or ONTOLOGY].append(finding)
    return Comparison(dict(ours), dict(theirs))
