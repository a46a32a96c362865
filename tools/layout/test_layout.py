"""Each check fails on a made-up workspace that breaks its rule, and passes on one that keeps it."""

import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

from .circles import circles
from .crates import MOST_CHECKER_PACKAGES, checker_faults, dependency_faults, io_faults


def faults(check: Callable[[Path], list[str]], files: dict[str, str]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return check(Path(folder))


class Dependencies(unittest.TestCase):
    def faults(self, crate: str, table: str, package: str) -> list[str]:
        manifest = f"[{table}]\n{package}.workspace = true\n"
        return faults(dependency_faults, {f"server/{crate}/Cargo.toml": manifest})

    def test_allowed(self) -> None:
        for case in [
            ("matrix", "dependencies", "owl-lsp-terms"),
            ("matrix", "dev-dependencies", "owl-lsp-readers"),
            ("terms", "dev-dependencies", "owl-lsp-test-support"),
            ("owl-lsp", "dependencies", "tokio"),
        ]:
            self.assertEqual(self.faults(*case), [], case)

    def test_forbidden(self) -> None:
        for crate, table, package, reason in [
            ("matrix", "dependencies", "owl-lsp-checker", "is not above it"),
            ("terms", "dev-dependencies", "owl-lsp-syntax", "is not above it"),
            ("test-support", "dependencies", "owl-lsp-terms", "is not above it"),
            ("reasoner", "dependencies", "owl-lsp-ontology", "it must not know"),
            ("session", "dependencies", "owl-lsp-syntax", "it must not know"),
            ("render", "dependencies", "owl-lsp-ontology", "it must not know"),
            ("models", "dependencies", "owl-lsp-prover", "it must not know"),
            ("ide", "dependencies", "owl-lsp-test-support", "is only for tests"),
            ("ide", "dependencies", "tower-lsp", "only the binary may know"),
            ("session", "target.'cfg(unix)'.dependencies", "tokio", "only the binary may know"),
        ]:
            expected = f"{crate} depends on {package}, which {reason}"
            self.assertEqual(self.faults(crate, table, package), [expected])

    def test_a_new_crate_needs_a_place(self) -> None:
        [fault] = self.faults("queries", "dependencies", "serde")
        self.assertIn("queries has no place", fault)


class InputAndOutput(unittest.TestCase):
    def faults(self, path: str, source: str) -> list[str]:
        return faults(io_faults, {f"server/{path}": source})

    def test_allowed(self) -> None:
        self.assertEqual(self.faults("ontology/src/disk.rs", "use std::fs;"), [])
        self.assertEqual(self.faults("readers/tests/suite.rs", "use std::fs;"), [])
        self.assertEqual(self.faults("readers/src/a.rs", "use std::{fmt}; let path = 1;"), [])

    def test_forbidden(self) -> None:
        expected = ["readers/src/xml/a.rs uses std::fs, which its crate must not know"]
        for source in ["std::fs::read(name);", "use std::{\n fmt,\n fs::File };"]:
            self.assertEqual(self.faults("readers/src/xml/a.rs", source), expected)


class Checker(unittest.TestCase):
    def faults(self, chain: list[str]) -> list[str]:
        """The checker's tests use the first package, and each package uses the next."""
        files = {"Cargo.toml": '[workspace]\nresolver = "3"\nmembers = ["server/*"]\n'}
        names = ["owl-lsp-checker", *chain]
        for index, name in enumerate(names):
            manifest = f'[package]\nname = "{name}"\nedition = "2024"\n'
            manifest += "[dependencies]\n" if index else "[dev-dependencies]\n"
            for used in names[index + 1 : index + 2]:
                manifest += f'{used}.path = "../{used}"\n'
            files |= {f"server/{name}/Cargo.toml": manifest, f"server/{name}/src/lib.rs": ""}
        return faults(checker_faults, files)

    def test_size(self) -> None:
        packages = [f"p{number}" for number in range(MOST_CHECKER_PACKAGES + 1)]
        self.assertEqual(self.faults(packages[1:]), [])
        self.assertEqual(self.faults(packages), ["checker builds on 41 packages, over 40"])

    def test_a_reader_behind_another_package(self) -> None:
        expected = ["checker builds on the reader owl-lsp-syntax"]
        self.assertEqual(self.faults(["helper", "owl-lsp-syntax"]), expected)


class Circles(unittest.TestCase):
    def faults(self, b: str, more: dict[str, str] | None = None) -> list[str]:
        """`a` uses `b`, so there is a circle if `b` uses `a`."""
        files = {
            "lib.rs": "mod a; pub mod b; pub use a::{A, A as Alias}; pub struct Root;",
            "a.rs": "use crate::b::B; pub struct A;",
            "b.rs": f"pub struct B; {b}",
        } | (more or {})
        return faults(circles, {f"server/ide/src/{name}": text for name, text in files.items()})

    def test_the_files_and_names_are_told(self) -> None:
        expected = (
            "server/ide/src: a, b import each other in a circle\n"
            "  a.rs takes from b.rs: B\n"
            "  b.rs takes from a.rs: A"
        )
        self.assertEqual(self.faults("use crate::a::A;"), [expected])

    def test_every_way_to_import_counts(self) -> None:
        for b in [
            "use {std::fmt, crate::{Root, a::{self as first}}};",
            "use crate::A;",
            "use super::Alias;",
            "use crate::a::*;",
            "use super::*; fn f(_: A) {}",
            "fn f<'a>() { let _ = ('\"', 0..crate::A::new()); }",
            "fn f() -> impl Sized + use<> { super::a::A }",
            "mod inner { use super::super::A; }",
            "#[cfg(test)] mod tests {} mod inner { use crate::A; }",
        ]:
            self.assertEqual(len(self.faults(b)), 1, b)

    def test_what_is_no_circle(self) -> None:
        for b in [
            "use crate::Root;",
            "use super::*; fn f(_: Root) {}",
            "use other::a::A;",
            '// crate::A\n/* crate::A */ const TEXT: &str = r#"" crate::A"#;',
            "mod child { use super::B; pub struct C; } use child::C;",
            "#[cfg(test)] mod tests { use crate::A; }",
        ]:
            self.assertEqual(self.faults(b), [], b)

    def test_a_folder_is_one_node(self) -> None:
        [fault] = self.faults("mod inner;", {"b/inner/mod.rs": "use crate::A;"})
        self.assertIn("b/inner/mod.rs takes from a.rs: A", fault)

    def test_a_long_circle_inside_a_folder(self) -> None:
        inner = {
            "b/x.rs": "use super::y::Y; pub struct X;",
            "b/y.rs": "use super::z::Z; pub struct Y;",
            "b/z.rs": "use super::X; pub struct Z;",
        }
        [fault] = self.faults("mod x; mod y; mod z; use x::X;", inner)
        self.assertIn("x, y, z import each other", fault)
