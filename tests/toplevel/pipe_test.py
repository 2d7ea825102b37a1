"""The toplevel with its queries on a pipe: the text of the answers, and no prompts."""

import os
import subprocess
import unittest

ANSWERS = {
    "true.": "true.",
    "fail.": "false.",
    "?- X = 1.": "X = 1.",
    "write(hi).": "hi\ntrue.",
    "X = _.": "true.",
    "X = Y, Y = Z, W = 1, V = 1.": "X = Y, Y = Z,\nW = V, V = 1.",
    "X = f(Y), Y = Z.": "X = f(Z),\nY = Z.",
    "X = 'a b', Y = \"s\", Z = [1,2].": "X = 'a b',\nY = \"s\",\nZ = [1, 2].",
    "X = (a,b), Y = (a=b), Z = (-).": "X = (a, b),\nY = (a=b),\nZ = (-).",
    "X = @@ .": "X = @@ .",
    "X = '$VAR'(1).": "X = '$VAR'(1).",
    "length(L, 2), L = [A|_].": "L = [A, _].",
    "length(L, 2), _A = f(L).": "L = [_B, _C],\n_A = f([_B, _C]).",
    "X = f(X), Y = g(X).": "X = f(X),\nY = g(X).",
    "X = [a|X].": "X = [a|X].",
    "assertz((c(f(Y)) :- Y = g(Y))), c(X).": "X = f(_S1),\n_S1 = g(_S1).",
    "dif(X, a), freeze(Y, writeln(X)).": "dif(X, a),\nfreeze(Y, writeln(X)).",
    "numlist(1, 12, L).": "L = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].",
    "member(X, [1,2,3]).\n;\n;": "X = 1 ;\nX = 2 ;\nX = 3.",
    "(X = 1 ; fail).\n;": "X = 1 ;\nfalse.",
    "between(1, inf, X).": "X = 1 .",
    "read_line_to_string(user_input, S).\nnext line": 'S = "next line".',
    "X = % comment\n  1.": "X = 1.",
}


def session(queries: str, *options: str) -> "subprocess.CompletedProcess[str]":
    command = [os.environ["LUGE"], *options]
    return subprocess.run(
        command, input=queries, capture_output=True, encoding="utf-8", timeout=60, check=False
    )


class Pipe(unittest.TestCase):
    def test_answers(self) -> None:
        result = session("".join(query + "\n" for query in ANSWERS))
        self.assertEqual(result.stdout.split("\n\n"), [*ANSWERS.values(), ""])
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_strict_mode(self) -> None:
        result = session('member(X, ["a", f(Y, _)]).\n;\nX = f(X).\n', "--iso")
        self.assertEqual(result.stdout, "X = [97] ;\nX = f(Y, _).\n\nX = f(X).\n\n")

    def test_goes_on_after_errors(self) -> None:
        queries = "foo(.\nnope.\nthrow(ball).\nX.\nabort.\nassertz((r :- r, r)), r.\nX = done.\n"
        result = session(queries, "--stack-limit=8m")
        self.assertEqual((result.returncode, result.stdout.strip()), (0, "X = done."))
        for part in ("yntax", "nope/0", "ball", "aborted", "tack"):
            self.assertIn(part, result.stderr)
        self.assertNotIn("\x1b", result.stderr)

    def test_portray(self) -> None:
        result = session("assertz((portray(secret(_)) :- write(hidden))).\nX = f(secret(1), Y).\n")
        self.assertEqual(result.stdout, "true.\n\nX = f(hidden, Y).\n\n")

    def test_queries_run_in_the_chosen_module(self) -> None:
        result = session("assertz(m:p(1)), module(m).\np(X).\n")
        self.assertEqual(result.stdout, "true.\n\nX = 1.\n\n")

    def test_halt(self) -> None:
        result = session("halt(3).\nwrite(no).\n")
        self.assertEqual((result.returncode, result.stdout), (3, ""))

    def test_answers_go_to_the_user_after_tell(self) -> None:
        self.assertEqual(session("tell(log), X = 1.\n").stdout, "X = 1.\n\n")

    def test_statistics_follow_every_query(self) -> None:
        result = session("true.\nfail.\nabort.\n", "--gc-stats=json")
        self.assertEqual(result.stderr.count('"phase_ms"'), 3)


if __name__ == "__main__":
    unittest.main()
