"""help/1, apropos/1 and the reference, all made from the documentation comments."""

import subprocess
import unittest

from runner import ROOT, run

INVENTORY = r"""
public(Name/Arity) :-
    (   predicate_property(system:Head, built_in),
        functor(Head, Name, Arity)
    ;   '$libraries'(Libraries),
        member(Library, Libraries),
        '$load_library'(Library, Module),
        \+ sub_atom(Module, 0, _, _, $),
        module_property(Module, exports(Exports)),
        member(Name/Arity, Exports)
    ),
    ( Name == ($) -> true ; \+ sub_atom(Name, 0, _, _, $) ).

documented(Predicate) :-
    '$help_entry'(Predicates, _, _, _),
    member(Predicate, Predicates).

main :-
    setof(P, public(P), Public),
    setof(P, documented(P), Documented),
    ord_subtract(Public, Documented, Undocumented),
    ord_subtract(Documented, Public, Undefined),
    print(undocumented(Undocumented)-undefined(Undefined)).
"""


class Help(unittest.TestCase):
    def test_reference_is_current(self) -> None:
        made = subprocess.run([ROOT / "scripts/reference"], capture_output=True, check=True).stdout
        kept = (ROOT / "docs/reference.md").read_bytes()
        self.assertTrue(made == kept, "run scripts/reference > docs/reference.md")

    def test_entries_and_public_predicates_agree(self) -> None:
        result = run("main", INVENTORY)
        self.assertEqual(result.stdout + result.stderr, "undocumented([])-undefined([])")

    def test_library_predicate(self) -> None:
        self.assertEqual(
            run("help(last/2)").stdout,
            "last(?List, ?Last) is semidet.\n"
            "    Last is the last element of List.\n"
            "    From library(lists).\n\n",
        )

    def test_ways_to_name_a_predicate(self) -> None:
        for what, signature in [
            ("atom_length", "atom_length("),
            ("lists:append", "append(+Lists"),
            ("append(_, _, _)", "append(?Front"),
            ("digits//1", "use_module(library(dcg/basics))"),
            ("(=..)/2", "=.."),
            ("library(pairs)", "pairs_keys/2"),
            ("no_such_thing", "No help for no_such_thing"),
        ]:
            with self.subTest(what):
                self.assertIn(signature, run(f"help({what})").stdout)

    def test_overview(self) -> None:
        self.assertIn("apropos(Word)", run("help").stdout)

    def test_apropos_puts_names_before_descriptions(self) -> None:
        names = [line.split()[0] for line in run("apropos('Keysort')").stdout.splitlines()]
        self.assertEqual(names[0], "keysort/2")
        self.assertIn("map_list_to_pairs/3", names)
        self.assertIn("Nothing mentions", run("apropos(xyzzy)").stdout)


if __name__ == "__main__":
    unittest.main()
