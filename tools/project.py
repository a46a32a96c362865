"""Where the binary and the corpus are, and what the corpus expects."""

import csv
import gzip
import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target" / "tools"
CORPUS = Path(os.environ.get("OWL_LSP_CORPUS", ROOT.parent / "shared" / "corpus"))


def release_binary() -> Path:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    return ROOT / "target" / "release" / "owl-lsp"


def manifest(folder: Path) -> list[dict[str, str]]:
    path = folder / "manifest.tsv"
    if not path.exists():
        raise SystemExit(f"{path} is missing. Set OWL_LSP_CORPUS to the corpus's folder.")
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def unpacked(path: Path) -> Path:
    """The file itself, or an unpacked copy if only its .gz exists."""
    packed = path.with_name(path.name + ".gz")
    if path.exists() or not packed.exists():
        return path
    copy = SCRATCH / "unpacked" / path.name
    if not copy.exists() or copy.stat().st_mtime < packed.stat().st_mtime:
        copy.parent.mkdir(parents=True, exist_ok=True)
        partial = copy.with_suffix(".partial")
        with gzip.open(packed) as source, partial.open("wb") as target:
            shutil.copyfileobj(source, target)
        partial.replace(copy)
    return copy


def expected(ontology: Path, suffix: str) -> list[str] | None:
    """The lines of the ontology's .unsat or .taxonomy file, if it has one."""
    path = unpacked(ontology.with_suffix(suffix))
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else None
