"""No built-in may crash or loop, whatever its arguments: deep, cyclic, shared or ill-typed.

Each batch of built-ins gets a process and an empty folder. The C stack is so small that recursion
on the deep terms would overflow it. Set BUILT_INS to a regular expression to try only some.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

LUGE = os.environ["LUGE"]
SANITIZED = bool(os.environ.get("LUGE_SANITIZED"))
DRIVER = Path(__file__).resolve().with_name("any_argument.pl")
BATCH_SIZE = 25
SECONDS_FOR_BATCH = 120

# These start other programs, wait, end the run, take an integer for a raw address, or cut the
# driver's own choice points.
LEFT_OUT = re.compile(r"shell|sleep|halt|foreign_read.*|foreign_write|\$cut|\$interpret")

# Some work is as large as the value asks for, or as the tree that a shared term unfolds to.
SKIPPED_VALUES = {
    "large": re.compile(r"tab"),
    "long_text,deep_text": re.compile(r"wildcard_match|expand_file_name|initialization"),
    "shared,shared_sum": re.compile(r"print|write|writeln|writeq|write_canonical"),
}


def luge(goal: str, folder: str, output: int) -> "subprocess.CompletedProcess[bytes]":
    limit = "" if SANITIZED else "ulimit -s 256; "
    command = [LUGE, "-q", "--stack-limit=16m", "-g", goal, "-t", "halt", str(DRIVER)]
    return subprocess.run(
        ["sh", "-c", limit + 'exec "$@"', "sh", *command],
        cwd=folder,
        env={**os.environ, "HOME": folder, "TMPDIR": folder},
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.PIPE,
        timeout=SECONDS_FOR_BATCH,
        check=False,
    )


def built_ins() -> list[tuple[str, int]]:
    with tempfile.TemporaryDirectory() as folder:
        lines = luge("list_built_ins", folder, subprocess.PIPE).stdout.decode().splitlines()
    return sorted({(name, int(arity)) for arity, name in (line.split(" ", 1) for line in lines)})


def trial(name: str, arity: int) -> str:
    quoted = name.replace("\\", "\\\\").replace("'", "''")
    skipped = ",".join(value for value, names in SKIPPED_VALUES.items() if names.fullmatch(name))
    return f"try('{quoted}', {arity}, [{skipped}])"


def faults(batch: list[tuple[str, int]]) -> list[str]:
    """What went wrong when these built-ins were tried."""
    goal = ", ".join(trial(name, arity) for name, arity in batch)
    with tempfile.TemporaryDirectory() as folder:
        try:
            run = luge(goal, folder, subprocess.DEVNULL)
            errors, ending = run.stderr, f"status {run.returncode}"
        except subprocess.TimeoutExpired as expired:
            errors, ending = expired.stderr or b"", "no end"
    text = errors.decode(errors="replace")
    # The callers of an internal predicate check its arguments, so it may loop on bad ones.
    found = re.findall(r"^@(loop [^$].*)", text, re.MULTILINE)
    if text.count("\n@done") != len(batch) or ending != "status 0" or "Sanitizer" in text:
        found.append(f"{ending} after {text[text.rfind('@call') :][:600]}")
    return found + [line for line in text.split("\n") if "runtime error:" in line]


class AnyArgument(unittest.TestCase):
    def test_no_crash_or_loop(self) -> None:
        everything = built_ins()
        self.assertIn(("atom_length", 2), everything)
        self.assertIn(("setof", 3), everything)
        wanted = re.compile(os.environ.get("BUILT_INS", ".*"))
        chosen = [
            (name, arity)
            for name, arity in everything
            if arity > 0 and wanted.fullmatch(name) and not LEFT_OUT.fullmatch(name)
        ]
        for start in range(0, len(chosen), BATCH_SIZE):
            with self.subTest(chosen[start][0]):
                self.assertEqual(faults(chosen[start : start + BATCH_SIZE]), [])

    def test_a_loop_is_found(self) -> None:
        self.assertIn("loop last_pair(1,cyclic_list,same)", faults([("last_pair", 1)]))


if __name__ == "__main__":
    unittest.main()
