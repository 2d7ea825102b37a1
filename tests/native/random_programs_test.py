"""Seeded random programs give the same answers, errors and inference counts with native code.

LUGE_SEEDS=FROM-TO runs others, or more of them.
"""

import os
import subprocess
import unittest
from pathlib import Path

PROGRAM = Path(__file__).with_name("random_programs.pl")
FIRST, LAST = map(int, os.environ.get("LUGE_SEEDS", "1-60" if os.environ.get("LUGE_SANITIZED") else "1-300").split("-"))
BATCH = 1000


def observe(first, last, *options):
    command = [os.environ["LUGE"], *options, "-q", "-g", f"print_seeds({first},{last})"]
    done = subprocess.run([*command, "-t", "halt", PROGRAM], capture_output=True, check=True)
    return done.stdout.decode().split("seed ")[1:]


def has_native():
    probe = [os.environ["LUGE"], "--native=eager", "-g", "true", "-t", "halt"]
    return subprocess.run(probe, capture_output=True).returncode == 0


@unittest.skipUnless(has_native(), "this build makes no machine code")
class RandomPrograms(unittest.TestCase):
    def compare(self, first, last, *options):
        emulated = observe(first, last, "--native=false", *options)
        native = observe(first, last, "--native=eager", *options)
        self.assertEqual(len(emulated), last - first + 1)
        for expected, got in zip(emulated, native, strict=True):
            self.assertEqual(expected, got)

    def test_native_code_changes_nothing(self):
        for first in range(FIRST, LAST + 1, BATCH):
            self.compare(first, min(first + BATCH - 1, LAST))

    def test_nor_does_it_between_collections(self):
        self.compare(FIRST, FIRST + 30, "--gc-stress=5", "--gc-verify")
