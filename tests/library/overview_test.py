"""docs/libraries.md names every library."""

import pathlib
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]


class Overview(unittest.TestCase):
    def test_every_library_is_listed(self) -> None:
        page = (ROOT / "docs/libraries.md").read_text(encoding="utf-8")
        folder = ROOT / "library"
        names = [str(path.relative_to(folder).with_suffix("")) for path in folder.rglob("*.pl")]
        public = [name for name in names if not name.startswith(("system/", "clp/"))]
        self.assertIn("lists", public)
        self.assertEqual([name for name in public if f"`{name}`" not in page], [])


if __name__ == "__main__":
    unittest.main()
