"""bench/lins.pl shows the trend of Lins's two tables, and a round of bench/soak.pl succeeds."""

import os
import subprocess
import unittest
from pathlib import Path

BENCH = Path(__file__).resolve().parents[2] / "bench"


def run(goal: str, program: str) -> str:
    command = [os.environ["LUGE"], "-q", "-g", goal, "-t", "halt", str(BENCH / program)]
    return subprocess.run(command, capture_output=True, text=True, timeout=60, check=True).stdout


class Benchmarks(unittest.TestCase):
    def test_laziness_saves_scanning(self) -> None:
        rows = [line.split() for line in run("main", "lins.pl").splitlines()]
        fixed = {int(row[0]): int(row[-1]) for row in rows if "unlimited" in row}
        variable = [int(row[-1]) for row in rows if row[:1] == ["variable"]]
        totals = [fixed[size] for size in (0, 1, 5, 10, 20)]
        self.assertEqual(totals, sorted(totals, reverse=True))
        self.assertLess(fixed[20], fixed[0] / 4)
        self.assertLess(variable[0], fixed[0] / 4)
        self.assertLess(variable[-1], variable[0])

    def test_the_soak_checks_its_own_results(self) -> None:
        goal = "store_new(none, W), forall(between(1, 1200, N), round(N, W)), write(passed)"
        self.assertEqual(run(goal, "soak.pl"), "passed")


if __name__ == "__main__":
    unittest.main()
