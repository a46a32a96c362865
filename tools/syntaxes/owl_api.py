"""The OWL API in one JVM that converts many files."""

import os
import re
import subprocess
from pathlib import Path

# By the files' extensions.
SYNTAXES = ("rdf", "ttl", "nt", "jsonld", "owx", "omn", "obo")

SIGNS = {
    "ofn": r"^(Prefix|Ontology)\(",
    "omn": r"^(Prefix|Ontology):",
    "obo": r"^(format-version:|\[Term\])",
    "owx": r"^<Ontology\b",
    "rdf": r"<(\w+:)?RDF\b",
    "jsonld": r'"@(context|id)"',
}


def guess_syntax(text: str) -> str:
    """The OWL API's own guess takes a file that it cannot read for OBO."""
    head = text[:100_000]
    return next((name for name, sign in SIGNS.items() if re.search(sign, head, re.M)), "ttl")


def names_remote_part(text: str) -> bool:
    """Whether the OWL API might fetch a DTD, an entity or a JSON-LD context for it."""
    return bool(re.search(r'<!(DOCTYPE|ENTITY)[^>\[]*\s(SYSTEM|PUBLIC)\s|"@context"', text))


class OwlApi:
    def __init__(self, jar: Path, folder: Path) -> None:
        source = Path(__file__).with_name("Converter.java")
        subprocess.run(["javac", "-proc:none", "-cp", jar, "-d", folder, source], check=True)
        options = ["-Xmx4g", "-Xss64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"]
        options += ["-Dfile.encoding=UTF-8"]
        self.process = subprocess.Popen(
            ["java", *options, "-cp", f"{jar}{os.pathsep}{folder}", "Converter"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
        )

    def convert(self, source: Path, target: Path, syntax: str) -> bool:
        """Whether it could. The source's extension gives its syntax."""
        assert self.process.stdin and self.process.stdout
        request = (source, source.suffix[1:], target, syntax)
        print(*request, sep="\t", file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise SystemExit(f"the JVM ended while converting {source}")
        return answer == "done\n"

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
