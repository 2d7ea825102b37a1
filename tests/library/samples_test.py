"""The general samples, and a script that takes arguments."""

import unittest

from runner import ROOT, luge


class Samples(unittest.TestCase):
    def output(self, name: str, goal: str = "main", keys: str = "") -> list[str]:
        result = luge("-g", goal, "-t", "halt", ROOT / "samples" / f"{name}.pl", keys=keys)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout.splitlines()

    def test_sudoku_keeps_the_clues_and_the_rules(self) -> None:
        rows = [line.replace("|", "").split() for line in self.output("sudoku") if "|" in line]
        puzzle, grid = rows[:9], rows[9:]
        for r in range(9):
            box = [grid[r // 3 * 3 + i // 3][r % 3 * 3 + i % 3] for i in range(9)]
            for group in [grid[r], [row[r] for row in grid], box]:
                self.assertEqual("".join(sorted(group)), "123456789")
            self.assertTrue(all(clue in (".", digit) for clue, digit in zip(puzzle[r], grid[r])))

    def test_maze_is_a_tree_with_a_route_between_corners(self) -> None:
        lines = self.output("maze", "set_random(seed(1)), main")
        south_doors = sum(line.count("   +") for line in lines[::2])
        east_doors = sum(line[4::4].count(" ") for line in lines[1::2])
        self.assertEqual(south_doors + east_doors, 19 * 10 - 1)
        self.assertEqual((lines[1][:3], lines[-2][-3:]), ("| o", "o |"))

    def test_calculus(self) -> None:
        lines = self.output("calculus")
        self.assertEqual(lines[2], "d/dx sin(x^2)       = 2*x*cos(x^2)")
        self.assertTrue(lines[-1].endswith("x = 1.414213562373"))

    def test_mandelbrot_is_symmetric_about_a_solid_axis(self) -> None:
        lines = self.output("mandelbrot")
        self.assertEqual(lines, lines[::-1])
        self.assertEqual(lines[14][:63], "   " + "@" * 59 + "*")

    def test_adventure_can_be_won(self) -> None:
        moves = "down,dance,Take the candle.,down,get key,up,"
        moves += "go north,east,pick up luge,west,north,ride"
        text = "\n".join(self.output("adventure", keys=moves.replace(",", "\n") + "\n"))
        self.assertRegex(text, "(?s)too dark.*not understand.*take the key.*You win!$")

    def test_adventure_ends_with_its_input(self) -> None:
        self.assertIn("You wait for spring.", self.output("adventure")[-1])

    def test_script_with_arguments(self) -> None:
        result = luge(ROOT / "tests/programs/units.pl", "--", "5km", "3mi", "x")
        self.assertEqual(result.stdout, "5km = 5000.0 m\n3mi = 4828.0 m\n")
        self.assertEqual((result.returncode, result.stderr), (3, "cannot convert x\n"))


if __name__ == "__main__":
    unittest.main()
