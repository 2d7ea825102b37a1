"""The collector as the command line shows it: statistics, the log, the report and memory use."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "garbage.pl"
SANITIZED = bool(os.environ.get("LUGE_SANITIZED"))

PROGRAM = """
junk(0) :- !.
junk(N) :- functor(_, junk, 127), M is N - 1, junk(M).

assign(0, _) :- !.
assign(N, Box) :- setarg(1, Box, N), M is N - 1, assign(M, Box).

peak :- numlist(1, 4000000, List), garbage_collect, resident, length(List, _).

resident :-
    read_file_to_string('/proc/self/statm', Text, []),
    split_string(Text, " ", "", [_, Pages|_]),
    writeln(Pages).
"""


class Tags(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.names: list[str] = []
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.names.append(tag)


class Options(unittest.TestCase):
    def setUp(self) -> None:
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.program = self.directory / "junk.pl"
        self.program.write_text(PROGRAM)

    def luge(self, *words: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        command = [os.environ["LUGE"], "-q", "-t", "halt", str(self.program), *words]
        result = subprocess.run(
            command, capture_output=True, text=True, timeout=120, check=False, cwd=self.directory
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def stats(self, *words: str) -> list[Any]:
        lines = self.luge("--gc-stats=json", *words).stderr.splitlines()
        return [json.loads(line) for line in lines]

    def test_json_covers_each_goal_alone(self) -> None:
        busy, idle = self.stats("-g", "junk(10000)", "-g", "true")
        self.assertGreater(busy["freed_cells"], 1_000_000)
        self.assertEqual(list(busy["phase_ms"]), ["mark", "gather", "sort", "compact"])
        self.assertAlmostEqual(sum(busy["phase_ms"].values()), busy["gc_ms"])
        self.assertTrue(0 < busy["median_pause_ms"] <= busy["max_pause_ms"] < busy["gc_ms"])
        for key in ["collections", "gatherings", "live_cells", "freed_cells", "gc_ms"]:
            self.assertEqual(idle[key], 0)
        self.assertGreater(idle["atoms"]["count"], 100)

    def test_text_table(self) -> None:
        table = self.luge("--gc-stats", "-g", "junk(10000)").stderr
        labels = [line[2:15].strip() for line in table.splitlines()]
        self.assertEqual(labels[:2], ["collections", "cells"])
        self.assertEqual(labels[-4:], ["peak stacks", "atoms", "clauses", "store"])

    def test_each_compactor_takes_its_own_path(self) -> None:
        for compactor, gathers in [("morris", False), ("sahlin", True)]:
            [s] = self.stats(f"--gc-compact={compactor}", "-g", "junk(10000)")
            self.assertGreater(s["collections"], 0)
            self.assertEqual(s["gatherings"], s["collections"] if gathers else 0)

    def test_auto_gathers_only_at_a_low_load(self) -> None:
        goals = ["-g", "junk(100000)", "-g", "numlist(1, 99999, L), garbage_collect, length(L, _)"]
        sparse, dense = self.stats("--stack-limit=8m", *goals)
        self.assertGreater(sparse["gatherings"], 0.9 * sparse["collections"])
        self.assertEqual(dense["gatherings"], 0)

    def test_heap_option_spaces_the_collections(self) -> None:
        [s] = self.stats("--gc-heap=16m", "-g", "junk(70000)")
        self.assertEqual(s["collections"], 4)

    def test_generations_can_be_turned_off(self) -> None:
        [on] = self.stats("-g", "junk(10000)")
        [off] = self.stats("--gc-generations=false", "-g", "junk(10000)")
        self.assertLess(on["full_collections"], on["collections"] / 4)
        self.assertEqual(off["full_collections"], off["collections"])

    def test_stress_collects_at_every_nth_safe_point(self) -> None:
        [often] = self.stats("--gc-stress=1", "-g", "junk(1000)")
        [seldom] = self.stats("--gc-stress=10", "-g", "junk(1000)")
        self.assertGreaterEqual(often["collections"], 1000)
        self.assertAlmostEqual(often["collections"] / seldom["collections"], 10, delta=0.5)

    def test_log_has_a_line_for_each_collection(self) -> None:
        result = self.luge("--gc-log", "-g", "junk(5000), statistics(collections, N), print(N)")
        numbers = re.findall(r"^% gc (\d+): (?:minor|full), .* ms$", result.stderr, re.MULTILINE)
        self.assertGreater(int(result.stdout), 3)
        self.assertEqual(numbers, [str(i + 1) for i in range(int(result.stdout))])

    def test_assignment_alone_does_not_grow_the_trail(self) -> None:
        [s] = self.stats("-g", "functor(B, b, 1), member(_, [1,2]), assign(3000000, B), nonvar(B)")
        self.assertLess(s["peak_bytes"]["trail"], 8 << 20)

    @unittest.skipIf(SANITIZED or not Path("/proc/self/statm").exists(), "needs the resident size")
    def test_memory_goes_back_after_a_peak(self) -> None:
        for after in ["garbage_collect", "junk(20000000)"]:
            high, low = self.luge("-g", f"peak, {after}, resident").stdout.split()
            self.assertLess(int(low), int(high) / 3)

    def test_time_reports_each_way_out(self) -> None:
        goal = r"findall(X, time(member(X, [1,2])), L), print(L), \+ time(fail), "
        result = self.luge("-g", goal + "catch(time(throw(x)), x, true)")
        self.assertEqual(result.stdout, "[1,2]")
        self.assertEqual(len(re.findall(r"% [\d,]+ inferences, .* Lips\)\n", result.stderr)), 4)

    def test_time_leaves_no_choice_point(self) -> None:
        self.luge("-g", "call_cleanup(time(true), Exited = true), nonvar(Exited)")

    def report(self, *words: str) -> str:
        self.luge("--gc-report=gc.html", *words)
        return (self.directory / "gc.html").read_text()

    def test_report_stays_small_and_escapes_text(self) -> None:
        goal = "set_prolog_flag(gc_stress, 1), junk(100000), set_prolog_flag(gc_stress, 0)"
        page = self.report("-g", goal, "--", "<script>&")
        self.assertLess(len(page), 200_000)
        tags = Tags(page).names
        self.assertEqual(tags.count("svg"), 4)
        self.assertNotIn("script", tags)
        self.assertIn("&#60;script&#62;&#38;", page)

    def test_figures_are_written_in_iso_mode_too(self) -> None:
        page = self.report("--iso", "--gc-stats", "-g", "time(junk(5000)), statistics")
        self.assertEqual(Tags(page).names.count("svg"), 4)

    def test_report_without_collections(self) -> None:
        self.assertIn("nothing was collected", self.report("-g", "true"))

    def test_bad_report_file_is_refused_before_the_run(self) -> None:
        result = self.luge("--gc-report=no/such/gc.html", "-g", "write(ran)", status=2)
        self.assertEqual(result.stdout, "")
        self.assertIn("gc.html", result.stderr)

    def test_sample(self) -> None:
        lines = self.luge(str(SAMPLE), "-g", "main(20000)").stdout
        self.assertEqual(lines.count("17647 takes 278 steps"), 2)


if __name__ == "__main__":
    unittest.main()
