#!/usr/bin/env python3
"""Time the classic programs and bench/workloads on luge, `swipl -O` and native GNU Prolog.

The classic programs are read from Debian's gprolog-doc. Each system runs the same source with the
same driver, in a process of its own; for constraints, GNU Prolog runs the model's .gnu twin. A time
is the least CPU time (user and system) of several runs, less that of a run which loads the program
and does no rounds. Before timing a classic program, this checks that luge prints the answer that
GNU Prolog prints. The system "emulator" is luge with --native=false, and "baseline" is another
executable of luge.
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
PEERS = {"swipl": "swipl -O", "gplc": "gplc", "emulator": "emulator", "baseline": "baseline"}

# Rounds that take swipl about a second.
ROUNDS = {
    "boyer": 60, "browse": 50, "cal": 200, "chat_parser": 200, "crypt": 10000, "ham": 50,
    "meta_qsort": 4000, "nand": 1500, "poly_10": 700, "queens": 50, "queensn": 15, "reducer": 800,
    "sendmore": 350, "tak": 300, "zebra": 600,
}  # fmt: skip
NREV_ROUNDS = 100000

# A run that takes more seconds than this is not repeated.
LONG_RUN = 4

# These are neither classic programs, nor the ten workloads, nor searches.
APART = {"gc_queue", "gc_sort", "gc_window", "recursion", "recursion_is"}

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
    boost: int = 1  # all but swipl do this many times the rounds, and the time is divided by it
    gnu_source: str = ""  # for GNU Prolog, if it needs another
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
    names = [n for n in (CLASSICS / "PROGS").read_text().split() if n in ROUNDS]
    texts = [(CLASSICS / f"{name}.pl").read_text(encoding="latin-1") for name in names]
    return [
        Program(name, text.replace(":- include(common).", driver), ROUNDS[name])
        for name, text in zip(names, texts)
    ]


def own_programs(paths: list[Path]) -> list[Program]:
    driver = DRIVER.format(goal="top", shown="top")
    programs = [Program(p.stem, p.read_text() + driver, NREV_ROUNDS if p.stem == "nrev" else 1) for p in paths]
    for program, twin in zip(programs, (path.with_suffix(".gnu") for path in paths)):
        program.gnu_source = twin.read_text() + driver if twin.exists() else ""
        program.boost = 20 if twin.parent.name == "constraints" else 1
    return programs


def programs_in(folder: str) -> list[Program]:
    paths = sorted((BENCH / "workloads" / folder).glob("*.pl"))
    return own_programs([path for path in paths if path.stem not in APART])


def command_for(
    system: str, program: Program, source: Path, options: argparse.Namespace
) -> list[str] | None:
    starts = {
        "luge": [options.luge],
        "emulator": [options.luge, "--native=false"],
        "baseline": [options.baseline],
        "swipl": ["swipl", "-O"],
    }
    if system in starts:
        return [*starts[system], "-q", "-g", "bench_main", str(source)]
    main = source.with_name(f"{source.stem}_gplc.pl")
    main.write_text((program.gnu_source or program.source) + ":- initialization(bench_main).\n")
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
    boosts = {system: 1 if system == "swipl" else program.boost for system in commands}
    for _ in range(repeats):
        for system, command in commands.items():
            if any(not done or done.seconds > LONG_RUN for done in busy[system]):
                continue
            idle[system].append(run(command, "0"))
            busy[system].append(run(command, str(program.rounds * boosts[system])))
    for system in commands:
        if all(idle[system] + busy[system]):
            least = [min(r.seconds for r in runs[system] if r) for runs in (busy, idle)]
            program.seconds[system] = (least[0] - least[1]) / boosts[system]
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


def geometric_mean(ratios: list[float | None]) -> float | None:
    known = [ratio for ratio in ratios if ratio]
    return math.exp(sum(map(math.log, known)) / len(known)) if known else None


def shown(number: float | None, digits: int) -> str:
    return "-" if number is None else f"{number:.{digits}f}"


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def report(title: str, programs: list[Program], peers: list[str], options: argparse.Namespace) -> None:
    weighed = ["luge", *(["swipl"] if "swipl" in peers else [])]
    print()
    print_row([title, "luge ms", *(f"× {PEERS[p]}" for p in peers), *(f"{s} MB" for s in weighed)])
    print_row(["---", *["---:"] * (1 + len(peers) + len(weighed))])
    for p in programs:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder) / f"{p.name}.pl"
            source.write_text(p.source)
            found = {s: command_for(s, p, source, options) for s in ["luge", *peers]}
            commands = {system: command for system, command in found.items() if command}
            check_answers(p, commands)
            measure(p, commands, options.repeats)
        ratios = [shown(p.ratio(peer), 2) for peer in peers]
        sizes = [shown(p.megabytes.get(system), 0) for system in weighed]
        print_row([p.name, shown(p.seconds["luge"] * 1000, 1), *ratios, *sizes])
    if len(programs) > 1 and title != "Others":
        means = [geometric_mean([p.ratio(peer) for p in programs]) for peer in peers]
        print_row(["**geometric mean**", "", *(f"**{shown(m, 2)}**" for m in means), *[""] * len(weighed)])
    for peer in peers:
        if missing := [p.name for p in programs if peer not in p.seconds]:
            print(f"\n{peer} cannot run {', '.join(missing)}; its mean leaves them out.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these programs, or sets such as idioms")
    parser.add_argument("--luge", default=str(BENCH.parent / "build" / "luge"))
    parser.add_argument("--baseline", help="another executable of luge, such as the last release")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--peers", type=lambda text: text.split(","), default=list(PEERS))
    parser.add_argument("--chart", type=Path, help="also draw the first two sets, as SVG")
    options = parser.parse_args()
    apart = [path for path in sorted(BENCH.glob("workloads/**/*.pl")) if path.stem in APART]
    # Each set, and the peers that lack what it uses.
    sets: dict[str, tuple[list[Program], list[str]]] = {
        "Classic": (classic_programs(), []),
        "Workloads": (programs_in("."), []),
        "Idioms": (programs_in("idioms"), ["gplc"]),
        "Applications": (programs_in("applications"), ["gplc"]),
        "Tabling": (programs_in("tabling"), ["gplc", "baseline"]),
        "Constraints": (programs_in("constraints"), ["baseline"]),
        "Others": (own_programs([BENCH / "nrev.pl", *apart]), []),
    }
    for title, (programs, unable) in sets.items():
        is_named = title.lower() in options.names or not options.names
        chosen = [p for p in programs if is_named or p.name in options.names]
        absent = unable if options.baseline else [*unable, "baseline"]
        if chosen:
            report(title, chosen, [p for p in options.peers if p not in absent], options)
    if options.chart:
        drawn = [p for p in sets["Classic"][0] + sets["Workloads"][0] if p.seconds]
        bars = [(p.name, p.ratio("swipl"), p.ratio("gplc")) for p in drawn]
        options.chart.write_text(draw_chart(bars), encoding="utf-8")


if __name__ == "__main__":
    main()
