% The Mandelbrot set in characters. Pass another centre and width to zoom in.
%
%     luge -g main -t halt samples/mandelbrot.pl
%     luge -g 'view(-0.745, 0.11, 0.02)' -t halt samples/mandelbrot.pl

main :- view(-0.6, 0.0, 3.0).

% A character is about twice as high as it is wide.
view(CentreX, CentreY, Width) :-
    Step is Width / 78,
    forall(between(-14, 14, Row),
           (   Y is CentreY - Row * Step * 2,
               forall(between(-39, 38, Column), ( X is CentreX + Column * Step, plot(X, Y) )),
               nl
           )).

plot(X, Y) :-
    (   escape(0.0, 0.0, X, Y, 0, Steps)
    ->  Shade is Steps // 2 mod 9,
        sub_atom(' .,:;=+*%', Shade, 1, _, Char)
    ;   Char = (@)
    ),
    put_char(Char).

% Repeats z := z^2 + c until z is too far out to come back. Fails if it stays.
escape(Re, Im, X, Y, Steps0, Steps) :-
    (   Re * Re + Im * Im > 4.0
    ->  Steps = Steps0
    ;   Steps0 < 300,
        Re1 is Re * Re - Im * Im + X,
        Im1 is 2.0 * Re * Im + Y,
        Steps1 is Steps0 + 1,
        escape(Re1, Im1, X, Y, Steps1, Steps)
    ).
