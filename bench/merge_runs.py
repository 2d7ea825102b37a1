#!/usr/bin/env python3
"""Choose the runs of instructions that get merged handlers, and write wam/code/merged_runs.h.

Builds a counting emulator, runs bench/training on it, and greedily picks the runs that save the most
dispatches for their size. No program whose speed is published takes part. Every program has the
same weight, and a stretch of code counts by the square root of its share, which favours runs that
are common in many places over the hottest loop of one program. A run must occur in
several of the programs, and a long one in more, so that none is there for one program's sake.
"""

import argparse
import math
import os
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from speed import BENCH, own_programs

Run = tuple[str, ...]
ROOT = BENCH.parent
LONGEST_RUN = 6
# Handlers that are little more than a copy; any other counts as four of these.
SMALL = {"move", "load", "save", "fetch", "deallocate", "get_level", "get_choice", "wake", "fail"}
HEADER = """\
/* wam/code/merged_runs.h: the rows of wam/code/merged.h, sorted. Written by bench/merge_runs.py. */
// clang-format off
#define MERGED_RUNS(M) \\
"""


def build_counting_emulator(folder: Path) -> Path:
    subprocess.run([ROOT / "scripts" / "build"], check=True)  # makes `configure`
    flags = ["CFLAGS=-O1 -DLUGE_NO_MERGING", f"EMULATOR_CFLAGS=-include {BENCH / 'profile.h'}"]
    subprocess.run([ROOT / "configure", "-q"], cwd=folder, check=True)
    subprocess.run(["make", "-s", "-j2", *flags, "luge"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "luge"


def profile(luge: Path, folder: Path) -> tuple[dict[Run, float], Counter[Run]]:
    """The weight of each stretch, and in how many programs each possible run occurs."""
    weights: dict[Run, float] = defaultdict(float)
    programs: Counter[Run] = Counter()
    for program in own_programs(sorted(BENCH.glob("training/*.pl"))):
        source, counts = folder / "program.pl", folder / "counts"
        source.write_text(program.source)
        subprocess.run(
            [luge, "--native=false", "-q", "-g", "bench_main", source],
            input=b"1.\n",
            env=os.environ | {"LUGE_PROFILE": str(counts)},
            capture_output=True,
            check=True,
        )
        rows = [line.split() for line in counts.read_text().splitlines()]
        total = sum(int(row[-1]) * (len(row) - 1) for row in rows)
        for *stretch, count in rows:
            weights[tuple(stretch)] += math.sqrt(int(count) / total)
        programs.update({run for row in rows for run in savings(tuple(row[:-1]), set())})
    return weights, programs


def costs_from_start(stretch: Run, runs: set[Run], backwards: bool) -> list[int]:
    """The fewest dispatches for each prefix of the stretch, or each suffix, by length."""
    costs = [0]
    for size in range(1, len(stretch) + 1):
        part = stretch[-size:] if backwards else stretch[:size]
        lengths = range(2, min(LONGEST_RUN, size) + 1)
        fits = [n for n in lengths if (part[:n] if backwards else part[-n:]) in runs]
        costs.append(1 + min(costs[size - n] for n in [1, *fits]))
    return costs


def savings(stretch: Run, runs: set[Run]) -> Counter[Run]:
    """The dispatches that each further run would save in this stretch."""
    before, after = (costs_from_start(stretch, runs, backwards) for backwards in (False, True))
    saved: Counter[Run] = Counter()
    for start in range(len(stretch)):
        for end in range(start + 2, min(start + LONGEST_RUN, len(stretch)) + 1):
            gain = before[-1] - (before[start] + 1 + after[len(stretch) - end])
            saved[stretch[start:end]] = max(saved[stretch[start:end]], gain)
    return saved


def size_of(run: Run) -> int:
    return 2 + sum(1 if op in SMALL or op.startswith(("put_", "set_")) else 4 for op in run)


def choose(weights: dict[Run, float], programs: Counter[Run], count: int) -> set[Run]:
    runs: set[Run] = set()
    saved = {stretch: savings(stretch, runs) for stretch in weights}
    worth: dict[Run, float] = defaultdict(float)

    def account(stretch: Run, sign: int) -> None:
        for run, gain in saved[stretch].items():
            if programs[run] >= max(2, len(run) - 2):
                worth[run] += sign * gain * weights[stretch]

    for stretch in weights:
        account(stretch, 1)
    while len(runs) < count:
        best = max(worth, key=lambda run: worth[run] / math.sqrt(size_of(run)))
        runs.add(best)
        for stretch in [s for s in weights if best in saved[s]]:
            account(stretch, -1)
            saved[stretch] = savings(stretch, runs)
            account(stretch, 1)
    return runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=260, help="how many runs to choose")
    parser.add_argument("--luge", type=Path, help="a counting emulator that is already built")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        luge = options.luge or build_counting_emulator(Path(folder))
        weights, programs = profile(luge, Path(folder))
    runs = choose(weights, programs, options.count)
    rows = " \\\n".join(f"    M({', '.join(run)})" for run in sorted(runs))
    (ROOT / "wam" / "code" / "merged_runs.h").write_text(f"{HEADER}{rows}\n// clang-format on\n")
    steps = sum(weight * len(stretch) for stretch, weight in weights.items())
    left = sum(weight * costs_from_start(s, runs, False)[-1] for s, weight in weights.items())
    print(f"{len(runs)} runs leave {left / steps:.0%} of the dispatches")


if __name__ == "__main__":
    main()
