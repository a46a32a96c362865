"""Checks what each crate knows, the size of the checker, and that no modules form a circle."""

import argparse
from pathlib import Path

from ..project import ROOT
from .circles import circles
from .crates import checker_faults, dependency_faults, io_faults


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.layout", description=__doc__)
    parser.add_argument("--root", type=Path, default=ROOT, help="the workspace to check")
    root = parser.parse_args().root
    faults = dependency_faults(root) + io_faults(root) + checker_faults(root) + circles(root)
    print("\n".join(faults) or "The layout holds.")
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
