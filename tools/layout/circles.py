"""Finds sibling modules that import each other in a circle.

A folder is one node among its siblings. A module and its own children may import each other.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .modules import Module, RustPath, read_crate


@dataclass(frozen=True)
class Use:
    user: Module
    used: Module
    name: str


# For each module, the siblings that it imports, with the uses that make it so.
Graph = dict[Module, dict[Module, set[Use]]]
# The names that are being looked up, so that imports of imports come to an end.
Pending = frozenset[tuple[Module, str]]


@dataclass(frozen=True)
class Resolution:
    # The modules that the path leads through, by way of any re-exports, the defining one last.
    route: tuple[Module, ...]
    is_module: bool


def resolve(module: Module, path: RustPath, pending: Pending = frozenset()) -> Resolution | None:
    """Nothing if the path starts at a local name or in another crate."""
    found = look_up(module, path[0], pending)
    for name in path[1:]:
        if not found or not found.is_module:
            break
        # A name that cannot be traced was made by a macro, or comes from another crate.
        rest = look_up(found.route[-1], name, pending) or Resolution((), is_module=False)
        found = Resolution(found.route + rest.route, rest.is_module)
    return found


def look_up(module: Module, name: str, pending: Pending) -> Resolution | None:
    relatives = {"crate": module.lineage()[0], "super": module.parent, "self": module}
    if named := relatives.get(name) or module.children.get(name):
        return Resolution((named,), is_module=True)
    if name in module.defined:
        return Resolution((module,), is_module=False)
    if (module, name) in pending:
        return None
    pending |= {(module, name)}
    if name in module.imports:
        return resolve(module, module.imports[name], pending)
    for glob in module.globs:
        source = resolve(module, glob, pending)
        if source and source.is_module and (found := look_up(source.route[-1], name, pending)):
            return Resolution(source.route + found.route, found.is_module)
    return None


def sibling_imports(crate: Module) -> Graph:
    graph: Graph = defaultdict(lambda: defaultdict(set))
    for user in crate.subtree():
        for path in user.paths:
            found = resolve(user, path)
            if not found:
                continue
            # The innermost module of each sibling is the one to name.
            edges = {siblings(user, used): used for used in found.route}
            for edge, used in edges.items():
                if edge:
                    graph[edge[0]][edge[1]].add(Use(user, used, shown(path)))
    return graph


def siblings(user: Module, used: Module) -> tuple[Module, Module] | None:
    """Where their lineages part. Nothing if one module holds the other."""
    pairs = zip(user.lineage(), used.lineage(), strict=False)
    return next(((own, other) for own, other in pairs if own is not other), None)


def shown(path: RustPath) -> str:
    """The item that a path names, without its variant or method."""
    return next((name for name in path if name[0].isupper()), path[-1])


def reachable(graph: Graph, start: Module) -> set[Module]:
    found: set[Module] = set()
    frontier = [start]
    while frontier:
        new = graph.get(frontier.pop(), {}).keys() - found
        found |= new
        frontier.extend(new)
    return found


def components(graph: Graph) -> set[frozenset[Module]]:
    """The largest sets of modules in which each leads to every other."""
    reach = {module: reachable(graph, module) for module in graph}
    return {
        frozenset(other for other in reach[module] if module in reach.get(other, ()))
        for module in graph
        if module in reach[module]
    }


def describe(graph: Graph, circle: frozenset[Module], root: Path) -> Iterator[str]:
    folder = next(iter(circle)).lineage()[0].file.parent
    members = ", ".join(sorted(module.name for module in circle))
    yield f"{folder.relative_to(root)}: {members} import each other in a circle"
    names: dict[tuple[Path, Path], set[str]] = defaultdict(set)
    for module in circle:
        for sibling in circle:
            for use in graph[module].get(sibling, ()):
                names[use.user.file, use.used.file].add(use.name)
    for (user, used), taken in sorted(names.items()):
        listed = ", ".join(sorted(taken))
        yield f"  {user.relative_to(folder)} takes from {used.relative_to(folder)}: {listed}"


def circles(root: Path) -> list[str]:
    faults = []
    for root_file in [*root.glob("server/*/src/lib.rs"), *root.glob("server/*/src/main.rs")]:
        graph = sibling_imports(read_crate(root_file))
        faults += ["\n".join(describe(graph, circle, root)) for circle in components(graph)]
    return sorted(faults)
