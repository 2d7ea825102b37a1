% Every C type at its edges: as an argument, a result, an out-parameter, in a callback and in memory.
:- include(probe).
:- use_module(library(ffi)).

:- foreign_struct(point, [float, float]).
:- foreign_struct(mixed, [sint8, float, double]).
:- foreign_struct(shape, [point, array(short, 3), cstr, uint64, bool]).

:- use_probe([ sum_mixed([mixed], double),
               grow_shape([shape], shape),
               in_registers([sint8, double, ushort, float, int, double, long, long], double),
               words_and_doubles([double, i8, u16, double, int, long, double, long, double, long], double),
               beyond_registers([long, long, long, long, long, long, sint8, int, long], long),
               sum_points([int, ...], double),
               same_text = same_pointer([cstr], cstr),
               text_at = same_pointer([ptr], cstr),
               same_ref = same_pointer([ref(mixed)], ref(mixed)) ]).
:- use_foreign_module('', [ strlen([cstr], size_t),
                            strtol([cstr, ptr, int], long),
                            frexp([double, -int], double),
                            fill_small = memset([-array(uchar, 32), int, size_t], void),
                            fill_large = memset([-array(uchar, 33), int, size_t], void),
                            snprintf([ptr, size_t, cstr, ...], int),
                            sscanf([cstr, cstr, ...], int) ]).

integer_names(s8,  -128, 127, [sint8, i8, schar]).
integer_names(s16, -32768, 32767, [sint16, i16, short, sshort]).
integer_names(s32, -2147483648, 2147483647, [sint32, i32, int, sint]).
integer_names(s64, -9223372036854775808, 9223372036854775807,
              [sint64, i64, long, slong, longlong, ssize_t]).
integer_names(u8,  0, 255, [uint8, u8, uchar]).
integer_names(u16, 0, 65535, [uint16, u16, ushort]).
integer_names(u32, 0, 4294967295, [uint32, u32, uint]).
integer_names(u64, 0, 18446744073709551615, [uint64, u64, ulong, ulonglong, size_t]).
integer_names(pointer, 0, 18446744073709551615, [ptr]).

integer_type(Suffix, Type, Low, High) :-
    integer_names(Suffix, Low, High, Types),
    member(Type, Types).

% Points same/2, out/2 and back/3 at the probe's functions for one type.
use_type(Suffix, Type) :-
    maplist([Prefix, Name]>>atom_concat(Prefix, Suffix, Name), [same_, out_, back_], [S, O, B]),
    Same =.. [S, [Type], Type],
    Out =.. [O, [Type, -Type], void],
    Back =.. [B, [Type, callback([Type], Type)], Type],
    use_probe([same = Same, out = Out, back = Back]).

round_trips(Suffix, Type, Value, Results) :-
    use_type(Suffix, Type),
    same(Value, A),
    out(Value, B),
    back(Value, =, C),
    foreign_array(Type, [Value, Value], Buffer),
    foreign_read(Buffer, Type, 1, D),
    sort([A, B, C, D], Results).

edge(Suffix, Type, Value) :-
    integer_type(Suffix, Type, Low, High),
    member(Value, [Low, 1, High]).
edge(s8, char, 127).
edge(s64, long, Value) :-
    member(Value, [1152921504606846975, 1152921504606846976, -1152921504606846977]).
edge(double, Type, Value) :-
    member(Type, [double, f64]),
    member(Value, [-0.0, 5.0e-324, 0.1, 1.7976931348623157e308]).
edge(float, Type, Value) :-
    member(Type, [float, f32]),
    member(Value, [-0.0, 1.401298464324817e-45, 0.5, 3.4028234663852886e38]).
edge(bool, bool, true).
edge(bool, bool, false).
edge(point, point, [point, 1.5, -2.25]).
edge(mixed, mixed, [mixed, -128, 0.5, 1.0e300]).

beyond(Suffix, Type, Value) :-
    integer_type(Suffix, Type, Low, High),
    ( Value is Low - 1 ; Value is High + 1 ).
beyond(float, float, 3.5e38).

printed(Format, Arguments, Text) :-
    foreign_alloc(char, 100, Buffer),
    snprintf(Buffer, 100, Format, Arguments, _),
    foreign_read_text(Buffer, Text).

:- begin_tests(foreign_types).

test(edges, [forall(edge(Suffix, Type, Value)), Results == [Value]]) :-
    round_trips(Suffix, Type, Value, Results).
test(out_of_range, [forall(beyond(Suffix, Type, Value)), error(domain_error(Type, Value))]) :-
    use_type(Suffix, Type),
    same(Value, _).
test(integer_for_float, Results == [3.0]) :- round_trips(double, double, 3, Results).
test(float_for_integer, error(type_error(integer, 1.0))) :- round_trips(s32, int, 1.0, _).
test(atom_for_float, error(type_error(number, pi))) :- round_trips(double, double, pi, _).
test(integer_for_bool, error(type_error(_, 1))) :- round_trips(bool, bool, 1, _).
test(unbound, error(instantiation_error)) :- round_trips(s32, int, _, _).
test(error_names_the_predicate, Name == strlen/2) :-
    catch(strlen(_, _), error(_, context(Name, _)), true).
test(wrong_result, fail) :- strlen(abc, 4).

test(argument_order, X == 12345678.0) :- in_registers(1, 2, 3, 4, 5, 6, 7, 8, X).
test(two_rows_of_registers, X == 834567891.0) :- words_and_doubles(1, -2, 3, 4, 5, 6, 7, 8, 9, 1, X).
test(stack_arguments, X == 123456789) :- beyond_registers(1, 2, 3, 4, 5, 6, 7, 8, 9, X).
test(out_parameter, E-M == 4-0.5) :- frexp(8.0, E, M).
test(outputs_share_a_variable, fail) :- frexp(8.0, X, X).
test(output_wakes_a_goal, Seen == 4) :- freeze(E, Seen = E), frexp(8.0, E, _).
test(out_array_starts_zeroed, [forall(member(Fill-Size, [fill_small-32, fill_large-33])), Sum == Set]) :-
    call(Fill, _, 255, Size),
    Set is Size - 1,
    call(Fill, Bytes, 1, Set),
    sum_list(Bytes, Sum).

test(any_text, [forall(member(Text, ['né', "né", [n, 'é'], [110, 233]])), S == "né"]) :-
    same_text(Text, S).
test(empty_text, S == "") :- same_text([], S).
test(long_text, N == 5000) :- format(string(S), "~*c", [5000, 0'x]), strlen(S, N).
test(null_result, S == null) :- text_at(null, S).
test(null_is_not_the_text, S == "null") :- same_text(null, S).
test(nul_in_text, error(domain_error(text_without_nul, _))) :- strlen([0'a, 0, 0'b], _).
test(number_for_text, error(type_error(text, 42))) :- strlen(42, _).
test(result_not_utf8, error(representation_error(utf8))) :-
    foreign_array(uchar, [255, 0], Buffer),
    text_at(Buffer, _).

test(mixed_struct, X == 3.75) :- sum_mixed([mixed, 3, 0.5, 0.25], X).
test(nested_struct, S == [shape, [point, 3.0, 2.0], [0, 1, 32767], "box", 18446744073709551615, true]) :-
    grow_shape([shape, [point, 1.5, 2], [-1, 0, 32766], abox, 18446744073709551614, false], S).
test(struct_size, Size == 40) :- foreign_size(shape, Size).
test(struct_by_reference, S == [mixed, 1, 2.0, 3.0]) :- same_ref([mixed, 1, 2, 3], S).
test(null_reference, S == null) :- same_ref(null, S).
test(missing_field, error(domain_error(mixed, [mixed, 1]))) :- sum_mixed([mixed, 1], _).
test(wrong_struct, error(domain_error(mixed, _))) :- sum_mixed([point, 1, 2, 3], _).
test(empty_struct, error(domain_error(non_empty_list, []))) :- foreign_struct(none, []).
test(struct_named_int, error(permission_error(modify, foreign_type, int))) :-
    foreign_struct(int, [char]).
test(struct_declared_again, Sizes == [1, 8, 1]) :-
    findall(Size, ( member(T, [char, long, char]), foreign_struct(s, [T]), foreign_size(s, Size) ), Sizes).
test(huge_struct, error(representation_error(foreign_struct_size))) :-
    foreign_struct(huge, [array(array(long, 1000), 1000)]).
test(cyclic_type, error(representation_error(foreign_type_depth))) :-
    T = ref(T),
    foreign_size(T, _).

test(variadic, Text == "-3 200 1.50 2.25 né 4294967296") :-
    printed('%d %d %.2f %.2f %s %ld',
            [sint8-(-3), uchar-200, float-1.5, double-2.25, cstr-'né', long-4294967296], Text).
test(variadic_without_extras, Text == "plain") :- printed(plain, [], Text).
test(variadic_outputs, N-I-F == 2-12-0.5) :- sscanf('12 0.5', '%d %lf', [-int-I, -double-F], N).
test(variadic_structs, X == 10.0) :- sum_points(2, [point-[point, 1, 2], point-[point, 3, 4]], X).
test(variadic_untyped, error(type_error(pair, 1))) :- printed('%d', [1], _).

test(errno, Overflowed-Fine == 34-0) :-
    strtol('99999999999999999999', null, 10, _),
    foreign_errno(Overflowed),
    strtol('9', null, 10, _),
    foreign_errno(Fine).

test(missing_library, error(existence_error(foreign_library, 'libnone.so'))) :-
    use_foreign_module('libnone.so', []).
test(endless_library_name, error(representation_error(max_path_length))) :-
    format(atom(Name), '~*c', [5000, 0'a]),
    use_foreign_module(Name, []).
test(missing_symbol, error(existence_error(foreign_symbol, nowhere))) :-
    use_probe([nowhere([], void)]).
test(unknown_type, error(domain_error(foreign_type, quad))) :- use_probe([same_s8([quad], void)]).
test(void_parameter, error(domain_error(foreign_type, void))) :- use_probe([same_s8([void], void)]).
test(bad_declaration, error(type_error(foreign_declaration, same_s8))) :- use_probe([same_s8]).
test(error_defines_nothing, fail) :-
    catch(use_probe([first = same_s8([i8], i8), nowhere([], void)]), error(_, _), true),
    current_predicate(user:first/2).
test(iso_name, error(permission_error(modify, static_procedure, _))) :-
    user:use_foreign_module('', [atom_length = strlen([cstr], size_t)]).
test(qualified_as_in_scryer, N == 3) :- ffi:strlen(abc, N).
test(calling_module, X == 4) :-
    elsewhere:use_foreign_module('', [labs([long], long)]),
    elsewhere:labs(-4, X),
    \+ current_predicate(user:labs/2).

:- end_tests(foreign_types).
