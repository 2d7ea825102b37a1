"""Makes the goals to compare: those of goals/, and calls for each signature in the reference."""

import itertools
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ODD_VALUES = ["U", "foo", "0", "-1", "1.5", '"text"', "f(x)", "[a|U]", "[a,U]", "[a|b]"]
MOST_VALID_CALLS = 12


@dataclass(frozen=True)
class Call:
    subject: str  # Name/Arity, or the heading above a written goal
    goal: str
    is_odd: bool = False  # one argument was replaced by one of ODD_VALUES


def content_lines(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]


def valid_values() -> dict[tuple[str, str], list[str]]:
    """By scope and argument name. The scope "" is everywhere."""
    values = {}
    scopes = [""]
    for line in content_lines(HERE / "arguments.txt"):
        if line.startswith("["):
            scopes = line.strip("[]").split()
        else:
            names, choices = line.split(" = ", 1)
            for key in itertools.product(scopes, names.split()):
                values[key] = choices.split(" | ")
    return values


def signatures() -> Iterator[tuple[str, str, list[str]]]:
    """The section, name and arguments of each predicate that is written in canonical form."""
    script = HERE.parent.parent / "scripts/reference"
    section = ""
    for line in subprocess.check_output([script], text=True).splitlines():
        if line.startswith("## "):
            section = re.sub(r"^library\((.*?)\).*", r"\1", line[3:])
        elif found := re.match(r"\*\*`([^ (\[]+?)(?:\(([^()]*)\))?(//)? is \w+\.`", line):
            arguments = found[2].split(", ") if found[2] else []
            yield section, found[1], arguments + (["+Codes", "-Rest"] if found[3] else [])


def argument_lists(choices: list[list[str]], modes: str) -> Iterator[tuple[list[str], bool]]:
    """Some valid combinations, and then the first with each argument in turn made odd."""
    combinations = list(itertools.product(*choices))
    step = -(-len(combinations) // MOST_VALID_CALLS)
    for chosen in combinations[::step]:
        yield list(chosen), False
    first = list(combinations[0])
    for (place, mode), odd in itertools.product(enumerate(modes), ODD_VALUES):
        if not (mode == ":" and odd.startswith("[")):  # as a goal, a list would load files
            yield first[:place] + [odd] + first[place + 1:], True


def generated_calls() -> Iterator[tuple[str, Call]]:
    values = valid_values()
    left_out = set(" ".join(content_lines(HERE / "left_out.txt")).split())
    for section, name, arguments in signatures():
        subject = f"{name}/{len(arguments)}"
        if left_out & {section, name, subject}:
            continue
        choices = []
        for place, argument in enumerate(arguments, 1):
            mode, role = argument[0], argument[1:]
            known = [values[key] for key in [(name, role), (section, role), ("", role)]
                     if key in values]
            valid, unbound = (known[0] if known else []), [f"V{place}"]
            if mode == "-":
                choices.append(unbound)
            elif mode == "?":
                choices.append(unbound + valid if place == len(arguments) else valid + unbound)
            else:
                choices.append(valid or ["a"])
        modes = "".join(argument[0] for argument in arguments)
        for chosen, is_odd in argument_lists(choices, modes):
            bracketed = ", ".join(f"({each})" if "],[" in each else each for each in chosen)
            yield section, Call(subject, f"{name}({bracketed})" if chosen else name, is_odd)


def written_calls() -> Iterator[tuple[str, Call]]:
    for path in sorted(HERE.glob("goals/*.txt")):
        subject = path.stem
        for line in content_lines(path):
            if line.startswith("% "):
                subject = line[2:]
            else:
                yield path.name, Call(subject, line)


def batches() -> dict[str, list[Call]]:
    """The calls for each process, by the name of their library, section or file."""
    calls: dict[str, dict[Call, None]] = {}
    for batch, call in itertools.chain(generated_calls(), written_calls()):
        calls.setdefault(batch, {})[call] = None
    return {batch: list(distinct) for batch, distinct in calls.items()}
