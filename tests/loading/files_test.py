"""However a file is saved and named, it loads as a clean one does."""

import codecs
import unittest

from project import ProjectTest

PROGRAM = """% Prices
price(café, 'two €').
price(thé,
      "one \\
more").
main :- forall(price(A, B), (writeq(A-B), nl))."""
OUTPUT = "café-'two €'\nthé-\"one more\"\n"


class FileForms(ProjectTest):
    def test_table_big_enough_to_prefetch(self) -> None:
        facts = "".join(f"f(a{i}, 'é {i}').\n" for i in range(20000))
        awkward = "%" + "''" * 2000 + "\nf(0'a, ''). % it's the end"
        goal = "aggregate_all(count, f(_, _), N), f(a19999, X), f(97, Y), writeq([N, X, Y])"
        self.check_program(facts + awkward, goal, out="[20001,'é 19999','']")

    def test_forms(self) -> None:
        text = PROGRAM + "\n"
        forms = {
            "clean": text.encode(),
            "CRLF": text.replace("\n", "\r\n").encode(),
            "CR": text.replace("\n", "\r").encode(),
            "no last newline": PROGRAM.encode(),
            "last line a comment": (text + "% end").encode(),
            "#!": ("#!/usr/bin/env luge\n" + text).encode(),
            "#! and CR": ("#!/usr/bin/env luge\n" + text).replace("\n", "\r").encode(),
            "mark": codecs.BOM_UTF8 + text.encode(),
            "mark and #!": codecs.BOM_UTF8 + ("#!luge\n" + text).encode(),
            "UTF-16LE": codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
            "UTF-16BE": codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
            "no-break spaces": text.replace("      ", "\u00a0" * 6).encode(),
            "Ctrl-Z": text.encode() + b"\x1a",
            "Ctrl-Z after the dot": PROGRAM.encode() + b"\x1a",
            "declared code page": (":- encoding(windows_1252).\n" + text).encode("cp1252"),
        }
        for name, content in forms.items():
            with self.subTest(name):
                self.write("p.pl", content)
                self.check("main", "p.pl", out=OUTPUT)

    def test_code_page_gets_one_warning(self) -> None:
        self.write("p.pl", PROGRAM.encode("cp1252"))
        result = self.luge("-g", "main", "p.pl")
        self.assertEqual(result.stdout, OUTPUT)
        self.assertEqual(result.stderr.count("warning"), 1)
        self.assertIn("Windows-1252", result.stderr)

    def test_encoding_after_the_module_declaration(self) -> None:
        text = ":- module(m, [p/1]).\n:- encoding(iso_latin_1).\np(é).\n"
        self.write("m.pl", text.encode("latin-1"))
        self.check("p(X), write(X)", "m.pl", out="é")

    def test_line_numbers_do_not_depend_on_the_form(self) -> None:
        for end in ("\n", "\r\n", "\r"):
            with self.subTest(end):
                self.write("p.pl", f"#!luge{end}{end}p(X).{end}".encode())
                self.check("true", "p.pl", err="p.pl:3: warning: singleton variable X in p/1\n")

    def test_empty_file(self) -> None:
        self.check_program("")

    def test_end_of_file_term_ends_the_file(self) -> None:
        self.check_program("p.\nend_of_file.\nnot Prolog at all", "p")


class FileNames(ProjectTest):
    def test_extensions(self) -> None:
        for extension in ("pl", "pro", "prolog"):
            self.write(f"{extension}_file.{extension}", f":- write({extension}).")
        self.write("bare", ":- write(bare).")
        self.check("[pl_file, pro_file, 'prolog_file.prolog', bare]", out="plproprologbare")

    def test_source_wins_over_a_directory_or_program_of_its_name(self) -> None:
        self.write("a/keep", "")
        self.write("a.pl", ":- write(a).")
        self.write("b", b"\x7fELF")
        self.write("b.pl", ":- write(b).")
        self.check("true", "a", "b", out="ab")

    def test_spaces_and_accents(self) -> None:
        self.write("mes exercices/été 1.pl", ":- write(ok).")
        self.check('consult("mes exercices/été 1")', "mes exercices/été 1.pl", out="okok")

    def test_relative_to_the_loading_file(self) -> None:
        self.write("src/main.pl", ":- [lib/a]. :- initialization(consult(c)).")
        self.write("src/lib/a.pl", ":- include('../parts/b'). :- ensure_loaded(d).")
        self.write("src/parts/b.pl", ":- consult(d).")
        for name in ("src/parts/d", "src/lib/d", "src/c", "c", "d"):
            self.write(f"{name}.pl", f":- writeln('{name}').")
        self.check("true", "src/main.pl", out="src/parts/d\nsrc/lib/d\nsrc/c\n")

    def test_search_path(self) -> None:
        self.write("extra/mine.pl", ":- module(mine, [hello/0]). hello :- write(hello).")
        self.check_program(
            "file_search_path(library, extra). :- use_module(library(mine)).", "hello", out="hello"
        )

    def test_missing_file(self) -> None:
        self.check("true", "absent", err="error: file absent does not exist\n", status=2)
        self.check("load_files(absent, [if(exists)])")

    def test_bad_names(self) -> None:
        for goal, formal in {
            "consult(_)": "instantiation_error",
            "consult([a|_])": "instantiation_error",
            "consult(f(a, b))": "domain_error(source_sink, _)",
            "X = X/a, consult(X)": "domain_error(acyclic_term, _)",
            "X = [X], consult(X)": "domain_error(acyclic_term, _)",
            "load_files(a, b)": "type_error(_, b)",
            "load_files([absent])": "existence_error(source_sink, absent)",
        }.items():
            with self.subTest(goal):
                self.check(f"catch(({goal}, fail), error({formal}, _), true)")

    def test_user(self) -> None:
        typed = "a(1). b(1). end_of_file.\nb(2).\n"
        goal = "[user], [user], a(A), findall(B, b(B), Bs), print(A-Bs)"
        result = self.luge("-g", goal, typed=typed)
        self.assertEqual(result.stdout, "1-[2]")

    def test_pipe(self) -> None:
        self.assertEqual(self.luge("/dev/stdin", typed=":- write(piped).").stdout, "piped")


if __name__ == "__main__":
    unittest.main()
