#define MERGED_RUNS(M) M(deallocate, execute) M(get_list, unify_variable, unify_variable)
