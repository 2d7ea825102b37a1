"""What the scripts here share: running luge for its statistics, and printing tables."""

import json
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

PROGRAMS = str(Path(__file__).with_name("programs.pl"))

Statistics = dict[str, Any]


def statistics(luge: str, options: Sequence[str], *goals: str) -> Statistics:
    """Runs the goals in turn, and returns the collector's figures for the last."""
    command = [luge, "-q", "--gc-stats=json", *options, "-t", "halt", PROGRAMS]
    for goal in goals:
        command += ["-g", goal]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    figures: Statistics = json.loads(result.stderr.splitlines()[-1])
    return figures


def quickest(runs: int, luge: str, options: Sequence[str], *goals: str) -> Statistics:
    results = [statistics(luge, options, *goals) for _ in range(runs)]
    return min(results, key=lambda figures: float(figures["gc_ms"]))


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"### {title}\n")
    print(f"| {' | '.join(heads)} |")
    print("| --- |" + " ---: |" * (len(heads) - 1))
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
