#!/usr/bin/env python3
"""Repeats the experiments of Kurokawa, Sahlin, and Suzuki and Terashima on luge's own heap.

It prints Markdown tables, with the printed figures in brackets. Each time is the best of several
runs.
"""

import argparse
import math
from collections.abc import Iterator

from measure import Statistics, print_table, quickest

NODES = 16384

# Shape: milliseconds for fastmark, simple stacking and reversal, then the first two's stack words.
KUROKAWA_TABLE_1 = {
    "b_tree": (510, 523, 1414, 15, 16),
    "car_tree": (574, 671, 1547, 0, 16384),
    "revised_car_tree": (709, 773, 1677, 1, 16384),
    "pseudo_car_tree": (731, 791, 1670, 5461, 16384),
}

# Shape: stack words, milliseconds and overflows. The first row has room for every node.
KUROKAWA_TABLE_3 = {
    "pseudo_car_tree": [
        (20000, 731, 0), (4000, 769, 1), (1000, 790, 5), (250, 809, 22), (50, 849, 113),
    ],
    "ladder": [
        (20000, 629, 0), (2000, 697, 4), (500, 707, 16), (125, 722, 66), (25, 878, 356),
        (10, 1201, 1023), (3, 5146, 8190),
    ],
}

# Program: thousands of fields of storage, load factor, and seconds without and with sorting.
LLGC_TABLE_1: dict[str, list[tuple[float, float, float, float]]] = {
    "tarai_4": [
        (1.2, 0.475, 3.99, 5.53), (1.6, 0.354, 2.40, 2.85), (2.0, 0.278, 1.78, 2.07),
        (2.4, 0.232, 1.53, 1.51), (2.8, 0.203, 1.25, 1.08), (3.2, 0.177, 1.24, 0.97),
        (3.6, 0.155, 0.96, 0.88), (4.0, 0.140, 0.95, 0.76),
    ],
    "bita_8": [(25, 0.503, 0.17, 0.48), (30, 0.500, 0.23, 0.32), (31, 0.499, 0.22, 0.21)],
}

SCANNING = ["--gc-compact=llgc", "--gc-u-space=never"]
SORTING = ["--gc-compact=llgc", "--gc-u-space=always"]
PATHS = [["--gc-compact=morris"], ["--gc-compact=sahlin"], SCANNING, SORTING]

Row = list[object]


def crossing(points: list[tuple[float, float]]) -> str:
    """The load at which a ratio of times passes 1, from (load, ratio) in order of falling load."""
    for (load, ratio), (next_load, next_ratio) in zip(points, points[1:]):
        if ratio >= 1 > next_ratio:
            share = math.log(ratio) / math.log(ratio / next_ratio)
            return f"{load * (next_load / load) ** share:.2%}"
    return "outside this range"


class Experiments:
    def __init__(self, luge: str, runs: int) -> None:
        self.luge = luge
        self.runs = runs

    def mark(self, shape: str, marker: str, words: int) -> tuple[float, int, int]:
        """The microseconds, the deepest stack and the overflows of one marking."""
        rounds = 200
        figures = quickest(
            self.runs,
            self.luge,
            [f"--gc-mark={marker}", f"--gc-mark-stack={words}"],
            f"shape({shape}, {NODES}, Root), nb_setval(shape, Root)",
            f"repeat_goal({rounds}, garbage_collect)",
        )
        time = 1000 * figures["phase_ms"]["mark"] / rounds
        return time, figures["deepest_mark_stack"], figures["mark_stack_overflows"] // rounds

    def kurokawa_table_1(self) -> Iterator[Row]:
        for shape, (fast_ms, simple_ms, reversal_ms, fast_words, words) in KUROKAWA_TABLE_1.items():
            fast, ahead, simple, reversal = (
                self.mark(shape, marker, 20000)
                for marker in ["fastmark", "lookahead", "stack", "reversal"]
            )
            yield [
                shape,
                f"{fast[0]:.0f}",
                f"{ahead[0] / fast[0]:.2f}",
                f"{simple[0] / fast[0]:.2f} ({simple_ms / fast_ms:.2f})",
                f"{reversal[0] / fast[0]:.2f} ({reversal_ms / fast_ms:.2f})",
                f"{fast[1]} ({fast_words})",
                f"{simple[1]} ({words})",
            ]

    def kurokawa_table_3(self) -> Iterator[Row]:
        for shape, (unlimited, *limited) in KUROKAWA_TABLE_3.items():
            base = self.mark(shape, "fastmark", unlimited[0])[0]
            for words, printed_ms, printed_overflows in limited:
                time, _, overflows = self.mark(shape, "fastmark", words)
                ratio = f"{time / base:.2f} ({printed_ms / unlimited[1]:.2f})"
                yield [shape, words, f"{overflows} ({printed_overflows})", ratio]

    def garbage_sweep(self) -> None:
        """The same live cells among more and more garbage."""
        blocks, rows, gathering, sorting = 200, list[Row](), [], []
        for gap in [10, 100, 300, 1000, 3000, 10_000, 30_000, 100_000]:
            goal = f"repeat_goal({min(200, 10**6 // gap)}, collect_scattered({blocks}, {gap}))"
            results = [
                quickest(self.runs, self.luge, ["--gc=false", *path], "garbage_collect", goal)
                for path in PATHS
            ]
            load = results[0]["load_factor"]
            times = [1000 * figures["median_pause_ms"] for figures in results]
            rows.append([f"{blocks * gap:,}", f"{load:.3%}", *(f"{time:.1f}" for time in times)])
            gathering.append((load, times[1] / times[0]))
            sorting.append((load, times[3] / times[2]))
        heads = ["Dead cells", "Load", "morris", "sahlin", "llgc, scanning", "llgc, sorting"]
        print_table("Microseconds to collect 1,000 live cells in 200 blocks", heads, rows)
        print(f"Gathering breaks even at a load of {crossing(gathering)}, ", end="")
        print(f"and the U-space at {crossing(sorting)} (26%).\n")

    def scan_and_sort(self, program: str, cells: float) -> tuple[Statistics, Statistics]:
        options = ["--gc-generations=false", f"--gc-heap={round(8 * cells)}"]
        goals = [f"{program}, garbage_collect", f"repeat_goal(100, {program})"]
        return (
            quickest(self.runs, self.luge, options + SCANNING, *goals),
            quickest(self.runs, self.luge, options + SORTING, *goals),
        )

    def llgc_table_1(self) -> Iterator[Row]:
        """The paper's storage holds the live data too, so only its free part is filled."""
        for program, rows in LLGC_TABLE_1.items():
            for size, load, scanning_s, sorting_s in rows:
                scanning, sorting = self.scan_and_sort(program, 1000 * size * (1 - load))
                yield [
                    program,
                    size,
                    f"{scanning['load_factor']:.3f} ({load:.3f})",
                    f"{scanning['gc_ms'] / 100:.3f}",
                    f"{sorting['gc_ms'] / scanning['gc_ms']:.2f} ({sorting_s / scanning_s:.2f})",
                ]

    def llgc_figure_4(self) -> Iterator[Row]:
        for cells in [1000 * 4**power for power in range(6)]:
            scanning, sorting = self.scan_and_sort("tarai_4", cells)
            yield [
                f"{cells:,}",
                f"{1 / scanning['load_factor']:,.0f}",
                *(f"{figures['gc_ms'] / 100:.4f}" for figures in (scanning, sorting)),
                *(f"{1000 * figures['median_pause_ms']:.1f}" for figures in (scanning, sorting)),
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--luge", default="build/luge")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    run = Experiments(options.luge, options.runs)

    heads = ["Shape", "fastmark, us", "lookahead", "stack", "reversal"]
    heads += ["Depth, fastmark", "Depth, stack"]
    print_table("Kurokawa's Table 1, in multiples of fastmark", heads, run.kurokawa_table_1())
    heads = ["Shape", "Stack words", "Overflows", "Time against an ample stack"]
    print_table("Kurokawa's Table 3", heads, run.kurokawa_table_3())
    run.garbage_sweep()
    heads = ["Program", "Storage, K", "Load factor", "Scanning, ms", "Sorting against scanning"]
    print_table("Suzuki and Terashima's Table 1", heads, run.llgc_table_1())
    heads = ["Cells filled", "1 / load", "Total ms, scanning", "sorting"]
    heads += ["Median us, scanning", "sorting"]
    print_table("Their Fig. 4, for Tarai-4", heads, run.llgc_figure_4())


if __name__ == "__main__":
    main()
