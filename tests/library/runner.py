"""Runs luge on a program that is given as text or as a file."""

import os
import subprocess
from pathlib import Path

LUGE = os.environ["LUGE"]
ROOT = Path(__file__).resolve().parents[2]


def luge(*arguments: str | Path, keys: str = "") -> "subprocess.CompletedProcess[str]":
    return subprocess.run(
        [LUGE, "-q", *arguments], input=keys, capture_output=True, text=True, timeout=120
    )


def run(goal: str, program: str = "", keys: str = "") -> "subprocess.CompletedProcess[str]":
    Path("program.pl").write_text(program)
    return luge("-g", goal, "-t", "halt", "program.pl", keys=keys)
