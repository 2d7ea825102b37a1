"""scripts/embed-library drops comments and layout, and nothing else."""

import ast
import gzip
import re
import subprocess
import unittest
from pathlib import Path

from project import ProjectTest

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "embed-library"

AWKWARD = r"""% A comment with an 'open quote
:- module(odd, [b/1, 'a, b'/2, (<-)/2, g//1,    % more
                op(700, xfx, [<-, ->>])]).
b([0'%, 0''', 0'\', 0' , 0'", 16'ff, 'it''s  %', "a  /* b", `\``, '\x25\', '\\', é]). /* c
still c */ b(- (1)). b(a- - -1). b('x\
   y'). b(+/* ). b(??-).
"""


class EmbedLibrary(ProjectTest):
    def embed(self, *files: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [SCRIPT, *files], cwd=self.root, capture_output=True, text=True, check=False
        )

    @staticmethod
    def c_array(code: str, name: str) -> bytes:
        body = code[code.index(name + "[] =") :].split('"";')[0]
        return b"".join(ast.literal_eval("b" + part) for part in re.findall(r'"[^"]*"', body))

    def test_terms_and_lines_are_kept(self) -> None:
        self.write("library/odd.pl", AWKWARD.encode())
        text = self.c_array(self.embed("library/odd.pl").stdout, "text_1")
        self.assertNotRegex(text, b"comment|more|still")
        self.assertEqual(text.count(b"\n"), AWKWARD.count("\n"))
        self.write("stripped.pl", text)
        goal = "findall(X, b(X), L), length(L, 6), write_canonical(L)"
        original = self.luge("-g", goal, "library/odd.pl")
        self.assertEqual(original.returncode, 0)
        self.assertEqual(self.luge("-g", goal, "stripped.pl").stdout, original.stdout)

    def test_a_long_text_is_packed(self) -> None:
        text = ":- module(long,[]).\n" + "".join(f"p({i}).\n" for i in range(500))
        self.write("library/long.pl", text)
        code = self.embed("library/long.pl").stdout
        packed = code[code.index("text_1[] = {") :].split("}")[0].split("{")[1]
        self.assertEqual(gzip.decompress(bytes(map(int, packed.split(",")[:-1]))), text.encode())
        self.assertIn(f'{{"long", text_1, {len(text)}, 1}}', code)

    def test_exports_are_sorted(self) -> None:
        self.write("library/odd.pl", AWKWARD.encode())
        code = self.embed("library/odd.pl").stdout
        self.assertEqual(self.c_array(code, "library_export_names"), b"<-\0a, b\0b\0g\0")
        self.assertEqual(re.findall(r"{\d+, (\d+), 0}", code), ["2", "2", "1", "3"])

    def test_a_repeated_export_is_an_error(self) -> None:
        for name in "ab":
            self.write(f"library/{name}.pl", f":- module({name}, [p/1]).\n")
        result = self.embed("library/a.pl", "library/b.pl")
        self.assertIn("p/1 is exported by both a and b", result.stderr)
        self.assertNotEqual(result.returncode, 0)


if __name__ == "__main__":
    unittest.main()
