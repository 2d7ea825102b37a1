% A project of several modules, with an exported operator, a renamed import and a meta-predicate.

:- use_module(shop/stock).
:- use_module(shop/report, [columns/2 as print_table, each/2]).

price(Item, Price) :- Item costs Price.

double(X) :- Y is 2 * X, write(Y), nl.

main :-
    restock(apple, 10), restock(pear, 3), restock(apple, 5),
    sell(apple, 4),
    catch(sell(pear, 7), error(E, _), (print(E), nl)),
    catch(restock(plum, many), error(E2, _), (print(E2), nl)),
    findall([I, N, P], (in_stock(I, N), price(I, P)), Rows),
    print_table([item, count, price], Rows),
    each([1, 2], double),
    stock:helper(A), report:helper(B), print(A-B), nl,
    catch(helper(_), error(E3, _), (print(E3), nl)),
    X = (tea costs 3), print(X), nl.
