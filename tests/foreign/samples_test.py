"""The samples of calling C and of embedding."""

import os
import subprocess
import unittest
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[2] / "samples"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, timeout=60).stdout


class Samples(unittest.TestCase):
    def test_zlib(self) -> None:
        output = output_of(os.environ["LUGE"], SAMPLES / "zlib.pl", "-g", "main", "-t", "halt")
        self.assertRegex(
            output,
            r"\AThe CRC-32 of 123456789 is cbf43926\.\n"
            r"6500 bytes compress to \d\d, and come back the same\.\n"
            r"The \.gz file says: Sled 7 finished in 49\.500 s\.\n"
            r"By distance from 50: \[47,55,30,12,90\]\.\n\Z",
        )

    def test_embed(self) -> None:
        lines = output_of(Path(os.environ["LUGE_BUILD"]) / "samples/embed").splitlines()
        self.assertEqual(
            lines[:6],
            [
                "From geneva to chur:",
                "  [geneva,bern,zurich,chur] takes 241 minutes",
                "  [geneva,bern,brig,chur] takes 436 minutes",
                "  [geneva,brig,chur] takes 405 minutes",
                "With brig closed:",
                "  [geneva,bern,zurich,chur] takes 241 minutes",
            ],
        )
        self.assertIn("zero", lines[6])
        self.assertEqual(lines[7:], ["An endless loop ends with unwind(time_limit)"])
