#!/usr/bin/env python3
"""Times start-up beside gprolog, and consulting a file of facts beside swipl.

Each figure is the best of several runs, and the systems take turns. A peer that is not installed
is left out.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def wall_time(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def peak_megabytes(command: list[str]) -> float:
    """Asks GNU time, since a child of this process would start with Python's own peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        wall_time(["time", "-f", "%M", "-o", report.name, *command])
        return int(report.read()) / 1024


def compare(title: str, commands: dict[str, list[str]], runs: int) -> Cost:
    """Prints a row for each system, and returns the cost of luge."""
    present = {name: words for name, words in commands.items() if shutil.which(words[0])}
    rounds = [{name: wall_time(words) for name, words in present.items()} for _ in range(runs)]
    costs = {
        name: Cost(min(times[name] for times in rounds), peak_megabytes(words))
        for name, words in present.items()
    }
    for name, cost in costs.items():
        ratio = cost.seconds / costs["luge"].seconds
        print(f"{title:28}{name:9}{cost.seconds * 1000:11.2f}{cost.megabytes:9.1f}{ratio:13.2f}")
    return costs["luge"]


def write_facts(path: Path, count: int) -> None:
    with path.open("w") as out:
        for i in range(count):
            target = (i * 7919 + 1) % count
            out.write(f"link(n{i}, n{target}, {i % 1000}, [road, 'Zone {i % 50}']).\n")


def consulting(luge: str, path: Path, goal: str) -> dict[str, list[str]]:
    words = ["-q", "-g", goal, "-t", "halt", str(path)]
    return {"luge": [luge, *words], "swipl": ["swipl", *words]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--luge", default="build/luge")
    parser.add_argument("--facts", type=int, default=200_000, help="in the smaller file")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    luge = os.path.abspath(options.luge)
    for needed in (luge, "time"):
        if not shutil.which(needed):
            sys.exit(f"{needed} was not found")

    print(f"{'':37}{'ms':>11}{'MB':>9}{'luge is x':>13}")
    start_up = {
        "luge": [luge, "-g", "true", "-t", "halt"],
        "gprolog": ["gprolog", "--init-goal", "halt"],
    }
    compare("start-up", start_up, options.runs * 50)

    costs = []
    with tempfile.TemporaryDirectory() as directory:
        for count in (1, options.facts, options.facts * 10):
            path = Path(directory, "facts.pl")
            write_facts(path, count)
            title = f"consult, facts: {count:,}"
            costs.append(compare(title, consulting(luge, path, "true"), options.runs))
            if count == options.facts:
                lookup = consulting(luge, path, "link(n0, _, _, _)")
                compare("the same, then indexed", lookup, options.runs)
    print(f"Ten times the facts take luge {costs[2].seconds / costs[1].seconds:.1f} times as long.")


if __name__ == "__main__":
    main()
