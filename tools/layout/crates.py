"""Which crates and packages each crate may depend on, and which crates may touch files."""

import re
import subprocess
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BINARY = "owl-lsp"
# A crate uses only those before it. The names are those of the folders in server/.
ORDER = (
    "threads",
    "terms",
    "syntax",
    "readers",
    "ontology",
    "datatypes",
    "matrix",
    "checker",
    "prover",
    "models",
    "reasoner",
    "render",
    "session",
    "ide",
    BINARY,
)
# Any crate's tests may use it, so it uses no crate.
TEST_SUPPORT = "test-support"

TEXT_CRATES = {"syntax", "readers", "ontology"}
# Their tests may still write axioms as text.
TEXTLESS_CRATES = set(ORDER) - TEXT_CRATES - {"ide", BINARY}
# The others are given what they need, so they must not know files.
CRATES_WITH_IO = {"ontology", "ide", BINARY, TEST_SUPPORT}
IO_MODULE = re.compile(r"\bstd::(?:\{[^;]*?\b)?(fs|net|path|process)\b")
SERVER_PACKAGES = {"tower-lsp", "tokio"}
READER_PACKAGES = {f"{BINARY}-{crate}" for crate in TEXT_CRATES} | {"horned-owl", "oxrdfio"}
MOST_CHECKER_PACKAGES = 40


@dataclass(frozen=True)
class Dependency:
    package: str
    is_for_tests: bool


def dependencies(manifest: Path) -> Iterator[Dependency]:
    content = tomllib.loads(manifest.read_text(encoding="utf-8"))
    for tables in [content, *content.get("target", {}).values()]:
        for table in ("dependencies", "build-dependencies", "dev-dependencies"):
            for name, entry in tables.get(table, {}).items():
                package = entry.get("package", name) if isinstance(entry, dict) else name
                yield Dependency(package, is_for_tests=table == "dev-dependencies")


def objection(crate: str, dependency: Dependency) -> str | None:
    if dependency.package in SERVER_PACKAGES and crate != BINARY:
        return "which only the binary may know"
    if not dependency.package.startswith(BINARY):
        return None
    used = dependency.package.removeprefix(f"{BINARY}-")
    if used == TEST_SUPPORT:
        return None if dependency.is_for_tests else "which is only for tests"
    if crate == TEST_SUPPORT or used not in ORDER[: ORDER.index(crate)]:
        return "which is not above it"
    knows_text = crate in TEXTLESS_CRATES and used in TEXT_CRATES and not dependency.is_for_tests
    if knows_text or (crate, used) == ("models", "prover"):
        return "which it must not know"
    return None


def dependency_faults(root: Path) -> list[str]:
    faults = []
    for manifest in sorted(root.glob("server/*/Cargo.toml")):
        crate = manifest.parent.name
        if crate not in (*ORDER, TEST_SUPPORT):
            faults.append(f"{crate} has no place in the order of tools/layout/crates.py")
            continue
        for dependency in dependencies(manifest):
            if reason := objection(crate, dependency):
                faults.append(f"{crate} depends on {dependency.package}, {reason}")
    return faults


def io_faults(root: Path) -> list[str]:
    faults = []
    for source in sorted(root.glob("server/*/src/**/*.rs")):
        path = source.relative_to(root / "server")
        found = IO_MODULE.search(source.read_text(encoding="utf-8"))
        if found and path.parts[0] not in CRATES_WITH_IO:
            faults.append(f"{path.as_posix()} uses std::{found[1]}, which its crate must not know")
    return faults


def checker_faults(root: Path) -> list[str]:
    """Whoever trusts a proof trusts all that the checker and its tests are built from."""
    checker = f"{BINARY}-checker"
    command = ["cargo", "tree", "--quiet", f"--package={checker}", "--prefix=none"]
    command.append("--edges=normal,build,dev")
    tree = subprocess.run(command, cwd=root, check=True, text=True, stdout=subprocess.PIPE).stdout
    lines = (line.split() for line in tree.splitlines() if line)
    packages = {(name, version) for name, version, *_ in lines if name != checker}
    readers = sorted(READER_PACKAGES.intersection(name for name, _ in packages))
    faults = [f"checker builds on the reader {name}" for name in readers]
    if len(packages) > MOST_CHECKER_PACKAGES:
        faults.append(f"checker builds on {len(packages)} packages, over {MOST_CHECKER_PACKAGES}")
    return faults
