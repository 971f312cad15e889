"""The peer: a job shop on OR-Tools CP-SAT, periodic or as one set alone.

Reads a request as JSON on standard input, and prints the starts that it found and its bound. Each
machine keeps its operations apart twice: within one set, and folded into the period.
"""

import json
import sys
from itertools import pairwise
from typing import Any, TypedDict

from ortools.sat.python import cp_model


class Request(TypedDict):
    """Each job is a list of machine and duration. A buffer costs 1/20 if there are any."""

    jobs: list[list[tuple[int, int]]]
    period: int | None
    buffers: bool
    seconds: float
    workers: int


def keep_apart(model: Any, holds: list[tuple[Any, int]]) -> None:
    model.add_no_overlap(
        model.new_fixed_size_interval_var(begin, size, "") for begin, size in holds
    )


def solve(request: Request) -> dict[str, Any]:
    jobs, period = request["jobs"], request["period"]
    if period is None:
        horizon = sum(duration for job in jobs for _, duration in job)
    else:
        # No operation need wait a whole period.
        horizon = max(sum(duration + period for _, duration in job) for job in jobs)

    model = cp_model.CpModel()
    flow = model.new_int_var(0, horizon, "")
    starts, buffers = [], []
    machines: dict[int, list[tuple[Any, int]]] = {}
    for job in jobs:
        steps = [(model.new_int_var(0, horizon - time, ""), time) for _, time in job]
        for (machine, _), (start, duration) in zip(job, steps, strict=True):
            model.add(flow >= start + duration)
            machines.setdefault(machine, []).append((start, duration))
            starts.append(start)
        for (start, duration), (following, _) in pairwise(steps):
            waits = model.add(following >= start + duration)
            if request["buffers"]:
                buffers.append(model.new_bool_var(""))
                waits.only_enforce_if(~buffers[-1])

    for holds in machines.values():
        keep_apart(model, holds)
        if period is not None:
            folded: list[tuple[Any, int]] = []
            for start, duration in holds:
                place = model.new_int_var(0, period - 1, "")
                turn = model.new_int_var(-1, horizon // period, "")
                model.add(start == place + period * turn)
                folded += [(place, duration), (place + period, duration)]
            keep_apart(model, folded)

    model.minimize(20 * flow + (period or 0) * sum(buffers) if buffers else flow)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = request["seconds"]
    solver.parameters.num_workers = request["workers"]
    solver.parameters.random_seed = 1
    status = solver.solve(model)
    has_schedule = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    unit = (20 if buffers else 1) * (period or 1)
    return {
        "starts": [solver.value(start) for start in starts] if has_schedule else None,
        "bound": solver.best_objective_bound / unit,
        "proved": status == cp_model.OPTIMAL,
        "seconds": solver.wall_time,
    }


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
