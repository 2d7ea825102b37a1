"""Programs that are run from a shell: their arguments, their options, and how they end."""

import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path
from typing import Any

LUGE = os.environ["LUGE"]
ECHO = ":- initialization(main, main).\nmain(A) :- print(A).\n"
OPTIONS = """
:- use_module(library(main), [main/0, argv_options/3]).
:- initialization(main, main).
opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, nonneg).
opt_type(max_count, count, nonneg).
opt_type(mode, mode, oneof([a, b])).
opt_type(x, x, float|term).
opt_help(count, "How many").
opt_help(help(footer), [ansi(bold, '~w', [bye])]).
opt_meta(count, 'N').
main(Words) :- argv_options(Words, Positional, Options), print(Positional-Options).
"""


def run(*command: str | bytes, text: str = "", **options: Any) -> tuple[int, str, str]:
    environment = {**os.environ, "HOME": os.getcwd(), "TMPDIR": os.getcwd()}
    result = subprocess.run(
        command, input=text, text=True, capture_output=True, env=environment, timeout=60, **options
    )
    return result.returncode, result.stdout, result.stderr


def script(name: str, text: str, options: str = "") -> str:
    Path(name).write_text(f"#!{LUGE} {options}\n{text}", encoding="utf-8")
    os.chmod(name, 0o755)
    return "./" + name


class Arguments(unittest.TestCase):
    def test_every_word_belongs_to_a_script(self) -> None:
        tool = script("tool", ECHO)
        Path("input.pl").write_text(":- write(was_run).")
        Path("tool.pl").write_text(":- write(namesake).")
        for words in (["--help"], ["-q", "-g"], ["input.pl"], ["--", "-5"]):
            expected = ",".join(word if word == "--" else f"'{word}'" for word in words)
            self.assertEqual(run(tool, *words), (0, f"[{expected}]", ""))

    def test_several_options_on_the_first_line(self) -> None:
        tool = script("old", "main(A) :- print(A).", "-q -g main -t halt -f")
        self.assertEqual(run(tool, "-x"), (0, "['-x']", ""))

    def test_names_that_are_not_utf8(self) -> None:
        os.mkdir(b"d\xe9")
        Path(os.fsdecode(b"d\xe9/\xe8.txt")).write_text("abc")
        program = "main([File]) :- size_file(File, Size), write(Size)."
        Path(os.fsdecode(b"d\xe9/\xe7.pl")).write_text(program)
        command = [LUGE, b"\xe7.pl", "-t", "main", "--", b"\xe8.txt"]
        self.assertEqual(run(*command, cwd=b"d\xe9"), (0, "3", ""))

    def test_loading_options(self) -> None:
        Path("first.pl").write_text(":- write(1).")
        Path("p.pl").write_text(":- initialization(write(p), program).\n" + ECHO)
        self.assertEqual(run(LUGE, "-s", "p.pl", "-f", "first.pl", "-g", "write(g)")[1], "1gp[]")
        self.assertEqual(run(LUGE, "-l", "p.pl", "-g", "write(g), initialize")[1], "gp")
        self.assertEqual(run(LUGE, "p.pl", "-t", "prolog", text="true.\n")[1], "p[]\ntrue.\n\n")

    def test_flags_from_options(self) -> None:
        goal = 'current_prolog_flag(optimise, O), current_prolog_flag(os_argv, [_, W|_]), print(O/W/"a")'
        self.assertEqual(run(LUGE, "-O", "--traditional", "-t", goal)[1], "true/'-O'/[97]")

    def test_search_path(self) -> None:
        os.mkdir("lib")
        Path("lib/mine.pl").write_text(":- write(found).")
        self.assertEqual(run(LUGE, "-p", "own=none:lib", "-t", "[own(mine)]"), (0, "found", ""))

    def test_warnings_as_failure(self) -> None:
        Path("w.pl").write_text("p(X).")
        self.assertEqual(run(LUGE, "--on-warning=status", "w.pl", "-t", "write(a)")[:2], (1, "a"))
        self.assertEqual(run(LUGE, "--on-warning=halt", "w.pl", "-t", "write(a)")[:2], (1, ""))

    def test_option_without_effect(self) -> None:
        goal = "forall(between(1, 3, N), absolute_file_name(a, _, [odd(N)]))"
        self.assertEqual(run(LUGE, "-t", goal)[2].count("odd("), 1)


class OptionParsing(unittest.TestCase):
    def test_typed(self) -> None:
        tool = script("typed", OPTIONS)
        for words, expected in {
            "-vn3 a --max-count=4 -- -v": "[a,'-v']-[verbose(true),count(3),count(4)]",
            "--no-verbose --verbose=ON --mode b -": "[-]-[verbose(false),verbose(true),mode(b)]",
            "-x 1 -x f(a)": "[]-[x(1.0),x(f(a))]",
        }.items():
            self.assertEqual(run(tool, *words.split()), (0, expected, ""))
        for words, complaint in {
            "-n -1": "(found -1)",
            "--odd": "Unknown option: --odd",
            "--mode": "--mode requires an argument",
        }.items():
            status, output, errors = run(tool, *words.split())
            self.assertEqual((status, output), (1, ""))
            self.assertIn(complaint, errors)

    def test_usage(self) -> None:
        usage = (
            "Usage: ./usage [options]\n\nOptions:\n"
            "-h, -?, --help      Show this help message and exit\n"
            "-v, --verbose\n"
            "-n N, --max_count=N How many\n"
            "--mode=ONEOF\n"
            "-x VALUE\n"
            "bye\n"
        )
        self.assertEqual(run(script("usage", OPTIONS), "--help"), (0, "", usage))

    def test_untyped(self) -> None:
        goal = "argv_options(['-v', '--no-x', '--a-b=3', p, '--c=d'], P, O), print(P-O)"
        self.assertEqual(run(LUGE, "-t", goal)[1], "['-v',p]-[x(false),a_b(3),c(d)]")


class Endings(unittest.TestCase):
    TEMPORARIES = "tmp_file_stream(text, A, _), tmp_file(x, B), open(B, write, _), print([A, B]), nl"

    def test_temporary_files_go(self) -> None:
        for ending in ["true", "halt(3)", "throw(a)", "working_directory(_, /)"]:
            self.assertIn("luge_x", run(LUGE, "-t", f"{self.TEMPORARIES}, {ending}")[1])
            self.assertEqual(list(Path().glob("luge_*")), [])

    def test_request_to_end(self) -> None:
        goal = f"at_halt(write(bye)), {self.TEMPORARIES}, shell('kill $PPID; exec sleep 60')"
        status, output, _ = run(LUGE, "-t", goal)
        self.assertEqual((status, output[-4:]), (-signal.SIGTERM, "\nbye"))
        self.assertEqual(list(Path().glob("luge_*")), [])

    def test_status_while_sigchld_is_ignored(self) -> None:
        def ignore() -> None:
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        self.assertEqual(run(LUGE, "-t", "shell('exit 3', S), write(S)", preexec_fn=ignore)[1], "3")

    def test_interrupt_belongs_to_the_command(self) -> None:
        def in_own_group(command: str) -> tuple[int, str]:
            return run(
                LUGE,
                "-t",
                f"shell('{command}', S), write(S)",
                start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )[:2]

        self.assertEqual(in_own_group('trap "" INT; kill -INT 0; sleep 0.1; exit 7'), (0, "7"))
        self.assertEqual(in_own_group("kill -INT 0; sleep 60"), (130, ""))

    def test_open_pipe_is_waited_for(self) -> None:
        run(LUGE, "-t", "open(pipe('exec >late 2>&1; sleep 0.1; cat'), write, S), write(S, a)")
        self.assertEqual(Path("late").read_text(), "a")

    def test_cancelled_halt(self) -> None:
        queries = "at_halt(cancel_halt(unsaved)), at_halt(write(hook)).\nhalt.\nwrite(on), halt(4).\n"
        status, output, errors = run(LUGE, text=queries)
        self.assertEqual((status, output.count("hook"), output[-2:]), (4, 1, "on"))
        self.assertIn("Halt cancelled: unsaved", errors)

    @unittest.skipIf(os.environ.get("LUGE_SANITIZED") == "1", "needs the address space")
    def test_lowered_stack_limit(self) -> None:
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

        errors = run(LUGE, "-q", "--stack-limit=2g", "-t", "halt", preexec_fn=limit)[2]
        self.assertIn("lowered from 2048m", errors)
        self.assertEqual(run(LUGE, "--stack-limit=8m", "-t", "halt", preexec_fn=limit)[2], "")


class Toplevel(unittest.TestCase):
    def test_break(self) -> None:
        text = "X = 1.\nend_of_file.\n"
        output = run(LUGE, "-q", "-t", "write(a), break, write(b)", text=text)[1]
        self.assertEqual(output, "a\nX = 1.\n\nb")

    def test_earlier_answer(self) -> None:
        self.assertIn("Y = 3", run(LUGE, text="X = 2.\nY is $X + 1.\n")[1])

    def test_hooks(self) -> None:
        Path("h.pl").write_text("expand_query(hi, X = 1, _, ['X' = X]).\nexpand_answer([N = _], [N = 2]).")
        self.assertEqual(run(LUGE, "h.pl", text="hi.\n")[1], "X = 2.\n\n")

    def test_answer_options(self) -> None:
        text = "set_prolog_flag(answer_write_options, [quoted(false)]), X = 'A b'.\n"
        self.assertEqual(run(LUGE, text=text)[1], "X = A b.\n\n")

    def test_undefined_answer(self) -> None:
        Path("u.pl").write_text(":- table p/1.\np(1) :- tnot(p(1)).")
        output = run(LUGE, "u.pl", text="p(1).\np(X).\ntrue.\n")[1]
        self.assertEqual(output, "undefined.\n\nX = 1,\nundefined.\n\ntrue.\n\n")

    def test_functional_notation(self) -> None:
        self.assertEqual(run(LUGE, "-t", "X = _{a: 1}, write(X.a)"), (0, "1", ""))

    def test_hidden_variables(self) -> None:
        text = "set_prolog_flag(toplevel_print_anon, false), _X = 1, Y = 2.\n"
        self.assertEqual(run(LUGE, text=text)[1], "Y = 2.\n\n")

    def test_version(self) -> None:
        errors = run(LUGE, "-t", "version(format(mine, [])), version")[2]
        self.assertRegex(errors, r"luge \d.*\n.*mine")


if __name__ == "__main__":
    unittest.main()
