"""Choosing what listing/0,1,2 shows. tests/syntax/listing.pl has the layout."""

import unittest

from project import ProjectTest

PROGRAM = "p(a,   First) :- q(First).  % kept\np(b, _).\n"


class Listing(ProjectTest):
    def test_matching_clauses(self) -> None:
        self.check_program(PROGRAM, "listing(p(b, _))", out="p(b, _).\n\n")

    def test_a_reference(self) -> None:
        self.check_program(PROGRAM, "nth_clause(p(_, _), 2, R), listing(R)", out="p(b, _).\n")

    def test_source_text(self) -> None:
        self.check_program(
            PROGRAM, "listing(p, [source(true)])", out="p(a,   First) :- q(First).\np(b, _).\n\n"
        )

    def test_the_calling_module(self) -> None:
        self.check_program("a.\nm:b.", "m:listing", out="b.\n\n")

    def test_declarations(self) -> None:
        self.check_program(
            ":- thread_local a/0.\n:- det(b/0), module_transparent(b/0).\nb.",
            "listing([a, b])",
            out=":- thread_local a/0.\n\n\n:- det(b/0).\n:- module_transparent b/0.\n\nb.\n\n",
        )


if __name__ == "__main__":
    unittest.main()
