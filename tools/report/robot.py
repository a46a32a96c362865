"""ROBOT's report on a project, made as the Ontology Development Kit makes it."""

import csv
import hashlib
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ..project import SCRATCH

OBO = "http://purl.obolibrary.org/obo/"
PREFIXES = {"obo": OBO, "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#"}
CATALOG = "catalog-v001.xml"
COMPONENT_FOLDERS = ("components", "modules")


@dataclass(frozen=True)
class Row:
    level: str
    check: str
    subject: str
    property: str
    value: str


def expanded(name: str) -> str:
    prefix, _, local = name.partition(":")
    if not local or local.startswith("//"):
        return name
    return PREFIXES.get(prefix, f"{OBO}{prefix}_") + local


def components(root: Path) -> list[Path]:
    return sorted(path for name in COMPONENT_FOLDERS for path in (root.parent / name).glob("*.*"))


def map_to_nothing(root: Path, iri: str) -> None:
    """ROBOT would fetch an import that the catalog lacks."""
    name = f"empty-{hashlib.sha256(iri.encode()).hexdigest()[:8]}.ofn"
    (root.parent / name).write_text(f"Ontology(<{iri}>)\n", encoding="utf-8")
    catalog = root.parent / CATALOG
    entry = f'<uri name="{iri}" uri="{name}"/></catalog>'
    catalog.write_text(catalog.read_text("utf-8").replace("</catalog>", entry), "utf-8")


def report(jar: Path, root: Path) -> list[Row]:
    """On all terms. It is kept until the jar or a file in the root's folder changes."""
    digest = hashlib.sha256(str(jar.stat().st_size).encode())
    for path in sorted(root.parent.rglob("*")):
        if path.is_file() and path.suffix != ".toml":
            digest.update(path.read_bytes())
    saved = SCRATCH / "report" / f"{root.stem}-{digest.hexdigest()[:16]}.tsv"
    if not saved.exists():
        saved.parent.mkdir(parents=True, exist_ok=True)
        run(jar, root, saved.with_suffix(".partial.tsv"))
        saved.with_suffix(".partial.tsv").replace(saved)
    with saved.open(encoding="utf-8", newline="") as file:
        lines = list(csv.reader(file, delimiter="\t"))[1:]
    return [
        Row(level, check.replace("_", "-"), expanded(subject), property, value)
        for level, check, subject, property, value in lines
    ]


def run(jar: Path, root: Path, output: Path) -> None:
    command = ["java", "-Xmx3g", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-jar", str(jar)]
    if (root.parent / CATALOG).exists():
        command += ["--catalog", str(root.parent / CATALOG)]
    command += ["remove", "--input", str(root), "--select", "imports", "--trim", "false", "merge"]
    for component in components(root):
        command += ["--input", str(component)]
    command += ["report", "--fail-on", "none", "--output", str(output)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    if result.returncode:
        raise SystemExit(f"ROBOT failed on {root.name}:\n{result.stdout}{result.stderr}")
