"""The options, the order of the steps, and the exit status."""

import json
import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path
from typing import Any

LUGE = os.environ["LUGE"]


def luge(*arguments: str | bytes, **options: Any) -> "subprocess.CompletedProcess[str]":
    options.setdefault("stdout", subprocess.PIPE)
    options.update(input="", stderr=subprocess.PIPE)
    return subprocess.run([LUGE, *arguments], text=True, timeout=60, check=False, **options)


def source(name: str, text: str) -> str:
    Path(name).write_text(text, encoding="utf-8")
    return name


class CommandLine(unittest.TestCase):
    def check(self, arguments: list[str], status: int, stdout: str = "", stderr: str = "") -> None:
        """`stderr` is a part of what is expected there, or empty if nothing is."""
        result = luge(*arguments)
        self.assertEqual((result.returncode, result.stdout), (status, stdout), result.stderr)
        if stderr:
            self.assertIn(stderr, result.stderr)
        else:
            self.assertEqual(result.stderr, "")

    def test_files_then_goals_then_toplevel(self) -> None:
        a, b = source("a.pl", ":- write(a)."), source("b.pl", ":- write(b).")
        self.check(["-t", "write(t)", "-g", "write(1)", a, "-g", "write(2).", b], 0, "ab12t")

    def test_statuses(self) -> None:
        self.check(["-g", "fail", "-g", "write(no)"], 1, stderr="goal failed: fail")
        self.check(["-g", "atom_length(_, _)"], 2, stderr="atom_length/2")
        self.check(["-g", "f("], 2, stderr="yntax")
        self.check(["-g", "write(a), halt(5)", "-g", "write(no)"], 5, "a")
        self.check(["-t", "fail"], 1, stderr="goal failed")
        self.check(["-t", "throw(ball)"], 2, stderr="ball")
        self.check(["absent.pl", "-g", "write(no)"], 2, stderr="absent.pl")

    def test_load_errors(self) -> None:
        bad = source("bad.pl", "p(1 2).\nq.\n")
        self.check([bad, "-g", "q", "-t", "halt"], 0, stderr="bad.pl:1:")
        self.check(["--on-error=status", bad, "-g", "q", "-t", "halt"], 1, stderr="bad.pl:1:")
        self.check(["--on-error=status", bad, "-g", "halt(3)"], 3, stderr="bad.pl:1:")
        self.check(["--on-error=status", source("good.pl", "q."), "-t", "halt"], 0)

    def test_arguments(self) -> None:
        goal = "current_prolog_flag(argv, A), writeq(A)"
        self.check(["-t", goal, "--", "-g", "a b", "--"], 0, "['-g','a b',--]")
        self.assertEqual(luge("-t", goal, "--", b"caf\xe9").stdout, "[café]")

    def test_main(self) -> None:
        script = source("s.pl", ":- initialization(main, main).\nmain(A) :- write(A).")
        self.check([script, "--", "x", "y"], 0, "[x,y]")

    def test_executable_script(self) -> None:
        script = source("run", f"#!{LUGE}\n:- initialization(main, main).\nmain(A) :- writeq(A).")
        os.chmod(script, 0o755)
        self.assertEqual(subprocess.check_output(["./run", "in.txt", "-g"]), b"['in.txt','-g']")
        os.chmod(script, 0o644)
        self.check([script, source("more.pl", ":- write(more)."), "-g", "write(1)"], 0, "more1[]")

    def test_halt_hooks(self) -> None:
        self.check(["-g", "at_halt(write(bye)), halt(3)"], 3, "bye")

    def test_iso(self) -> None:
        self.check(["--iso", "-t", 'X is 4/2, writeq(X-"a")'], 0, "2.0-[97]")

    def test_stack_limit(self) -> None:
        goal = "catch((numlist(1, 1000000, L), L = [_|_]), error(resource_error(_),_), write(full))"
        self.check(["--stack-limit=1M", "-t", goal], 0, "full")
        self.check(["--stack-limit=1g", "-t", goal], 0)

    def test_a_goal_leaves_no_terms_behind(self) -> None:
        self.check(["--stack-limit=8m", *["-g", "length(L, 200000)"] * 5, "-t", "halt"], 0)

    def test_collector_options(self) -> None:
        goal = "current_prolog_flag(gc_mark, M), current_prolog_flag(gc_heap, H), write(M/H)"
        self.check(["--gc-mark=fastmark", "--gc-heap=2m", "-t", goal], 0, "fastmark/2097152")
        result = luge("--gc-stats=json", "-g", "garbage_collect", "-g", "fail")
        lines = [json.loads(line) for line in result.stderr.splitlines() if line.startswith("{")]
        self.assertEqual([line["collections"] for line in lines], [1, 0])

    def test_native_option(self) -> None:
        file = source("n.pl", ":- current_prolog_flag(native, N), write(N).")
        self.check(["--native=eager", file, "-t", "halt"], 0, "eager")
        self.check(["--native=soon"], 2, stderr="'soon'")

    def test_report(self) -> None:
        self.check(["--gc-report=r.html", "-g", "garbage_collect, halt(3)"], 3)
        self.assertIn("<svg", Path("r.html").read_text(encoding="utf-8"))
        self.check(["--gc-report=absent/r.html", "-t", "halt"], 2, stderr="absent/r.html")

    def test_profile(self) -> None:
        self.check(["--profile=p.html", "-g", "halt(3)"], 3)
        self.assertIn("<html", Path("p.html").read_text(encoding="utf-8"))
        self.check(["--profile=absent/p.html", "-g", "write(no)"], 2, stderr="absent/p.html")

    def test_wam(self) -> None:
        result = luge("--wam", source("w.pl", "p(X) :- q(X, a)."), "-g", "halt(9)")
        self.assertEqual(result.returncode, 0)
        self.assertIn("q/2", result.stdout)

    def test_bad_options(self) -> None:
        for option, complaint in {
            "--frob": "unknown option '--frob'",
            "--gc-frob=1": "unknown option '--gc-frob=1'",
            "--gc-mark=best": "fastmark",
            "--gc-heap": "--gc-heap takes",
            "--gc-report": "needs a value",
            "--stack-limit=8x": "'8x'",
            "--stack-limit=1": "at least",
            "--stack-limit=99999999999999g": "takes a size",
            "--on-error=shrug": "'shrug'",
            "--wam": "needs a file",
            "-g": "needs a goal",
        }.items():
            with self.subTest(option):
                self.check([option], 2, stderr=complaint)

    def test_help_and_version(self) -> None:
        self.assertRegex(luge("--version").stdout, r"\Aluge \d+\.\d+\.\d+\n\Z")
        manual = (Path(__file__).parents[2] / "docs/luge.1").read_text().replace("\\-", "-")
        options = [word for word in luge("--help").stdout.split() if word.startswith("--")]
        self.assertGreater(len(options), 10)
        for option in options:
            self.assertIn(option.split("=")[0].rstrip("[,"), manual)

    def test_lost_output(self) -> None:
        for arguments in (["-g", "write(a)", "-t", "halt"], ["--version"]):
            with open("/dev/full", "wb") as full:
                result = luge(*arguments, stdout=full)
            self.assertEqual(result.returncode, 2)
            self.assertIn("No space left", result.stderr)

    def test_file_size_limit(self) -> None:
        goal = "open(big, write, S), format(S, '~*c', [2000, 0'x])"
        result = luge(
            "-t", goal, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
        )
        self.assertEqual(result.returncode, 2)
        self.assertIn("too large", result.stderr)

    def test_interrupt(self) -> None:
        goal = "setup_call_cleanup(true, (write(go), nl, flush_output, repeat, fail), write(tidy))"
        with subprocess.Popen(
            [LUGE, "-g", goal, "-t", "halt"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as child:
            assert child.stdout
            self.assertEqual(child.stdout.readline(), b"go\n")
            child.send_signal(signal.SIGINT)
            self.assertEqual((child.stdout.read(), child.wait()), (b"tidy", 130))
