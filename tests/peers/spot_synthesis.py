"""Synthesis with Spot's Python module, in the steps of `ltlsynt`, which that package leaves out.

Usage: spot_synthesis.py INPUTS OUTPUTS [ENCODING] < FORMULA

Prints the verdict and the CPU seconds that it took. With an encoding, a circuit's gate count follows.
"""

import sys
import time
from typing import Any

import spot


def subproblems(formula: Any, outputs: list[str]) -> list[tuple[Any, list[str]]]:
    """Splits a conjunction into the smallest groups that have no output in common."""
    conjuncts = list(formula) if formula.kind() == spot.op_And else [formula]
    mentions = [{str(atom.ap_name()) for atom in spot.atomic_prop_collect(it)} for it in conjuncts]
    group_of = list(range(len(conjuncts)))
    for output in outputs:
        touched = {group for group, names in zip(group_of, mentions, strict=True) if output in names}
        group_of = [min(touched) if group in touched else group for group in group_of]
    found = []
    for group in sorted(set(group_of)):
        members = [index for index, own in enumerate(group_of) if own == group]
        names = {name for index in members for name in mentions[index]}
        conjunction = spot.formula.And([conjuncts[index] for index in members])
        found.append((conjunction, [output for output in outputs if output in names]))
    return found


def solve(formula: Any, outputs: list[str], options: Any, machines: list[Any] | None) -> bool:
    """Whether the formula is realizable. If there is a list of machines, its own is added."""
    shortcut = spot.try_create_direct_strategy(formula, outputs, options, machines is not None)
    if shortcut.success == shortcut.realizability_code_UNREALIZABLE:
        return False
    if shortcut.success != shortcut.realizability_code_UNKNOWN and machines is None:
        return True
    if shortcut.success == shortcut.realizability_code_REALIZABLE_REGULAR:
        # Its labels tie outputs to inputs, which the encoder would take for constant outputs.
        machine = spot.split_2step(shortcut.mealy_like, False)
    else:
        game = spot.ltl_to_game(formula, outputs, options)
        is_won = bool(spot.solve_game(game, options))
        if not is_won or machines is None:
            return is_won
        machine = spot.solved_game_to_mealy(game, options)
    if machines is not None:
        spot.simplify_mealy_here(machine, options, False)
        machines.append(machine)
    return True


def main() -> None:
    inputs, outputs = ([name for name in names.split(",") if name] for names in sys.argv[1:3])
    encoding, text = sys.argv[3:], sys.stdin.read()
    began = time.process_time()
    options = spot.synthesis_info()
    options.s = options.algo_ACD
    rules = spot.realizability_simplifier.polarity | spot.realizability_simplifier.global_equiv
    simplifier = spot.realizability_simplifier(spot.formula(text), inputs, rules)
    parts = subproblems(simplifier.simplified_formula(), outputs)
    machines: list[Any] | None = [] if encoding else None
    is_realizable = all(solve(formula, own, options, machines if own else None) for formula, own in parts)
    gates = ""
    if is_realizable and machines is not None:
        # The outputs that the simplifier has removed are constants or wires, and need no gate.
        gates = str(spot.mealy_machines_to_aig(machines, encoding[0]).num_gates() if machines else 0)
    print("realizable" if is_realizable else "unrealizable", time.process_time() - began, gates)


if __name__ == "__main__":
    main()
