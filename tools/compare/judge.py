"""Puts one case to both reasoners."""

import json
import subprocess
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from .hermit import Answer, Hermit
from .syntax import Case, write

# "connection" asks the verdict and the entailments of the connection prover too.
PARTS = ("unsatisfiable", "taxonomy", "realization", "entails", "connection")
THING = "http://www.w3.org/2002/07/owl#Thing"
ENTAILS = {0: "yes", 1: "no", 3: "undecided"}


@dataclass(frozen=True)
class Difference:
    part: str
    kind: str
    detail: str


def compare_lines(part: str, ours: set[str], theirs: set[str]) -> Iterator[Difference]:
    for kind, lines in (("missing", theirs - ours), ("extra", ours - theirs)):
        if lines:
            yield Difference(part, f"{part} {kind}", "; ".join(sorted(lines)[:5]))


@dataclass
class Judge:
    binary: Path
    hermit: Hermit
    seconds: float
    folder: Path

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        command = [self.binary, *arguments, "--timeout", str(self.seconds)]
        try:
            return subprocess.run(
                command, capture_output=True, encoding="utf-8", timeout=3 * self.seconds + 10
            )
        except subprocess.TimeoutExpired:
            return subprocess.CompletedProcess(command, -1, "", "it ignored its time limit")

    def differences(
        self, case: Case, parts: Collection[str], tally: Counter[str]
    ) -> Iterator[Difference]:
        asked = case.questions if {"entails", "connection"} & set(parts) else ()
        files = [self.folder / f"{number}.ofn" for number in range(len(asked) + 1)]
        declarations = tuple(axiom for axiom in case.axioms if axiom[0] == "Declaration")
        for file, axioms in zip(
            files, [case.axioms, *((*declarations, q) for q in asked)], strict=True
        ):
            file.write_text(case.document(axioms), encoding="utf-8")
        theirs = self.hermit.ask(
            [*parts, "unsatisfiable"] if "connection" in parts else parts, files
        )
        if "failed" in theirs:
            tally[f"HermiT failed: {min(theirs['failed'])}"] += 1
            return
        verdict = min(theirs["verdict"])
        tally["incoherent" if theirs["unsatisfiable"] else verdict] += 1
        engines: dict[str, list[str]] = {
            "unsatisfiable": [],
            "connection": ["--engine", "connection"],
        }
        for part in sorted(engines.keys() & parts, reverse=True):
            yield from self.check(part, [files[0], *engines[part]], theirs, tally)
        if verdict == "inconsistent":
            return
        for part, command in (("taxonomy", "classify"), ("realization", "realize")):
            if part in parts:
                result = self.run(command, files[0], "--format", "tsv")
                lines = {line for line in result.stdout.splitlines() if not line.endswith(THING)}
                if result.returncode == 0:
                    yield from compare_lines(part, lines, theirs[part])
                else:
                    yield Difference(part, f"{command} exits {result.returncode}", result.stderr)
        for line in sorted(theirs["entails"]):
            number, answer = line.split("\t")
            tally[f"questions answered {answer}"] += 1
            for part, engine in (("entails", []), ("connection", engines["connection"])):
                if part not in parts:
                    continue
                result = self.run("entails", files[0], files[int(number) + 1], *engine)
                ours = ENTAILS.get(result.returncode, "crash")
                if ours == "undecided" and engine:
                    tally["undecided by the connection prover"] += 1
                elif ours != answer:
                    detail = f"{write(asked[int(number)])} {result.stderr}"
                    yield Difference(part, f"{part} {ours} but HermiT {answer}", detail)

    def check(
        self, part: str, arguments: list[str | Path], theirs: Answer, tally: Counter[str]
    ) -> Iterator[Difference]:
        result = self.run("check", *arguments, "--format", "json")
        if result.returncode not in (0, 1, 3):
            yield Difference(part, f"check exits {result.returncode}", result.stderr)
            return
        ours, verdict = json.loads(result.stdout), min(theirs["verdict"])
        errors = [found for found in ours["diagnostics"] if found["severity"] == "error"]
        for error in errors:
            if not error.get("proved"):
                yield Difference(part, f"{part} unproved", error["message"])
        is_undecided = ours["verdict"] == "unknown" or (
            ours["verdict"] == "consistent" and not ours["complete"]
        )
        if is_undecided and part == "connection":
            tally["undecided by the connection prover"] += 1
        elif is_undecided:
            yield Difference(
                part, "undecided", "; ".join(d["message"] for d in ours["diagnostics"])
            )
        elif ours["verdict"] != verdict:
            yield Difference(part, f"{part} {ours['verdict']} but HermiT {verdict}", "")
        elif verdict == "consistent":
            yield from compare_lines(part, set(ours["unsatisfiable"]), theirs["unsatisfiable"])
            if ours["unsatisfiable"] and not errors:
                yield Difference(part, f"{part} without an error", "")
