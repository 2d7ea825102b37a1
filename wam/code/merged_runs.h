/* wam/code/merged_runs.h: the rows of wam/code/merged.h, sorted. Written by bench/merge_runs.py. */
// clang-format off
#define MERGED_RUNS(M) \
    M(add, add_constant) \
    M(add, execute_on_list) \
    M(add_constant, allocate, save, save) \
    M(add_constant, execute) \
    M(add_constant, get_value, proceed) \
    M(add_constant, load) \
    M(add_constant, move, execute) \
    M(allocate, move) \
    M(allocate, put_y_variable, call) \
    M(allocate, save) \
    M(allocate, save, call) \
    M(allocate, save, move, put_y_variable, call) \
    M(allocate, save, save) \
    M(allocate, save, save, call) \
    M(allocate, save, save, move, put_y_variable, call) \
    M(allocate, save, save, put_y_variable, call) \
    M(allocate, save, save, save) \
    M(allocate, save, save, save, move) \
    M(allocate, save, save, save, put_y_variable, call) \
    M(allocate, save, save, save, save) \
    M(allocate, save, save, save, save, move) \
    M(allocate, save, save, save, save, save) \
    M(allocate, save, save, save, try_else) \
    M(allocate, save, try_else, get_choice, save) \
    M(arg, wake) \
    M(builtin, move, move) \
    M(builtin, move, move, execute) \
    M(builtin, wake) \
    M(builtin, wake, fail) \
    M(commit, allocate, save, save) \
    M(deallocate, execute) \
    M(deallocate, proceed) \
    M(fetch, switch_on_few) \
    M(get_constant, get_constant, get_constant, proceed) \
    M(get_constant, get_constant, neck, proceed) \
    M(get_constant, get_constant, proceed) \
    M(get_constant, get_constant, wake, commit, proceed) \
    M(get_constant, get_list) \
    M(get_constant, get_structure, unify_constant) \
    M(get_constant, get_structure, unify_variable) \
    M(get_constant, get_value, proceed) \
    M(get_constant, get_value, wake, commit, proceed) \
    M(get_constant, proceed) \
    M(get_constant, wake, commit) \
    M(get_constant, wake, commit, proceed) \
    M(get_level, neck) \
    M(get_level, neck, allocate, save, save, save) \
    M(get_list, unify_constant) \
    M(get_list, unify_constant, unify_variable) \
    M(get_list, unify_value) \
    M(get_list, unify_value, unify_variable) \
    M(get_list, unify_value, unify_variable, wake, test_numbers) \
    M(get_list, unify_variable) \
    M(get_list, unify_variable, unify_list) \
    M(get_list, unify_variable, unify_variable) \
    M(get_list, unify_variable, unify_variable, execute_on_list) \
    M(get_list, unify_variable, unify_variable, get_list, unify_value, unify_variable) \
    M(get_list, unify_variable, unify_variable, get_list, unify_variable, unify_variable) \
    M(get_list, unify_variable, unify_variable, get_structure) \
    M(get_list, unify_variable, unify_variable, get_structure, unify_variable) \
    M(get_list, unify_variable, unify_variable, move, move, execute) \
    M(get_list, unify_variable, unify_variable, wake) \
    M(get_list, unify_void, unify_variable, wake) \
    M(get_structure, unify_constant) \
    M(get_structure, unify_constant, unify_value) \
    M(get_structure, unify_value) \
    M(get_structure, unify_value, unify_value, unify_variable) \
    M(get_structure, unify_variable) \
    M(get_structure, unify_variable, unify_value) \
    M(get_structure, unify_variable, unify_variable) \
    M(get_structure, unify_variable, unify_variable, get_structure, unify_variable) \
    M(get_structure, unify_variable, unify_variable, unify_variable) \
    M(get_structure, unify_variable, wake) \
    M(get_structure, unify_void) \
    M(get_structure, unify_void, unify_variable) \
    M(get_structure, unify_void, unify_variable, unify_variable) \
    M(get_value, deallocate, proceed) \
    M(get_value, get_value, proceed) \
    M(get_value, neck, proceed) \
    M(get_value, proceed) \
    M(get_value, wake) \
    M(get_value, wake, add_constant, execute) \
    M(guard_else, get_constant) \
    M(guard_else, get_level, neck) \
    M(guard_else, get_list) \
    M(guard_else, get_list, unify_value) \
    M(guard_else, get_value) \
    M(guard_else, get_value, neck, proceed) \
    M(guard_else, load) \
    M(guard_else, neck) \
    M(load, add_constant) \
    M(load, add_constant, save, jump) \
    M(load, builtin, wake, fail) \
    M(load, call) \
    M(load, cut) \
    M(load, cut, wake) \
    M(load, cut_choice, wake) \
    M(load, cut_choice, wake, fail) \
    M(load, cut_choice, wake, jump) \
    M(load, deallocate, execute) \
    M(load, deallocate, execute_on_list) \
    M(load, get_list) \
    M(load, get_list, unify_constant) \
    M(load, get_structure, load, unify_value) \
    M(load, get_structure, unify_void, unify_variable) \
    M(load, get_value) \
    M(load, get_value, deallocate, proceed) \
    M(load, load) \
    M(load, load, add) \
    M(load, load, builtin) \
    M(load, load, call) \
    M(load, load, deallocate, execute) \
    M(load, load, deallocate, execute_on_list) \
    M(load, load, get_value) \
    M(load, load, get_value, deallocate, proceed) \
    M(load, load, load, deallocate) \
    M(load, load, load, deallocate, execute) \
    M(load, load, load, deallocate, execute_on_list) \
    M(load, load, load, load) \
    M(load, load, load, load, deallocate, execute) \
    M(load, load, multiply) \
    M(load, load, put_constant, call) \
    M(load, load, put_constant, deallocate, execute) \
    M(load, load, put_y_variable, call) \
    M(load, load, test_numbers) \
    M(load, put_constant, modulo, test_number) \
    M(load, put_constant, multiply, load) \
    M(load, put_variable) \
    M(load, put_y_variable, call) \
    M(load, save, load) \
    M(load, test_is) \
    M(load, test_is, load) \
    M(load, test_is_not) \
    M(load, unify_value) \
    M(load, unify_value, deallocate, proceed) \
    M(load, unify_value, load, unify_value) \
    M(load, unify_value, unify_variable) \
    M(modulo, add_constant) \
    M(modulo, move, move, execute) \
    M(move, call) \
    M(move, execute) \
    M(move, execute_on_list) \
    M(move, move) \
    M(move, move, call) \
    M(move, move, execute) \
    M(move, move, execute_on_list) \
    M(move, move, move) \
    M(move, move, move, execute) \
    M(move, move, move, move, execute) \
    M(move, put_constant, execute) \
    M(move, put_variable, put_variable) \
    M(move, put_y_variable, call) \
    M(multiply, add) \
    M(neck, proceed) \
    M(neck, wake) \
    M(put_constant, bit_and) \
    M(put_constant, builtin) \
    M(put_constant, builtin, wake) \
    M(put_constant, call) \
    M(put_constant, divide) \
    M(put_constant, int_divide) \
    M(put_constant, load, arg, wake, add_constant) \
    M(put_constant, modulo) \
    M(put_constant, modulo, test_number) \
    M(put_constant, multiply) \
    M(put_constant, multiply, add_constant) \
    M(put_constant, multiply, add_constant, put_constant, modulo) \
    M(put_constant, multiply, put_constant, multiply) \
    M(put_constant, put_constant, put_y_variable, call) \
    M(put_constant, put_variable, builtin) \
    M(put_constant, put_y_variable, call) \
    M(put_constant, shift_right) \
    M(put_constant, switch_on_order) \
    M(put_structure, set_constant) \
    M(put_structure, set_constant, set_constant) \
    M(put_structure, set_constant, set_value) \
    M(put_structure, set_value) \
    M(put_structure, set_value, set_constant, put_structure) \
    M(put_structure, set_value, set_value, put_structure) \
    M(put_structure, set_value, set_value, set_value, set_value) \
    M(put_structure, set_value, set_variable) \
    M(put_structure, set_value, set_y_value) \
    M(put_structure, set_variable) \
    M(put_structure, set_void, set_void) \
    M(put_structure, set_y_value) \
    M(put_structure, set_y_value, set_value) \
    M(put_structure, set_y_value, set_y_value) \
    M(put_structure, set_y_value, set_y_value, set_y_value, set_y_value) \
    M(put_variable, builtin, wake, save, try_else) \
    M(put_variable, call) \
    M(put_variable, deallocate, execute) \
    M(put_variable, put_variable) \
    M(put_variable, put_variable, builtin, wake) \
    M(put_y_variable, call) \
    M(put_y_variable, put_y_variable, call) \
    M(save, call) \
    M(save, jump) \
    M(save, move, move, call) \
    M(save, move, move, put_y_variable, call) \
    M(save, move, put_y_variable, call) \
    M(save, move, put_y_variable, put_y_variable, call) \
    M(save, save, call) \
    M(save, save, move) \
    M(save, save, move, put_constant, call) \
    M(save, save, put_y_variable, put_y_variable, call) \
    M(save, save, save) \
    M(save, save, save, save, save) \
    M(set_constant, set_constant) \
    M(set_constant, set_constant, put_list) \
    M(set_constant, set_value) \
    M(set_value, put_structure, set_value, set_value, put_structure) \
    M(set_value, set_constant, put_list) \
    M(set_value, set_value) \
    M(set_value, set_value, put_list) \
    M(set_value, set_variable) \
    M(set_value, set_y_value) \
    M(set_variable, set_variable, put_list, builtin) \
    M(set_y_value, set_y_value, put_list) \
    M(set_y_value, set_y_value, put_list, builtin) \
    M(test_number, add_constant) \
    M(test_number, test_number) \
    M(test_numbers, deallocate, proceed) \
    M(test_type, test_type) \
    M(trust_else, load) \
    M(trust_else, put_constant, save) \
    M(trust_else, set_y_value, set_y_value, put_list) \
    M(try_else, get_choice) \
    M(try_else, get_choice, save) \
    M(unify_constant, unify_value, proceed) \
    M(unify_constant, unify_variable) \
    M(unify_value, neck, proceed) \
    M(unify_value, unify_constant) \
    M(unify_value, unify_value) \
    M(unify_value, unify_value, proceed) \
    M(unify_value, unify_variable) \
    M(unify_variable, get_structure, unify_value, unify_list) \
    M(unify_variable, unify_value, get_structure, unify_value) \
    M(unify_variable, unify_variable) \
    M(unify_variable, unify_variable, get_structure, unify_value) \
    M(unify_variable, unify_variable, get_structure, unify_variable, unify_variable) \
    M(unify_variable, unify_variable, wake, test_numbers) \
    M(unify_variable, unify_void) \
    M(unify_variable, wake) \
    M(unify_variable, wake, commit) \
    M(unify_variable, wake, commit, allocate, save) \
    M(unify_variable, wake, test_identical) \
    M(unify_void, proceed) \
    M(unify_void, unify_variable, unify_variable) \
    M(wake, add_constant, allocate) \
    M(wake, allocate, save, save, try_else) \
    M(wake, commit) \
    M(wake, commit, allocate, save, save) \
    M(wake, commit, proceed) \
    M(wake, multiply) \
    M(wake, order, test_is) \
    M(wake, put_variable, builtin) \
    M(wake, test_numbers) \
    M(wake, test_numbers, commit) \
    M(wake, test_order) \
    M(wake, test_type, commit)
// clang-format on
