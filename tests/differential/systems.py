"""Runs a batch of goals in one Prolog system, in a folder that is also its home."""

import contextlib
import hashlib
import os
import re
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

PROBE = Path(__file__).resolve().parent / "probe.pl"
CPU_SECONDS = 8
WALL_SECONDS = 60


class Result(NamedTuple):
    answers: str
    ending: str  # det, fails, more, loops, dies, absent, unreadable, or an error's formal term
    printed: str

    def __str__(self) -> str:
        printed = "" if self.printed == '""' else f"prints {self.printed}"
        return " ".join(part for part in (self.answers, self.ending, printed) if part)


def parse(line: str) -> Result:
    line = re.sub(r"_G?\d{2,}(?=[^\t]*$)|_G?\d{3,}", "_N", line)
    line = re.sub(r"\b95(,(4[89]|5[0-7])){3,}", "_N", line)  # a variable's name as codes
    line = re.sub(r"<(\w+)>\((0x)?[0-9a-f]+\)", r"<\1>", line)
    line = re.sub(r"/[\w/]*/differential\w+", "HOME", line)
    return Result(*(line.split("\t", 2) + ["", ""])[:3])


def limit_cpu() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def result_lines(command: list[str], library: str, goals: list[str]) -> list[str]:
    """A goal that ends the process gets the ending `dies`, and a new process takes the rest."""
    start = f"catch(use_module(library({library})), _, true), probe" if library else "probe"
    lines: list[str] = []
    while len(lines) < len(goals):
        with tempfile.TemporaryDirectory(prefix="differential") as home:
            Path(home, "goals.txt").write_text("\n".join(goals[len(lines):]) + "\n")
            results = Path(home, "results.txt")
            results.touch()
            with contextlib.suppress(subprocess.TimeoutExpired):
                subprocess.run(
                    [*command, "-g", start, "-t", "halt", str(PROBE)], cwd=home, check=False,
                    env={"HOME": home, "TMPDIR": home, "TMP": home, "TZ": "UTC", "LANG": "C.UTF-8",
                         "PATH": os.environ["PATH"]},
                    stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                    timeout=WALL_SECONDS, preexec_fn=limit_cpu)
            lines += results.read_text(errors="replace").split("\n")[:-1]
        if len(lines) < len(goals):
            lines.append('\tdies\t""')
    return lines


def run(command: list[str], library: str, goals: list[str]) -> list[Result]:
    return [parse(line) for line in result_lines(command, library, goals)]


def run_cached(command: list[str], library: str, goals: list[str], cache: Path) -> list[Result]:
    key = "\n".join([*command, library, *goals, PROBE.read_text()])
    saved = cache / hashlib.sha1(key.encode()).hexdigest()
    if not saved.exists():
        cache.mkdir(parents=True, exist_ok=True)
        saved.write_text("\n".join(result_lines(command, library, goals)))
    return [parse(line) for line in saved.read_text().split("\n")]
