% Data that is too deep for the C stack, or too large to be held at once.
% stress: no
% flags: --stack-limit=32m

:- begin_tests(large_data).

test(deep_json) :-
    format(atom(Text), '~*c~*c', [100000, 0'[, 100000, 0']]),
    atom_json_term(Text, Term, []),
    atom_json_term(Written, Term, [width(0)]),
    atom_json_term(Written, Term, []).

test(many_insertions_in_place) :-
    rb_new(Tree), forall(between(1, 20000, Key), nb_rb_insert(Tree, Key, v)), is_rbtree(Tree).

test(csv_rows_leave_nothing_behind, Last == First) :-
    open('t.csv', write, Out),
    forall(between(1, 20000, N), format(Out, '~d,"a,b",2.5~n', [N])),
    close(Out),
    findall(Used, ( csv_read_file_row('t.csv', row(N, _, _), []), memberchk(N, [2, 20000]),
                    garbage_collect, statistics(globalused, Used) ),
            [First, Last]).

:- end_tests(large_data).
