/* wam/emulator/ops/inline_arith.h: the slow paths of compiled arithmetic.
 *
 * An operand is any term, or a float whose box is in the code or in a float register. No such box
 * gets out: a result is on the heap, unless its `target` is a float register. */
#ifndef LUGE_WAM_EMULATOR_OPS_INLINE_ARITH_H
#define LUGE_WAM_EMULATOR_OPS_INLINE_ARITH_H

#include "wam/arithmetic/eval.h"
#include "wam/code/instructions.h"

cell evaluate_operand(machine *m, cell operand);
cell apply_evaluable(machine *m, const evaluable *e, cell a, cell b);
cell apply_functor(machine *m, cell functor, cell a, cell b);

bool compare_operands(machine *m, cell a, cell b, const comparison *test);
cell add_operands(machine *m, cell a, cell b, uint32_t target);
cell subtract_operands(machine *m, cell a, cell b, uint32_t target);
cell multiply_operands(machine *m, cell a, cell b, uint32_t target);
cell divide_operands(machine *m, cell a, cell b, uint32_t target);

#endif
