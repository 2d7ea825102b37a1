"""library(debug), whose messages go to standard error."""

import unittest
from pathlib import Path

from runner import run


class Debug(unittest.TestCase):
    def test_only_enabled_topics_print(self) -> None:
        goal = """debug(t(1), a, []), debug(t(_)), nodebug(t(2)),
                  debug(t(1), "b ~w", [1]), debug(t(2), c, []), debug(other, d, []),
                  nodebug(t(_)), debug(t(1), e, [])"""
        self.assertEqual(run(goal).stderr, "% b 1\n")

    def test_messages_to_a_file(self) -> None:
        self.assertEqual(run("debug(t > 'log.txt'), debug(t, hello, [])").stderr, "")
        self.assertEqual(Path("log.txt").read_text(), "% hello\n")

    def test_topics_can_be_inspected(self) -> None:
        goal = """debug(a), debug(b), nodebug(b), debugging(a), \\+ debugging(b),
                  \\+ debugging(c, _), list_debug_topics"""
        self.assertEqual(run(goal).stdout.split(), ["b", "false", "a", "true"])

    def test_assertion_that_holds_binds_nothing(self) -> None:
        result = run("assertion(X = 1), var(X)")
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_assertion_that_fails_or_raises(self) -> None:
        for goal, reason in [("1 > 2", "fail"), ("throw(oops)", "oops")]:
            result = run(f"catch(assertion({goal}), error(assertion_error(R, _), _), write(R))")
            self.assertEqual(result.stdout, reason)
            self.assertEqual(result.stderr.count("Assertion failed"), 1)


if __name__ == "__main__":
    unittest.main()
