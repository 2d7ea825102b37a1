/* wam/code/merged_runs.h: the rows of wam/code/merged.h, sorted. Written by bench/merge_runs.py. */
// clang-format off
#define MERGED_RUNS(M) \
    M(add, add) \
    M(add, get_value, proceed) \
    M(add, put_constant) \
    M(add, put_constant, modulo) \
    M(add, test_numbers) \
    M(add_constant, allocate, save, save) \
    M(add_constant, allocate, save, save, put_y_variable, call) \
    M(add_constant, execute_on_list) \
    M(add_constant, get_value) \
    M(add_constant, get_value, proceed) \
    M(add_constant, move, execute) \
    M(allocate, put_y_variable, call) \
    M(allocate, save) \
    M(allocate, save, call) \
    M(allocate, save, move) \
    M(allocate, save, put_y_variable, call) \
    M(allocate, save, save) \
    M(allocate, save, save, call) \
    M(allocate, save, save, move) \
    M(allocate, save, save, move, put_y_variable, call) \
    M(allocate, save, save, save) \
    M(allocate, save, save, save, move) \
    M(allocate, save, save, save, put_y_variable, call) \
    M(allocate, save, save, save, save) \
    M(allocate, save, save, save, save, call) \
    M(allocate, save, save, save, save, move) \
    M(allocate, save, save, save, save, save) \
    M(allocate, save, save, try_else) \
    M(allocate, save, try_else, get_choice, save) \
    M(allocate, test_type) \
    M(arg, allocate, save, save, save) \
    M(arg, wake) \
    M(arg, wake, add_constant) \
    M(builtin, move, move) \
    M(builtin, wake) \
    M(builtin, wake, fail) \
    M(commit, move, move, execute) \
    M(deallocate, execute) \
    M(deallocate, proceed) \
    M(fetch, fetch, switch_on_order) \
    M(fetch, switch_on_few) \
    M(fetch, switch_on_one) \
    M(fetch, test_type) \
    M(get_constant, get_constant) \
    M(get_constant, get_constant, get_constant, proceed) \
    M(get_constant, get_constant, proceed) \
    M(get_constant, get_constant, wake, commit, proceed) \
    M(get_constant, get_list, unify_value, unify_value, proceed) \
    M(get_constant, get_structure, unify_constant) \
    M(get_constant, get_value) \
    M(get_constant, get_value, proceed) \
    M(get_constant, get_value, wake, commit, proceed) \
    M(get_constant, proceed) \
    M(get_constant, wake, commit) \
    M(get_constant, wake, commit, proceed) \
    M(get_level, allocate, save, save, save, save) \
    M(get_level, neck) \
    M(get_level, neck, allocate) \
    M(get_level, neck, allocate, save, save, save) \
    M(get_level, wake) \
    M(get_list, unify_constant) \
    M(get_list, unify_constant, unify_list, unify_constant, unify_list) \
    M(get_list, unify_value) \
    M(get_list, unify_value, unify_constant) \
    M(get_list, unify_value, unify_list, unify_value) \
    M(get_list, unify_value, unify_value) \
    M(get_list, unify_value, unify_variable) \
    M(get_list, unify_value, unify_variable, wake, test_numbers) \
    M(get_list, unify_variable) \
    M(get_list, unify_variable, unify_constant) \
    M(get_list, unify_variable, unify_list, unify_variable) \
    M(get_list, unify_variable, unify_variable) \
    M(get_list, unify_variable, unify_variable, allocate, save, save) \
    M(get_list, unify_variable, unify_variable, execute_on_list) \
    M(get_list, unify_variable, unify_variable, get_list) \
    M(get_list, unify_variable, unify_variable, get_list, unify_value, unify_variable) \
    M(get_list, unify_variable, unify_variable, get_list, unify_variable, unify_variable) \
    M(get_list, unify_variable, unify_variable, get_structure, unify_value) \
    M(get_list, unify_variable, unify_variable, get_structure, unify_variable, unify_variable) \
    M(get_list, unify_variable, unify_variable, wake) \
    M(get_list, unify_variable, unify_void) \
    M(get_list, unify_void) \
    M(get_list, unify_void, unify_list, unify_void) \
    M(get_list, unify_void, unify_variable, execute) \
    M(get_list, unify_void, unify_variable, wake, add_constant) \
    M(get_structure, unify_constant) \
    M(get_structure, unify_constant, unify_constant) \
    M(get_structure, unify_constant, unify_value) \
    M(get_structure, unify_constant, unify_variable) \
    M(get_structure, unify_value) \
    M(get_structure, unify_value, unify_value) \
    M(get_structure, unify_value, unify_variable) \
    M(get_structure, unify_variable) \
    M(get_structure, unify_variable, unify_value) \
    M(get_structure, unify_variable, unify_variable) \
    M(get_structure, unify_variable, unify_variable, unify_variable) \
    M(get_structure, unify_variable, unify_variable, unify_variable, wake) \
    M(get_structure, unify_variable, unify_variable, wake) \
    M(get_structure, unify_variable, unify_variable, wake, commit) \
    M(get_structure, unify_void) \
    M(get_structure, unify_void, unify_constant) \
    M(get_structure, unify_void, unify_value) \
    M(get_structure, unify_void, unify_variable, wake) \
    M(get_value, deallocate, proceed) \
    M(get_value, get_value, get_value) \
    M(get_value, get_value, proceed) \
    M(get_value, proceed) \
    M(get_value, wake) \
    M(guard_else, get_constant) \
    M(guard_else, get_constant, get_value, neck, proceed) \
    M(guard_else, get_level, neck) \
    M(guard_else, get_list) \
    M(guard_else, get_list, unify_value) \
    M(guard_else, get_list, unify_value, unify_void, neck, proceed) \
    M(guard_else, get_list, unify_variable, unify_variable) \
    M(guard_else, get_value) \
    M(guard_else, get_value, get_level, neck) \
    M(guard_else, get_value, get_value, neck, proceed) \
    M(guard_else, load) \
    M(guard_else, load, load, get_value) \
    M(guard_else, neck) \
    M(load, add_constant) \
    M(load, add_constant, deallocate, execute) \
    M(load, add_constant, load, load, deallocate, execute) \
    M(load, call) \
    M(load, cut) \
    M(load, cut, deallocate, proceed) \
    M(load, cut, load) \
    M(load, cut, wake) \
    M(load, cut_choice) \
    M(load, cut_choice, wake, fail) \
    M(load, deallocate, execute) \
    M(load, deallocate, execute_on_list) \
    M(load, get_constant) \
    M(load, load) \
    M(load, load, add) \
    M(load, load, add, load) \
    M(load, load, call) \
    M(load, load, deallocate, execute) \
    M(load, load, deallocate, execute_on_list) \
    M(load, load, get_value) \
    M(load, load, get_value, wake) \
    M(load, load, load) \
    M(load, load, load, call) \
    M(load, load, load, deallocate, execute) \
    M(load, load, load, deallocate, execute_on_list) \
    M(load, load, load, load, deallocate, execute) \
    M(load, load, load, load, deallocate, execute_on_list) \
    M(load, load, load, load, load, load) \
    M(load, load, put_y_variable, call) \
    M(load, load, test_different) \
    M(load, load, test_numbers) \
    M(load, load, test_numbers, load) \
    M(load, put_constant) \
    M(load, put_constant, put_constant) \
    M(load, put_constant, put_y_variable, call) \
    M(load, put_variable) \
    M(load, put_variable, call) \
    M(load, put_y_variable, call) \
    M(load, save) \
    M(load, test_is, load) \
    M(load, test_numbers, load) \
    M(load, test_type) \
    M(load, unify_value) \
    M(modulo, move, move, execute) \
    M(move, execute) \
    M(move, execute_on_list) \
    M(move, move) \
    M(move, move, call) \
    M(move, move, execute) \
    M(move, move, execute_on_list) \
    M(move, move, move) \
    M(move, move, move, execute) \
    M(move, move, move, move) \
    M(move, move, move, move, execute) \
    M(move, put_constant) \
    M(move, put_constant, execute) \
    M(move, put_y_variable, call) \
    M(move, put_y_variable, put_y_variable) \
    M(multiply, get_value, proceed) \
    M(multiply, multiply, add) \
    M(multiply, subtract) \
    M(neck, proceed) \
    M(put_constant, builtin, wake) \
    M(put_constant, call) \
    M(put_constant, execute) \
    M(put_constant, int_divide) \
    M(put_constant, modulo) \
    M(put_constant, modulo, get_value, wake) \
    M(put_constant, modulo, test_number) \
    M(put_constant, multiply) \
    M(put_constant, put_y_variable, call) \
    M(put_list, set_variable, set_value, put_list) \
    M(put_structure, set_constant) \
    M(put_structure, set_constant, set_void) \
    M(put_structure, set_value) \
    M(put_structure, set_value, set_value) \
    M(put_structure, set_value, set_value, set_value) \
    M(put_structure, set_value, set_y_value) \
    M(put_structure, set_variable) \
    M(put_structure, set_variable, set_variable) \
    M(put_structure, set_void) \
    M(put_structure, set_void, set_constant) \
    M(put_structure, set_void, set_void) \
    M(put_structure, set_void, set_void, set_constant) \
    M(put_structure, set_y_value) \
    M(put_structure, set_y_value, set_y_value) \
    M(put_variable, builtin) \
    M(put_variable, call) \
    M(put_variable, execute) \
    M(put_variable, put_variable) \
    M(put_variable, put_variable, builtin, wake) \
    M(put_y_variable, call) \
    M(put_y_variable, put_y_variable, call) \
    M(put_y_variable, put_y_variable, put_y_variable, call) \
    M(save, call) \
    M(save, jump) \
    M(save, move, move, call) \
    M(save, move, move, put_y_variable, call) \
    M(save, move, put_y_variable, call) \
    M(save, move, put_y_variable, put_y_variable, call) \
    M(save, put_y_variable, put_y_variable, call) \
    M(save, save) \
    M(save, save, save, move, move, put_y_variable) \
    M(save, save, save, save) \
    M(save, save, save, save, move, call) \
    M(save, save, save, save, put_y_variable, call) \
    M(save, save, save, save, save) \
    M(save, save, save, save, save, move) \
    M(set_constant, put_list) \
    M(set_constant, set_value, put_list) \
    M(set_value, put_list) \
    M(set_value, set_value, put_list) \
    M(set_value, set_value, put_list, execute_on_list) \
    M(set_value, set_value, set_value, set_value) \
    M(set_variable, set_value) \
    M(set_variable, set_variable) \
    M(set_variable, set_variable, put_list, builtin) \
    M(set_void, set_constant, set_constant) \
    M(set_void, set_void) \
    M(set_void, set_void, set_constant) \
    M(set_y_value, set_constant, put_list) \
    M(set_y_value, set_y_value, put_list) \
    M(set_y_value, set_y_value, put_list, builtin) \
    M(set_y_value, set_y_value, set_y_value) \
    M(subtract, put_constant, multiply, put_constant) \
    M(subtract, test_numbers) \
    M(test_number, get_value) \
    M(test_numbers, add_constant) \
    M(test_numbers, add_constant, execute) \
    M(test_numbers, get_value, proceed) \
    M(test_numbers, load, put_y_variable, call) \
    M(test_numbers, subtract, test_numbers) \
    M(test_type, get_structure) \
    M(test_type, test_type, try_guard) \
    M(trust_else, deallocate, proceed) \
    M(trust_else, load) \
    M(trust_else, load, load, load) \
    M(try_else, get_choice) \
    M(try_else, get_choice, save) \
    M(unify_constant, get_structure, unify_void, unify_constant) \
    M(unify_constant, unify_constant, proceed) \
    M(unify_constant, unify_variable) \
    M(unify_constant, wake) \
    M(unify_list, unify_value) \
    M(unify_list, unify_variable) \
    M(unify_list, unify_variable, unify_constant) \
    M(unify_list, unify_variable, unify_list, unify_variable, unify_constant) \
    M(unify_list, unify_void, unify_list, unify_void) \
    M(unify_structure, unify_constant) \
    M(unify_structure, unify_value) \
    M(unify_value, execute_on_list) \
    M(unify_value, neck, proceed) \
    M(unify_value, unify_constant, proceed) \
    M(unify_value, unify_value, proceed) \
    M(unify_value, unify_value, unify_value) \
    M(unify_variable, unify_value) \
    M(unify_variable, unify_variable) \
    M(unify_variable, unify_variable, unify_variable, get_structure) \
    M(unify_variable, unify_variable, wake, order) \
    M(unify_variable, unify_void, unify_variable, unify_variable) \
    M(unify_variable, wake) \
    M(unify_variable, wake, commit) \
    M(unify_variable, wake, commit, allocate) \
    M(unify_variable, wake, test_number, test_number) \
    M(unify_void, proceed) \
    M(unify_void, unify_variable, unify_void, unify_variable) \
    M(wake, add, get_value) \
    M(wake, add_constant, execute) \
    M(wake, allocate, save, save, save, try_else) \
    M(wake, commit) \
    M(wake, commit, proceed) \
    M(wake, multiply, add) \
    M(wake, put_constant, multiply) \
    M(wake, test_identical) \
    M(wake, test_number) \
    M(wake, test_numbers) \
    M(wake, test_numbers, commit) \
    M(wake, test_type) \
    M(wake, test_type, commit, proceed)
// clang-format on
