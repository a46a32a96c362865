"""Reads a crate's tree of modules, with the paths that each one writes.

Modules under `#[cfg(test)]` are left out, since a test may use any part of its crate.
"""

import re
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path

# The segments of `a::b::C`.
RustPath = tuple[str, ...]

TOKEN = re.compile(
    r"""
      (?P<skipped> //[^\n]* | /\*.*?\*/
        | [bc]?r(?P<hashes>\#*)".*?"(?P=hashes) | [bc]?"(?:\\.|[^"\\])*"
        | b?'(?:\\.[^']*|[^'\\])' | '\w+ )
    | \w+ | :: | \.\. | \S
    """,
    re.VERBOSE | re.DOTALL,
)
DEFINING_WORDS = {"struct", "enum", "union", "trait", "type", "fn", "const", "static"}
ONLY_IN_TESTS = "#[cfg(test)]"


@dataclass(eq=False)
class Module:
    name: str
    file: Path
    parent: "Module | None"
    children: dict[str, "Module"] = field(default_factory=dict)
    defined: set[str] = field(default_factory=set)
    # What each name of a `use` stands for.
    imports: dict[str, RustPath] = field(default_factory=dict)
    globs: list[RustPath] = field(default_factory=list)
    # Every path in the module's own text, down to single names.
    paths: set[RustPath] = field(default_factory=set)

    def lineage(self) -> list["Module"]:
        """From the crate's root down to this module."""
        return [*(self.parent.lineage() if self.parent else []), self]

    def subtree(self) -> list["Module"]:
        return [self, *(below for child in self.children.values() for below in child.subtree())]


def read_crate(root_file: Path) -> Module:
    root = Module("crate", root_file, None)
    read_body(root, root_file.parent, tokenize(root_file))
    return root


def tokenize(file: Path) -> deque[str]:
    found = TOKEN.finditer(file.read_text(encoding="utf-8"))
    return deque(token[0] for token in found if not token["skipped"])


def read_body(module: Module, folder: Path, tokens: deque[str]) -> None:
    """Reads to the brace that ends the module. `folder` holds the files of its children."""
    depth = 0
    # The tokens since the last item or statement ended.
    lead: list[str] = []
    while tokens and depth >= 0:
        token = tokens.popleft()
        following = tokens[0] if tokens else ""
        if token == "mod" and following.isidentifier():
            is_test = ONLY_IN_TESTS in "".join(lead)
            child = read_child(module, folder, tokens)
            if not is_test:
                module.children[child.name] = child
            token = ";"
        elif token == "use" and following != "<":
            read_use_tree(module, (), tokens)
        elif token in DEFINING_WORDS and depth == 0:
            module.defined.add(following)
        elif token.isidentifier() and lead[-1:] not in (["."], ["::"]):
            module.paths.add(read_path(token, tokens))
        depth += {"{": 1, "}": -1}.get(token, 0)
        lead = [] if token in (";", "{", "}") else [*lead, token]


def read_child(parent: Module, folder: Path, tokens: deque[str]) -> Module:
    name, file = tokens.popleft(), parent.file
    if tokens.popleft() == ";":
        file = folder / f"{name}.rs"
        if not file.exists():
            file = folder / name / "mod.rs"
        tokens = tokenize(file)
    child = Module(name, file, parent)
    read_body(child, folder / name, tokens)
    return child


def read_path(first: str, tokens: deque[str]) -> RustPath:
    segments = [first]
    while len(tokens) > 1 and tokens[0] == "::" and tokens[1].isidentifier():
        tokens.popleft()
        segments.append(tokens.popleft())
    return tuple(segments)


def read_use_tree(module: Module, path: RustPath, tokens: deque[str]) -> None:
    token = tokens.popleft()
    if token == "{":
        while tokens[0] != "}":
            read_use_tree(module, path, tokens)
            if tokens[0] == ",":
                tokens.popleft()
        tokens.popleft()
    elif token == "*":
        module.globs.append(path)
        module.paths.add(path)
    elif token in ("::", "$"):
        read_use_tree(module, path, tokens)
    elif tokens[0] == "::":
        read_use_tree(module, (*path, token), tokens)
    else:
        path = path if token == "self" else (*path, token)
        name = path[-1]
        if tokens[0] == "as":
            tokens.popleft()
            name = tokens.popleft()
        module.imports.setdefault(name, path)
        module.paths.add(path)
