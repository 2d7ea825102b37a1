% A syntax error says where it is and what was expected, and reading goes on with the next term.

:- include('../iso/cases').

% Each item is a term, or Line:Column-Message.
read_all(Text, Items) :-
    setup_call_cleanup(open_string(Text, In), items(In, Items), close(In)).

items(In, Items) :-
    catch(read(In, Item), error(syntax_error(Message), position(_, Line, Column, _)),
          Item = Line:Column-Message),
    (   Item == end_of_file
    ->  Items = []
    ;   Items = [Item|Rest],
        items(In, Rest)
    ).

case(read_all(Text, Items), Items = [Expected]) :-
    gives(Text, Expected).
case(term_string(_, "a(1,\n  é b),\nc."), throws(error(_, position([], 2, 5, "  é b),")))).
case((open_string("a. b c.", In), read(In, a), read(In, _)),
     throws(error(_, position(_, 1, 6, "   b c.")))).

gives("f(a b). ok.", [1:5-'expected an operator, \',\' or \')\'', ok]).
gives("[a b]. ok.", [1:4-'expected an operator, \',\', \'|\' or \']\'', ok]).
gives("[a|b, c]. ok.", [1:5-'expected an operator or \']\'', ok]).
gives("(a. ok.", [1:3-'expected an operator or \')\'', ok]).
gives("{a). ok.", [1:3-'expected an operator or \'}\'', ok]).
gives("a\nb.\nok.", [2:1-'expected an operator or a full stop', ok]).
gives("a :- b, . ok.", [1:9-'expected a term before the full stop', ok]).
gives("f(,). ok.", [1:3-'expected a term', ok]).
gives("a :- b\n\n", [1:7-'expected a full stop before the end of the input']).
gives("a = b = c. ok.", [1:7-'operator priority clash: expected parentheses', ok]).
gives("f (a). ok.", [1:3-'expected an operator, or no space before \'(\'', ok]).
gives("F(a). ok.", [1:1-'a variable cannot have arguments: expected an atom', ok]).
gives("f('a\\z. b'). ok.", [1:5-'unknown escape sequence: a backslash is written \\\\', ok]).
gives("f(“a”). ok.", [1:3-'a curly quote: expected a straight quote, \' or "', ok]).
gives("ok.\n  /* a.\nb.", [ok, 2:3-'this comment is never closed: expected */']).
gives("f('a).\nok.", [1:3-'this quote is never closed', ok]).
gives("f(\"a),\n  b.\ng(\"c\").", [1:3-'this quote is never closed', g("c")]).
gives("f('a).\ng('\\n').", [1:3-'this quote is never closed', g('\n')]).
gives("f('it's').\ng('c').", [1:7-'expected an operator, \',\' or \')\'', g(c)]).
gives("f(a b, 'c.\nd'). ok.", [1:5-'expected an operator, \',\' or \')\'', ok]).
gives("a b 0'. . ok.", [1:3-'expected an operator or a full stop', ok]).
