"""A cell as a CP-SAT model, at one period, over a range of periods, or as one set alone."""

import argparse
from fractions import Fraction
from typing import Any

from cell import Cell, Machine
from machines import Held, Machines
from ortools.sat.python import cp_model


class Model:
    def __init__(
        self, cell: Cell, args: argparse.Namespace, periods: tuple[int, int] | None
    ) -> None:
        self.cell, self.args = cell, args
        self.model: Any = cp_model.CpModel()
        self.once = periods is None
        low, self.high = periods or (2 * serial_length(cell),) * 2
        self.period: Any = (
            low if low == self.high else self.model.new_int_var(low, self.high, "")
        )
        # A stretch of a whole period in which nothing runs can be cut out.
        self.horizon = serial_length(cell) + (
            0 if self.once else len(cell.operations) * self.high
        )
        self.low = low
        # With no limit on the flow time, the period depends on phases alone, which are linear in it.
        self.by_phases = low < self.high and not (args.single_period or args.max_wip)
        self.held: dict[str, list[Held]] = {name: [] for name in cell.machines}
        self.add_operations()
        self.add_precedences()
        self.own, self.needed = zip(
            *(self.add_occupations(k) for k in range(len(cell.operations)))
        )
        machines = Machines(self.model, self.period, self.high, self.horizon, self.once)
        for name, machine in cell.machines.items():
            if self.is_pool(machine):
                machines.add_pool(machine, self.held[name])
            else:
                for copy in range(machine.copies):
                    machines.add_copy(
                        machine,
                        [
                            (h, h.copies[copy])
                            for h in self.held[name]
                            if copy < len(h.copies)
                        ],
                    )

    def is_pool(self, machine: Machine) -> bool:
        return machine.copies > 1 and (
            machine.rotate or (self.once and not machine.changeovers)
        )

    def periods(self, most: int, least: int = 0) -> tuple[Any, Any]:
        """A whole number, and that many periods."""
        count = self.model.new_int_var(least, most, "")
        if isinstance(self.period, int):
            return count, count * self.period
        product = self.model.new_int_var(least * self.high, most * self.high, "")
        self.model.add_multiplication_equality(product, count, self.period)
        return count, product

    def add_operations(self) -> None:
        model, ops = self.model, self.cell.operations
        self.ways = [
            [model.new_bool_var("") for _ in op.ways]
            if len(op.ways) > 1
            else [model.new_constant(1)]
            for op in ops
        ]
        self.flow = model.new_int_var(0, self.horizon, "")
        self.setup, self.size, self.phase, self.turn, self.begin = [], [], [], [], []
        for op, ways in zip(ops, self.ways):
            model.add_exactly_one(ways)
            chosen = ways if len(ways) > 1 else [1]
            self.setup.append(sum(int(w.setup) * c for w, c in zip(op.ways, chosen)))
            self.size.append(
                sum(int(w.setup + w.duration) * c for w, c in zip(op.ways, chosen))
            )
            early = int(max(w.setup for w in op.ways))
            phase = model.new_int_var(-early if self.once else 0, self.high, "")
            self.phase.append(phase)
            model.add(phase < self.period)
            if self.by_phases:
                self.turn.append(model.new_int_var(0, self.horizon, ""))
                continue
            turn, offset = (
                (0, 0)
                if self.once
                else self.periods(self.horizon // self.low, -early // self.low)
            )
            self.turn.append(turn)
            self.begin.append(model.new_int_var(-early, self.horizon, ""))
            model.add(self.begin[-1] == phase + offset)
            model.add(self.begin[-1] + self.setup[-1] >= 0)
            model.add(self.flow >= self.begin[-1] + self.size[-1])
        if self.by_phases:
            model.add(self.phase[0] == 0)
        limits = [Fraction(1)] * self.args.single_period + [self.args.max_wip] * bool(
            self.args.max_wip
        )
        for limit in [] if self.once else limits:
            model.add(self.flow * limit.denominator <= limit.numerator * self.period)

    def distance(
        self, first: int, second: int, most_turns: int, exact: bool = True
    ) -> Any:
        """From the begin of one setup to that of another. Unless exact, it may fall short by whole periods."""
        if not self.by_phases:
            return self.begin[second] - self.begin[first]
        model, early = (
            self.model,
            int(max(w.setup for w in self.cell.operations[second].ways)),
        )
        choices = {
            count: model.new_bool_var("")
            for count in range(-early // self.low, most_turns + 1)
        }
        model.add_exactly_one(choices.values())
        distance = model.new_int_var(-early, (most_turns + 1) * self.high, "")
        for count, chosen in choices.items():
            model.add(
                distance == self.phase[second] - self.phase[first] + count * self.period
            ).only_enforce_if(chosen)
        turns, taken = (
            self.turn[second] - self.turn[first],
            sum(count * chosen for count, chosen in choices.items()),
        )
        model.add(turns == taken if exact else turns >= taken)
        return distance

    def add_precedences(self) -> None:
        model, ops, each_lot = (
            self.model,
            self.cell.operations,
            self.args.buffers == "lots",
        )
        fed = sorted(
            {
                arc.target
                for arc in self.cell.arcs
                if ops[arc.target].buffer_cost is not None
            }
        )
        self.stock = {
            j: self.periods(self.horizon) if each_lot else (model.new_bool_var(""), 0)
            for j in fed
            if not self.by_phases
        }
        self.waits: list[list[Any]] = [[] for _ in ops]  # beyond the lag
        for arc in self.cell.arcs:
            source = ops[arc.source]
            if self.by_phases and arc.target in fed:
                continue
            turns = -int(
                -(
                    max(w.setup + w.duration for w in source.ways)
                    + (arc.lag if arc.max_lag is None else arc.max_lag)
                )
                // self.low
            )
            blocked = [
                self.cell.machines[w.machine].copies
                for w in source.ways
                if w.machine and source.blocking
            ]
            turns += max(blocked, default=0) if arc.max_lag is None else 0
            distance = self.distance(
                arc.source,
                arc.target,
                turns + 1,
                exact=arc.max_lag is not None or bool(blocked),
            )
            wait = (
                distance + self.setup[arc.target] - self.size[arc.source] - int(arc.lag)
            )
            self.waits[arc.source].append(wait)
            count, slack = self.stock.get(arc.target, (None, 0))
            ready = model.add(wait + slack >= 0)
            if count is not None and not each_lot:
                ready.only_enforce_if(~count)
            if arc.max_lag is not None:
                model.add(wait <= int(arc.max_lag - arc.lag))

    def add_occupations(self, k: int) -> tuple[list[Held | None], list[Held]]:
        op, model = self.cell.operations[k], self.model
        own: list[Held | None] = []
        for way, chosen in zip(op.ways, self.ways[k]):
            size = int(way.setup + way.duration)
            length: Any = size
            if op.blocking and self.waits[k]:
                length = model.new_int_var(size, self.horizon + size, "")
                model.add_max_equality(length, [size + wait for wait in self.waits[k]])
            own.append(
                None
                if way.machine is None
                else self.hold(
                    way.machine, k, length, size, chosen, op.family, op.end_family
                )
            )
        needed = []
        for need in op.needs:
            least = int(
                min(w.setup + (0 if need.setup_only else w.duration) for w in op.ways)
            )
            if need.last != k and any(arc.lag < 0 for arc in self.cell.arcs):
                # The last operation may then end before this one.
                least = int(min(w.setup for w in op.ways))
            length = model.new_int_var(least, 2 * self.horizon, "")
            later = (
                0
                if need.last == k
                else self.distance(
                    k, need.last, self.cell.machines[need.machine].copies + 1
                )
            )
            model.add(
                length
                == (self.setup[k] if need.setup_only else later + self.size[need.last])
            )
            needed.append(
                self.hold(
                    need.machine,
                    k,
                    length,
                    least,
                    model.new_constant(1),
                    need.family,
                    need.end_family,
                )
            )
        return own, needed

    def hold(
        self,
        name: str,
        k: int,
        length: Any,
        least: int,
        chosen: Any,
        family: str | None,
        end_family: str | None,
    ) -> Held:
        model, machine = self.model, self.cell.machines[name]
        if least == 0:  # An empty occupation holds nothing.
            some, present = model.new_bool_var(""), model.new_bool_var("")
            model.add(length >= 1).only_enforce_if(some)
            model.add(length == 0).only_enforce_if(~some)
            model.add_min_equality(present, [some, chosen])
            chosen = present
        count = (
            1
            if self.is_pool(machine)
            else min(machine.copies, len(self.held[name]) + 1)
        )
        copies = (
            [chosen] if count == 1 else [model.new_bool_var("") for _ in range(count)]
        )
        if count > 1:
            model.add(sum(copies) == chosen)
        self.held[name].append(
            Held(self.phase[k], length, least, copies, family, end_family)
        )
        return self.held[name][-1]

    def solve(self, objective: Any, seconds: float) -> tuple[Any, cp_model.CpSolver]:
        self.model.minimize(objective)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(seconds, 0.01)
        solver.parameters.num_workers = self.args.threads
        solver.parameters.random_seed = self.args.seed
        status = solver.solve(self.model)
        assert status != cp_model.MODEL_INVALID, self.model.validate()
        return status, solver


def serial_length(cell: Cell) -> int:
    """Long enough for one set, if it has a schedule at all."""
    tables = (
        row.values()
        for machine in cell.machines.values()
        for row in machine.changeovers.values()
    )
    change = max((time for row in tables for time in row), default=0)
    work = sum(
        max(way.setup + way.duration for way in op.ways) + change
        for op in cell.operations
    )
    return int(work + sum(arc.lag for arc in cell.arcs if arc.lag > 0)) + 1
