"""The listing in docs/architecture.md is what --wam prints."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")


class Architecture(unittest.TestCase):
    def test_listing_is_current(self):
        program = re.search(r"```prolog\n(.*?)```", PAGE, re.DOTALL)[1]
        listing = re.search(r"```\n(len/3:.*?)```", PAGE, re.DOTALL)[1]
        Path("len.pl").write_text(program, encoding="utf-8")
        done = subprocess.run([os.environ["LUGE"], "--wam", "len.pl"], capture_output=True, text=True)
        self.assertEqual(done.stdout.strip(), listing.strip())

    def test_files_exist(self):
        named = set(re.findall(r"`(\w+/[\w/.]*)`", PAGE))
        paths = {name for name in named if (ROOT / name.split("/")[0]).is_dir()}
        self.assertGreater(len(paths), 20)
        self.assertEqual([path for path in paths if not (ROOT / path).exists()], [])
