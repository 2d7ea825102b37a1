"""What the user of library(clpfd) sees: answers, messages, the sample, and nothing unasked."""

import os
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
IMPORT = "use_module(library(clpfd)).\n"


def session(keys: str, *arguments: str) -> str:
    command = [os.environ["LUGE"], "-q", *arguments]
    result = subprocess.run(command, input=keys, capture_output=True, text=True, check=False)
    return result.stdout + result.stderr


class Session(unittest.TestCase):
    def test_answers_show_residual_goals(self) -> None:
        answer = session(IMPORT + "X #= Y + 2, Y in 1..3.\n")
        self.assertIn("X in 3..5,\nX#=Y+2,\nY in 1..3.", answer)

    def test_labelling_an_unbounded_variable(self) -> None:
        self.assertIn("infinite domain", session(IMPORT + "X #> 0, label([X]).\n"))

    def test_float(self) -> None:
        self.assertIn("not floats", session(IMPORT + "X #= 1.5 * 2.\n"))

    def test_nothing_is_visible_without_the_import(self) -> None:
        probe = "use_module(other:library(clpfd)), \\+ current_op(_, _, in),"
        probe += " catch(transpose([], _), error(existence_error(_, _), _), write(absent))"
        self.assertEqual(session("", "-g", probe, "-t", "halt"), "absent")

    def test_strict_mode(self) -> None:
        model = str(ROOT / "bench/workloads/constraints/golomb.pl")
        self.assertEqual(session("", "--iso", "-g", "top, write(ok)", "-t", "halt", model), "ok")

    def test_sample_schedule_is_shortest(self) -> None:
        sample = str(ROOT / "samples/schedule.pl")
        lines = session("", "-g", "main", "-t", "halt", sample).splitlines()
        self.assertEqual(lines[-1], "Finished in 20 days.")
        chart = [line[12:].ljust(20) for line in lines[:-1]]
        workers = [sum(int(row[day]) for row in chart if row[day].isdigit()) for day in range(20)]
        self.assertEqual(max(workers), 4)


if __name__ == "__main__":
    unittest.main()
