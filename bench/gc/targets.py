#!/usr/bin/env python3
"""Measures the collector against its own targets, beside swipl, and prints Markdown tables."""

import argparse
import subprocess
from collections.abc import Iterator

from measure import PROGRAMS, print_table, quickest, statistics

FASTEST = ["--gc-mark=fastmark", "--gc-compact=llgc"]

Row = list[object]


def full_collection_ms(runs: int, system: list[str], builder: str) -> float:
    command = [*system, "-g", f"time_full_collection({builder}, 21)", "-t", "halt", PROGRAMS]
    return 1000 * min(float(subprocess.check_output(command)) for _ in range(runs))


def full_collections(luge: str, runs: int) -> Iterator[Row]:
    for builder, title in [("tree", "all live"), ("sparse_tree", "half full")]:
        peer = full_collection_ms(runs, ["swipl", "-O"], builder)
        ours = [full_collection_ms(runs, system, builder) for system in ([luge], [luge, *FASTEST])]
        yield [title, f"{peer:.0f}", *(f"{time:.1f} ({peer / time:.1f}x)" for time in ours)]


def pauses(luge: str, runs: int) -> Iterator[Row]:
    build = "tree(22, Tree), nb_setval(old, Tree), garbage_collect"
    full = quickest(runs, luge, [], build, "garbage_collect")["max_pause_ms"]
    minor = statistics(luge, [], build, "junk(1000000)")["median_pause_ms"]
    yield [f"{full:.1f} ms", f"{1000 * minor:.1f} us", f"1 / {full / minor:,.0f}"]


def endless_loop(luge: str) -> Iterator[Row]:
    s = statistics(luge, ["--stack-limit=8m"], f"junk({10 << 20})")
    yield [
        f"{8 * s['freed_cells'] / 2**30:.1f} GB",
        f"{s['collections']:,}",
        f"{s['gatherings']:,}",
        f"{s['gc_ms']:.0f} ms",
        f"{1000 * s['median_pause_ms']:.2f} us",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--luge", default="build/luge")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    luge, runs = options.luge, options.runs

    heads = ["Heap", "swipl", "Defaults", "fastmark and llgc"]
    title = "Milliseconds to collect a tree of 6 million cells"
    print_table(title, heads, full_collections(luge, runs))
    heads = ["Full collection", "Median pause", "Ratio"]
    print_table("A garbage loop beside 100 MB of old data", heads, pauses(luge, runs))
    heads = ["Freed", "Collections", "Gathered", "Collecting", "Median pause"]
    print_table("A garbage loop under --stack-limit=8m", heads, endless_loop(luge))


if __name__ == "__main__":
    main()
