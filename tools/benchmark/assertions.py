"""The rows about data: ontologies that are mostly assertions."""

import os
import random
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..project import CORPUS, SCRATCH, unpacked
from .bench import Bench, Result, WrongAnswer, milliseconds, ratio
from .client import Client

DEPARTMENT = CORPUS / "real" / "lubm-1-dept0.ofn"
COPIES = 150
ABOUT_INDIVIDUALS = re.compile(r"Declaration\(NamedIndividual|(Class|\w+Property)Assertion")
ASSERTION = re.compile(r"(Class|ObjectProperty|DataProperty)Assertion\((\S+) (\S+?)( .*)?\)")
COPY_MARK = re.compile(r"//copy\d+\.")


@contextmanager
def departments(copies: int) -> Iterator[Path]:
    """LUBM's first department, with copies of its assertions about individuals of their own."""
    lines = DEPARTMENT.read_text(encoding="utf-8").rstrip().removesuffix(")").splitlines(True)
    data = "".join(line for line in lines if ABOUT_INDIVIDUALS.match(line))
    SCRATCH.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        path = Path(folder) / f"departments-{copies}.ofn"
        with path.open("w", encoding="utf-8") as file:
            file.writelines(line for line in lines if not ABOUT_INDIVIDUALS.match(line))
            for copy in range(copies):
                file.write(data.replace("<http://www.", f"<http://copy{copy}."))
            file.write(")\n")
            # Else the system writes it out during the timed runs.
            file.flush()
            os.fsync(file.fileno())
        path.with_suffix(".unsat").touch()
        yield path


@contextmanager
def million() -> Iterator[Path]:
    with departments(COPIES) as path:
        yield path


def check_million(bench: Bench) -> Iterator[Result]:
    with million() as path:
        ours, peer = bench.check(path), bench.konclude(path, "consistency")
    what = "check of 1.3 million assertions"
    yield ratio(f"{what}, time ({ours.seconds:.2f} s)", ours.seconds / peer.seconds, 10)
    yield ratio(f"{what}, memory ({ours.megabytes:.0f} MB)", ours.megabytes / peer.megabytes, 4)


def realized(bench: Bench, path: Path) -> tuple[float, list[str]]:
    run = bench.median(bench.binary, "realize", path, "--format", "tsv")
    if run.status != 0:
        raise WrongAnswer(f"realize of {path.name} exits {run.status}")
    return run.seconds, run.output.splitlines()


def realized_copies(bench: Bench, path: Path, copies: int) -> float:
    """Each copy must get the types that the department gets alone."""
    seconds, lines = realized(bench, path)
    found = Counter(COPY_MARK.sub("//www.", line) for line in lines)
    if found != dict.fromkeys(realized(bench, DEPARTMENT)[1], copies):
        raise WrongAnswer(f"realize of {path.name} differs from that of one department")
    return seconds


def realize_million(bench: Bench) -> Iterator[Result]:
    with departments(COPIES // 10) as path:
        tenth = realized_copies(bench, path, COPIES // 10)
    with million() as path:
        seconds, peer = realized_copies(bench, path, COPIES), bench.konclude(path, "realization")
    what = "realize of 1.3 million assertions"
    yield ratio(f"{what} ({seconds:.2f} s)", seconds / peer.seconds, 5)
    growth = seconds / tenth
    yield Result(f"{what}, against a tenth", f"{growth:.1f} times", "≤ 12 times", growth <= 12)


def realize_family(bench: Bench) -> Iterator[Result]:
    family = bench.folder / "roberts-family.ofn"
    seconds, peer = realized(bench, family)[0], bench.konclude(family, "realization")
    yield ratio(f"realize of roberts-family ({seconds:.2f} s)", seconds / peer.seconds, 2)


def new_assertions(client: Client) -> Iterator[tuple[int, str]]:
    """A stated assertion's line, and its like about another individual or a new one."""
    dice = random.Random(0)
    matches = enumerate(map(ASSERTION.fullmatch, client.lines))
    stated = [(line, match) for line, match in matches if match]
    while True:
        line, match = dice.choice(stated)
        other = dice.choice([dice.choice(stated)[1][3], f"<urn:example:{line}>"])
        yield line, f"{match[1]}Assertion({match[2]} {other}{match[4] or ''})"


def edit_assertions(bench: Bench) -> Iterator[Result]:
    lubm, times = CORPUS / "lubm" / "lubm1.ofn", []
    most = bench.konclude(lubm).seconds / 150
    with Client(bench.binary, unpacked(lubm)) as client:
        client.verdict()
        for _, (line, added) in zip(range(bench.samples), new_assertions(client), strict=False):
            old = client.lines[line]
            times.append(client.timed_edit(line, f"{old} {added}"))
            if client.verdict() != "consistent":
                raise WrongAnswer(f"the verdict is {client.verdict()} after writing {added}")
            client.timed_edit(line, old)
    yield milliseconds("new assertion to verdict, lubm", times, most)
