% A server's loop that should run in constant memory, and does not. The census finds out why:
%
%     luge samples/leak.pl -g main -t halt
%
% A cut after status/2 in handle/1 mends it.

main :- serve(20000).

serve(0) :- !, heap_census.
serve(Id) :-
    handle(Id),
    Next is Id - 1,
    serve(Next).

handle(Id) :-
    request(Id, Fields),
    status(Id, Status),
    reply(Status, Fields).

request(Id, Fields) :-
    findall(field(Key, Id), member(Key, [host, path, agent, cookie]), Fields).

status(Id, ok) :- Id > 0.
status(_, error).

reply(ok, Fields) :- memberchk(field(host, _), Fields).
reply(error, _).
