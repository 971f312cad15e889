"""The peer for cells, on OR-Tools CP-SAT. Times must be whole numbers.

It takes the flags of `rondo solve`, but for `--period best`, and prints the same JSON. It first
shortens the period, as a variable, and then lowers the objective at the period that it found.
"""

import argparse
import json
import math
import time
from fractions import Fraction
from typing import Any

from cell import Cell, read, settings_parser
from machines import Held
from model import Model, serial_length
from ortools.sat.python import cp_model
from turns import occupations, take_turns


def result(model: Model, solver: cp_model.CpSolver) -> dict[str, Any]:
    cell, period = model.cell, solver.value(model.period)
    start = [
        solver.value(phase + turn * period + setup)
        for phase, turn, setup in zip(model.phase, model.turn, model.setup)
    ]
    chosen = [[solver.value(c) for c in ways].index(1) for ways in model.ways]
    ways = [op.ways[c] for op, c in zip(cell.operations, chosen)]

    def copy_of(held: Held | None) -> int:
        return next(
            (
                n
                for n, here in enumerate(held.copies if held else [], 1)
                if solver.value(here)
            ),
            1,
        )

    placed: list[dict[str, Any]] = [
        {
            "id": op.id,
            "start": start[k] - min(start),
            "machine": ways[k].machine,
            "copy": copy_of(model.own[k][chosen[k]]),
            "need_copies": [copy_of(held) for held in model.needed[k]],
            "lots": 0,
        }
        for k, op in enumerate(cell.operations)
    ]
    for arc in cell.arcs:
        early = (
            placed[arc.source]["start"]
            + ways[arc.source].duration
            + arc.lag
            - placed[arc.target]["start"]
        )
        placed[arc.target]["lots"] = max(
            placed[arc.target]["lots"], math.ceil(early / period)
        )
    rotations = {}
    every = occupations(cell, placed, ways)
    for name, machine in cell.machines.items():
        if model.is_pool(machine):
            members = [held for held in every if held.machine == name]
            rotations[name] = take_turns(members, machine.copies, period, model.once)
            for held in members:
                k = next(
                    k for k, op in enumerate(cell.operations) if op.id == held.name
                )
                if ways[k].machine == name:
                    placed[k]["copy"] = held.copy
                else:
                    placed[k]["need_copies"][
                        [need.machine for need in cell.operations[k].needs].index(name)
                    ] = held.copy
    flow = max(entry["start"] + int(way.duration) for entry, way in zip(placed, ways))
    charged = (
        entry["lots"] if model.args.buffers == "lots" else min(entry["lots"], 1)
        for entry in placed
    )
    cost = sum(
        (op.buffer_cost or 0) * lots for op, lots in zip(cell.operations, charged)
    )
    objective = float(flow if model.once else Fraction(flow, period) + cost)
    return {
        "period": None if model.once else period,
        "flow_time": flow,
        "objective": objective,
        "rotations": {} if model.once else rotations,
        "operations": placed,
    }


def least_period(cell: Cell) -> int:
    sure = [op.ways[0] for op in cell.operations if len(op.ways) == 1]
    loads = (
        sum(w.setup + w.duration for w in sure if w.machine == name)
        / Fraction(m.copies)
        for name, m in cell.machines.items()
    )
    return max(1, math.ceil(max(loads, default=1)))


def solve(cell: Cell, args: argparse.Namespace) -> dict[str, Any]:
    began = time.monotonic()
    found: dict[str, Any] = {}
    extra: dict[str, Any] = {}

    def finish(status: str) -> dict[str, Any]:
        return {"status": status, "seconds": time.monotonic() - began, **found, **extra}

    period = None if args.period in ("once", "min", "fastest") else int(args.period)
    if args.period in ("min", "fastest"):
        # A limit on the flow time does not move the shortest period.
        is_limited = args.period == "min" and (args.max_wip or args.single_period)
        first = (
            argparse.Namespace(**vars(args) | {"max_wip": None, "single_period": False})
            if is_limited
            else args
        )
        model = Model(
            cell,
            first,
            (
                least_period(cell),
                math.ceil(serial_length(cell) / min(first.max_wip or 1, 1)),
            ),
        )
        # A race to a proof does not charge CP-SAT for the time that Python takes over the model.
        spent = 0 if args.period_only else time.monotonic() - began
        status, solver = model.solve(model.period, args.time_limit - spent)
        if args.period_only:
            extra["seconds"] = solver.wall_time
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return finish("infeasible" if status == cp_model.INFEASIBLE else "unknown")
        found, period = (
            {} if is_limited else result(model, solver) | {"bound": 0},
            solver.value(model.period),
        )
        extra["period_bound"] = round(solver.best_objective_bound)
        if status == cp_model.FEASIBLE or args.period_only:
            return finish("feasible" if found else "unknown")

    model = Model(cell, args, None if period is None else (period, period))
    costs = {j: cell.operations[j].buffer_cost or Fraction(0) for j in model.stock}
    scale, unit = math.lcm(*(cost.denominator for cost in costs.values())), period or 1
    objective = scale * model.flow + sum(
        int(cost * scale) * unit * model.stock[j][0] for j, cost in costs.items()
    )
    status, solver = model.solve(
        objective, args.time_limit - (time.monotonic() - began)
    )
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        found = result(model, solver) | {
            "bound": solver.best_objective_bound / scale / unit
        }
    return finish(
        "optimal"
        if status == cp_model.OPTIMAL
        else "feasible"
        if found
        else "infeasible"
        if status == cp_model.INFEASIBLE
        else "unknown"
    )


def parser() -> argparse.ArgumentParser:
    flags = settings_parser(__doc__)
    flags.add_argument("--time-limit", type=float, default=10)
    flags.add_argument(
        "--threads",
        type=int,
        default=8,
        help="eight run its whole portfolio, even on two cores",
    )
    flags.add_argument(
        "--period-only",
        action="store_true",
        help="stop once the period is proved, and report the solver's own time",
    )
    flags.add_argument("--seed", type=int, default=1)
    flags.add_argument(
        "--json", action="store_true", help="accepted; the output is always JSON"
    )
    return flags


if __name__ == "__main__":
    arguments = parser().parse_args()
    print(json.dumps(solve(read(arguments.problem, arguments), arguments)))
