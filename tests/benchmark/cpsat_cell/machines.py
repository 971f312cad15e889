"""Keeps the occupations of a machine apart, in the CP-SAT model of a cell."""

from dataclasses import dataclass
from itertools import combinations, permutations
from typing import Any

from cell import Machine


@dataclass
class Held:
    """An occupation that may be on a machine. `copies` has a literal for each copy, or one if they rotate."""

    phase: Any
    length: Any
    least: int
    copies: list[Any]
    family: str | None
    end_family: str | None


@dataclass
class Machines:
    model: Any
    period: Any
    high: int  # the most that the period can be
    horizon: int
    once: bool

    def interval(self, held: Held, shift: int, present: Any) -> Any:
        reach = 2 * self.horizon + (shift + 1) * self.high
        begin, end = (
            self.model.new_int_var(-self.horizon, reach, "") for _ in range(2)
        )
        self.model.add(begin == held.phase + shift * self.period)
        self.model.add(end == begin + held.length)
        return self.model.new_optional_interval_var(
            begin, held.length, end, present, ""
        )

    def add_pool(self, machine: Machine, members: list[Held]) -> None:
        shifts = range(1 if self.once else machine.copies + 1)
        intervals = [
            self.interval(held, shift, held.copies[0])
            for held in members
            for shift in shifts
        ]
        self.model.add_cumulative(intervals, [1] * len(intervals), machine.copies)
        self.model.add(
            sum(held.least * held.copies[0] for held in members)
            <= machine.copies * self.period
        )

    def add_copy(self, machine: Machine, members: list[tuple[Held, Any]]) -> None:
        model = self.model
        model.add_no_overlap(
            [
                self.interval(held, shift, here)
                for held, here in members
                for shift in range(1 if self.once else 2)
            ]
        )
        load = sum(held.least * here for held, here in members)
        if not machine.changeovers or not members:
            model.add(load <= self.period)
            return

        def change(one: Held, other: Held) -> int:
            return int(machine.changeover(one.end_family, other.family))

        def follows(one: Held, other: Held, wraps: int, conditions: list[Any]) -> None:
            model.add(
                other.phase + wraps * self.period
                >= one.phase + one.length + change(one, other)
            ).only_enforce_if(conditions)

        first, arcs = [model.new_bool_var("") for _ in members], []
        model.add_at_most_one(first)
        for i, (held, here) in enumerate(members):
            alone, skipped = model.new_bool_var(""), model.new_bool_var("")
            model.add(skipped == 1 - here + alone)
            model.add(sum(other for _, other in members) == 1).only_enforce_if(alone)
            follows(held, held, 1, [alone])
            arcs.append((i, i, skipped))
        for (i, (one, _)), (j, (other, _)) in permutations(enumerate(members), 2):
            arc = model.new_bool_var("")
            follows(one, other, 0, [arc, ~first[j]])
            follows(one, other, 1, [arc])
            arcs.append((i, j, arc))
            load += change(one, other) * arc
        model.add_circuit(arcs)
        model.add(load <= self.period)
        helds = [held for held, _ in members]
        if len(members) <= 40 and all(
            change(a, c) <= change(a, b) + b.least + change(b, c)
            for a in helds
            for b in helds
            for c in helds
        ):
            # With the triangle inequality every pair keeps its changeover, which prunes far sooner.
            for (one, one_here), (other, other_here) in combinations(members, 2):
                ahead = model.new_bool_var("")
                for a, b, order in ((one, other, ahead), (other, one, ~ahead)):
                    follows(a, b, 0, [order, one_here, other_here])
                    follows(b, a, 1, [order, one_here, other_here])
