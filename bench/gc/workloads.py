#!/usr/bin/env python3
"""Prints a Markdown table of what the collector does in bench/workloads/gc_*.pl."""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from measure import Statistics, print_table

WORKLOADS = sorted((Path(__file__).resolve().parents[1] / "workloads").glob("gc_*.pl"))


def run(system: Sequence[str], program: Path) -> tuple[str, float]:
    """What the run wrote on standard error, and its peak megabytes from GNU time."""
    with tempfile.NamedTemporaryFile("r") as report:
        timer = ["time", "-f", "%M", "-o", report.name]
        command = [*timer, *system, "-g", "top", "-t", "halt", str(program)]
        result = subprocess.run(command, capture_output=True, text=True, check=True)
        return result.stderr, float(report.read()) / 1024


def figures(luge: str, program: Path) -> Statistics:
    errors, megabytes = run([luge, "-q", "--gc-stats=json"], program)
    return {**json.loads(errors.splitlines()[-1]), "peak_mb": megabytes}


def quickest_of_each(executables: Sequence[str], program: Path, runs: int) -> list[Statistics]:
    """The executables take turns, so that a busy spell of the machine slows them all."""
    rounds = [[figures(luge, program) for luge in executables] for _ in range(runs)]
    return [min(own, key=lambda s: float(s["gc_ms"])) for own in zip(*rounds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="such as gc_map; the default is all")
    parser.add_argument("--luge", default="build/luge")
    parser.add_argument("--against", metavar="LUGE", help="compare the time with this executable's")
    parser.add_argument("--swipl", action="store_true", help="add the peak memory of swipl -O")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    executables = [options.luge, *([options.against] if options.against else [])]

    rows, ratios = [], []
    for program in WORKLOADS:
        if options.names and program.stem not in options.names:
            continue
        ours, *others = quickest_of_each(executables, program, options.runs)
        row = [program.stem, ours["collections"], ours["full_collections"], ours["gatherings"]]
        row += [f"{100 * ours['load_factor']:.1f}%", f"{ours['gc_ms']:.1f}"]
        for other in others:
            ratios.append(ours["gc_ms"] / other["gc_ms"])
            row += [f"{other['gc_ms']:.1f}", f"{ratios[-1]:.2f}"]
        row.append(f"{ours['peak_mb']:.0f}")
        if options.swipl:
            row.append(f"{run(['swipl', '-O'], program)[1]:.0f}")
        rows.append(row)

    heads = ["Workload", "Collections", "Full", "Gathered", "Load", "Collecting, ms"]
    heads += ["The other's", "Ratio"] if options.against else []
    heads += ["Peak MB", *(["swipl's"] if options.swipl else [])]
    print_table("The workloads", heads, rows)
    if ratios:
        print(f"The geometric mean of the ratios is {geometric_mean(ratios):.2f}.")


if __name__ == "__main__":
    main()
