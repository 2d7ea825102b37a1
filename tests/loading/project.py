"""A test case that writes Prolog files into an empty directory and runs luge there."""

import os
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

LUGE = os.path.abspath(os.environ.get("LUGE", "build/luge"))


class ProjectTest(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.root = Path(directory.name).resolve()

    def write(self, name: str, content: str | bytes) -> None:
        """Text loses its common indentation and its first newline; bytes are kept as they are."""
        if isinstance(content, str):
            content = textwrap.dedent(content).removeprefix("\n").encode()
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)

    def luge(self, *words: str, typed: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [LUGE, "-q", "-t", "halt", *words],
            cwd=self.root,
            input=typed,
            capture_output=True,
            encoding="utf-8",
            timeout=60,
            check=False,
        )

    def check(self, goal: str, *files: str, out: str = "", err: str = "", status: int = 0) -> None:
        result = self.luge("-g", goal, *files)
        self.assertEqual((result.stdout, result.stderr, result.returncode), (out, err, status))

    def check_program(self, text: str, goal: str = "true", out: str = "", err: str = "") -> None:
        self.write("p.pl", text)
        self.check(goal, "p.pl", out=out, err=err)
