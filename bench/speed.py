#!/usr/bin/env python3
"""Time the classic programs and bench/workloads on luge, `swipl -O` and native GNU Prolog.

The classic programs are read from Debian's gprolog-doc. Each system runs the same source with the
same driver, in a process of its own. A time is the least CPU time (user and system) of several
runs, less that of a run which loads the program and does no rounds. Before timing a classic
program, this checks that luge prints the answer that GNU Prolog prints.
"""

import argparse
import math
import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from chart import draw_chart

BENCH = Path(__file__).resolve().parent
CLASSICS = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")
SYSTEMS = ("luge", "swipl", "gplc")

# Rounds that take swipl about a second.
ROUNDS = {
    "boyer": 40, "browse": 35, "cal": 80, "chat_parser": 150, "crypt": 3000, "ham": 15,
    "meta_qsort": 500, "nand": 200, "poly_10": 150, "queens": 20, "queensn": 5, "reducer": 150,
    "sendmore": 150, "tak": 100, "zebra": 400, "nrev": 100000,
}  # fmt: skip

# swipl -O takes this program's own string/1 for its type test, and so parses nothing.
NOT_FOR_SWIPL = {"chat_parser"}

DRIVER = """
bench_rounds(0) :- !.
bench_rounds(N) :- \\+ \\+ {goal}, M is N - 1, bench_rounds(M).
bench_main :- read(N), ( N == show -> once({shown}) ; bench_rounds(N) ), halt(0).
bench_main :- halt(1).
"""

# GNU Prolog has no collector, so it gets stacks as large as luge's limit allows (in kilobytes).
GPROLOG_STACKS = {"GLOBALSZ": "1048576", "LOCALSZ": "524288", "TRAILSZ": "262144"}


@dataclass
class Program:
    name: str
    source: str
    rounds: int
    seconds: dict[str, float] = field(default_factory=dict)
    megabytes: dict[str, float] = field(default_factory=dict)

    def ratio(self, peer: str) -> float | None:
        """How many times as fast as the peer luge is, or None if the peer could not run this."""
        return self.seconds[peer] / self.seconds["luge"] if peer in self.seconds else None


@dataclass
class Run:
    output: bytes
    seconds: float
    megabytes: float


def classic_programs() -> list[Program]:
    driver = DRIVER.format(goal="benchmark(false)", shown="benchmark(true)")
    names = [n for n in (CLASSICS / "PROGS").read_text().split() if n in ROUNDS and n != "nrev"]
    texts = [(CLASSICS / f"{name}.pl").read_text(encoding="latin-1") for name in names]
    return [
        Program(name, text.replace(":- include(common).", driver), ROUNDS[name])
        for name, text in zip(names, texts)
    ]


def own_programs(paths: list[Path]) -> list[Program]:
    driver = DRIVER.format(goal="top", shown="top")
    return [Program(p.stem, p.read_text() + driver, ROUNDS.get(p.stem, 1)) for p in paths]


def command_for(system: str, source: Path, luge: str) -> list[str] | None:
    if system == "luge":
        return [luge, "-q", "-g", "bench_main", str(source)]
    if system == "swipl":
        return ["swipl", "-O", "-q", "-g", "bench_main", str(source)]
    main = source.with_name(f"{source.stem}_gplc.pl")
    main.write_text(source.read_text() + ":- initialization(bench_main).\n")
    executable = str(source.with_suffix(""))
    gplc = ["gplc", "--no-top-level", "-o", executable, str(main)]
    return [executable] if subprocess.run(gplc, capture_output=True).returncode == 0 else None


def run(command: list[str], request: str) -> Run | None:
    """Peak memory comes from GNU time: a child of this process would inherit its peak."""
    with tempfile.NamedTemporaryFile("r") as peak:
        before = children_seconds()
        done = subprocess.run(
            ["time", "-f", "%M", "-o", peak.name, *command],
            input=f"{request}.\n".encode(),
            capture_output=True,
            env=os.environ | GPROLOG_STACKS,
        )
        seconds = children_seconds() - before
        return Run(done.stdout, seconds, int(peak.read()) / 1024) if done.returncode == 0 else None


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(program: Program, commands: dict[str, list[str]], repeats: int) -> None:
    """The systems take turns, so that a slow spell of the machine falls on all of them."""
    idle: dict[str, list[Run | None]] = {system: [] for system in commands}
    busy: dict[str, list[Run | None]] = {system: [] for system in commands}
    for _ in range(repeats):
        for system, command in commands.items():
            idle[system].append(run(command, "0"))
            busy[system].append(run(command, str(program.rounds)))
    for system in commands:
        if all(idle[system] + busy[system]):
            least = [min(r.seconds for r in runs[system] if r) for runs in (busy, idle)]
            program.seconds[system] = least[0] - least[1]
            program.megabytes[system] = max(r.megabytes for r in busy[system] if r)
    if "luge" not in program.seconds:
        sys.exit(f"luge failed on {program.name}")


def check_answers(program: Program, commands: dict[str, list[str]]) -> None:
    """luge must print what GNU Prolog does. If swipl does not, it has not run the program."""
    if "benchmark(true)" not in program.source:
        return
    runs = {system: run(command, "show") for system, command in commands.items()}
    outputs = {system: done and done.output for system, done in runs.items()}
    if outputs.get("gplc", outputs["luge"]) != outputs["luge"]:
        sys.exit(f"luge and GNU Prolog give different answers for {program.name}")
    if outputs.get("swipl") != outputs["luge"] or program.name in NOT_FOR_SWIPL:
        commands.pop("swipl", None)


def geometric_mean(programs: list[Program], peer: str) -> float | None:
    ratios = [ratio for p in programs if (ratio := p.ratio(peer))]
    return math.exp(sum(map(math.log, ratios)) / len(ratios)) if ratios else None


def shown(number: float | None, digits: int) -> str:
    return "-" if number is None else f"{number:.{digits}f}"


def report(title: str, programs: list[Program], options: argparse.Namespace) -> None:
    print(f"\n| {title} | luge s | × swipl -O | × gplc | luge MB | swipl MB | gplc MB |")
    print("| --- |" + " ---: |" * 6)
    for p in programs:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder) / f"{p.name}.pl"
            source.write_text(p.source)
            found = {s: command_for(s, source, options.luge) for s in options.systems}
            commands = {system: command for system, command in found.items() if command}
            check_answers(p, commands)
            measure(p, commands, options.repeats)
        cells = [shown(p.seconds["luge"], 3), *(shown(p.ratio(peer), 2) for peer in SYSTEMS[1:])]
        cells += [shown(p.megabytes.get(system), 0) for system in SYSTEMS]
        print(f"| {p.name} | {' | '.join(cells)} |", flush=True)
    means = [f"**{shown(geometric_mean(programs, peer), 2)}**" for peer in SYSTEMS[1:]]
    if len(programs) > 1:
        print(f"| **geometric mean** | | {' | '.join(means)} | | | |")
    for peer in options.systems:
        if missing := [p.name for p in programs if peer not in p.seconds]:
            print(f"\n{peer} cannot run {', '.join(missing)}; its mean leaves them out.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these programs")
    parser.add_argument("--luge", default=str(BENCH.parent / "build" / "luge"))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--systems", type=lambda text: text.split(","), default=SYSTEMS)
    parser.add_argument("--chart", type=Path, help="also draw the ratios, as SVG")
    options = parser.parse_args()
    sets = {
        "Classic": classic_programs(),
        "Workload": own_programs(sorted((BENCH / "workloads").glob("*.pl"))),
        "Outside the means": own_programs([BENCH / "nrev.pl"]),
    }
    bars: list[tuple[str, float | None, float | None]] = []
    for title, programs in sets.items():
        chosen = [p for p in programs if p.name in options.names or not options.names]
        if chosen:
            report(title, chosen, options)
        bars += [(p.name, p.ratio("swipl"), p.ratio("gplc")) for p in chosen]
    if options.chart:
        options.chart.write_text(draw_chart(bars), encoding="utf-8")


if __name__ == "__main__":
    main()
