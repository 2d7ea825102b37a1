% A very small text adventure. A grammar understands what you type, and the world is a list of
% facts that each command rewrites.
%
%     luge -g main -t halt samples/adventure.pl

main :-
    writeln('You are snowed in. Find a way down the mountain.'),
    writeln('Try: look, go north, take the candle, inventory, ride, quit.'),
    World = [at(you, hut), at(candle, hut), at(key, cellar), at(luge, shed)],
    look(World),
    play(World).

room(hut, 'a wooden hut with a cold stove').
room(cellar, 'a cellar that smells of cheese').
room(yard, 'a yard, knee-deep in snow').
room(shed, 'a tool shed').
room(slope, 'the top of a long, icy slope').

passage(hut, down, cellar).
passage(cellar, up, hut).
passage(hut, north, yard).
passage(yard, south, hut).
passage(yard, east, shed).
passage(shed, west, yard).
passage(yard, north, slope).
passage(slope, south, yard).

needs(cellar, candle, 'It is too dark down there.').
needs(shed, key, 'The shed is locked.').

play(World) :-
    write('> '),
    flush_output,
    read_line_to_string(user_input, Line),
    ( Line == end_of_file -> Command = quit ; understand(Line, Command) ),
    once(act(Command, World, Next)),
    ( Next == over -> true ; play(Next) ).

understand(Line, Command) :-
    string_lower(Line, Lower),
    split_string(Lower, " ", " .!", Parts),
    exclude(==(""), Parts, Strings),
    maplist(atom_string, Words, Strings),
    ( phrase(command(Command), Words) -> true ; Command = unknown ).

command(go(Way)) --> ( [go] ; [] ), [Way], { passage(_, Way, _) }.
command(take(Thing)) --> ( [take] ; [get] ; [pick, up] ), thing(Thing).
command(ride) --> [ride], ( thing(luge) ; [] ).
command(Word) --> [Word], { memberchk(Word, [look, inventory, quit]) }.

thing(Thing) --> ( [the] ; [a] ; [] ), [Thing].

act(go(Way), World, Next) :-
    memberchk(at(you, Here), World),
    (   \+ passage(Here, Way, _)
    ->  writeln('You cannot go that way.'),
        Next = World
    ;   passage(Here, Way, There),
        needs(There, Thing, Excuse),
        \+ memberchk(at(Thing, you), World)
    ->  writeln(Excuse),
        Next = World
    ;   passage(Here, Way, There),
        select(at(you, Here), World, at(you, There), Next),
        look(Next)
    ).
act(take(Thing), World, Next) :-
    Thing \== you,
    memberchk(at(you, Here), World),
    select(at(Thing, Here), World, at(Thing, you), Next),
    format('You take the ~w.~n', [Thing]).
act(take(Thing), World, World) :-
    format('There is no ~w here.~n', [Thing]).
act(ride, World, over) :-
    subset([at(you, slope), at(luge, you)], World),
    writeln('You lie back, push off, and reach the valley in record time. You win!').
act(ride, World, World) :-
    writeln('For that you need something to ride, and a slope.').
act(look, World, World) :-
    look(World).
act(inventory, World, World) :-
    findall(Thing, member(at(Thing, you), World), Things),
    ( Things == [] -> Text = nothing ; atomic_list_concat(Things, ', ', Text) ),
    format('You carry: ~w.~n', [Text]).
act(quit, _, over) :-
    writeln('You wait for spring.').
act(unknown, World, World) :-
    writeln('I do not understand that.').

look(World) :-
    memberchk(at(you, Here), World),
    room(Here, Description),
    findall(Way, passage(Here, Way, _), Ways),
    atomic_list_concat(Ways, ', ', Exits),
    format('You see ~w. Exits: ~w.~n', [Description, Exits]),
    forall(( member(at(Thing, Here), World), Thing \== you ),
           format('There is a ~w here.~n', [Thing])).
