/* wam/atom_names.h: the atoms that every machine starts with, as compile-time constants.
 * Only hot paths and switch labels need an entry; other code calls intern(). */
#ifndef LUGE_WAM_ATOM_NAMES_H
#define LUGE_WAM_ATOM_NAMES_H

#include "wam/cell.h"

/* The order matters twice: see FUNCTOR_LIST in wam/cell.h, and may_be_control below. */
#define PREDEFINED_ATOMS(A)                               \
    A(dot, ".")                                           \
    A(nil, "[]")                                          \
    A(curly, "{}")                                        \
    A(empty, "")                                          \
    A(comma, ",")                                         \
    A(semicolon, ";")                                     \
    A(bar, "|")                                           \
    A(cut, "!")                                           \
    A(neck, ":-")                                         \
    A(query, "?-")                                        \
    A(dcg_arrow, "-->")                                   \
    A(rule_arrow, "=>")                                   \
    A(if_then, "->")                                      \
    A(soft_if, "*->")                                     \
    A(not_provable, "\\+")                                \
    A(colon, ":")                                         \
    A(unify_with_occurs_check, "unify_with_occurs_check") \
    A(caret, "^")                                         \
    A(plus, "+")                                          \
    A(minus, "-")                                         \
    A(star, "*")                                          \
    A(slash, "/")                                         \
    A(int_divide, "//")                                   \
    A(shift_left, "<<")                                   \
    A(shift_right, ">>")                                  \
    A(bit_and, "/\\")                                     \
    A(bit_or, "\\/")                                      \
    A(equals, "=")                                        \
    A(not_unifiable, "\\=")                               \
    A(identical, "==")                                    \
    A(not_identical, "\\==")                              \
    A(less, "<")                                          \
    A(greater, ">")                                       \
    A(less_equal, "=<")                                   \
    A(greater_equal, ">=")                                \
    A(number_equal, "=:=")                                \
    A(number_unequal, "=\\=")                             \
    A(term_less, "@<")                                    \
    A(term_greater, "@>")                                 \
    A(term_less_equal, "@=<")                             \
    A(term_greater_equal, "@>=")                          \
    A(dollar_var, "$VAR")                                 \
    A(dollar_stream, "$stream")                           \
    A(dollar_dict, "$dict")                               \
    A(dollar_dot, "$dot")                                 \
    A(arg, "arg")                                         \
    A(atom, "atom")                                       \
    A(atomic, "atomic")                                   \
    A(att, "att")                                         \
    A(call, "call")                                       \
    A(callable, "callable")                               \
    A(chars, "chars")                                     \
    A(codes, "codes")                                     \
    A(compare, "compare")                                 \
    A(compound, "compound")                               \
    A(context, "context")                                 \
    A(end_of_file, "end_of_file")                         \
    A(error, "error")                                     \
    A(fail, "fail")                                       \
    A(false, "false")                                     \
    A(findall, "findall")                                 \
    A(float, "float")                                     \
    A(forall, "forall")                                   \
    A(functor, "functor")                                 \
    A(halt, "halt")                                       \
    A(ignore, "ignore")                                   \
    A(integer, "integer")                                 \
    A(is, "is")                                           \
    A(mod, "mod")                                         \
    A(nonvar, "nonvar")                                   \
    A(not, "not")                                         \
    A(number, "number")                                   \
    A(once, "once")                                       \
    A(string, "string")                                   \
    A(symbol_char, "symbol_char")                         \
    A(system, "system")                                   \
    A(true, "true")                                       \
    A(unify_by_flag, "$unify_by_flag")                    \
    A(unwind, "unwind")                                   \
    A(user, "user")                                       \
    A(wakeup, "wakeup")                                   \
    A(dollar_wakeup, "$wakeup")                           \
    A(interpret, "$interpret")                            \
    A(cleanup, "$cleanup")                                \
    A(trace_call, "$trace_call")                          \
    A(print_message, "print_message")                     \
    A(bag_open, "$bag_open")                              \
    A(bag_add, "$bag_add")                                \
    A(bag_close, "$bag_close")                            \
    A(var, "var")

#define AS_ATOM_INDEX(name, text) ATOM_INDEX_##name,
enum { PREDEFINED_ATOMS(AS_ATOM_INDEX) PREDEFINED_ATOM_COUNT };

#define ATOM(name) MAKE_ATOM(ATOM_INDEX_##name)
#define FUNCTOR(name, arity) MAKE_FUNCTOR(MAKE_ATOM(ATOM_INDEX_##name), arity)
#define NIL ATOM(nil)

/* The names of all the control constructs come first, so one comparison rules them out. */
INLINE bool may_be_control(cell functor)
{
    return index_of(functor) <= ATOM_INDEX_colon;
}

#endif
