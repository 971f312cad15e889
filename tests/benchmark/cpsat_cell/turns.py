"""Gives a copy to each occupation of a machine that the model only counts the occupations of."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from cell import Cell, Way


@dataclass
class Occupation:
    name: str
    machine: str
    copy: int
    begin: Fraction
    end: Fraction
    family: str | None
    end_family: str | None


def occupations(
    cell: Cell, placed: list[dict[str, Any]], ways: list[Way]
) -> list[Occupation]:
    start = [entry["start"] for entry in placed]
    found = []
    for k, (op, way, entry) in enumerate(zip(cell.operations, ways, placed)):
        begin, end = start[k] - way.setup, start[k] + way.duration
        if op.blocking:
            end = max(
                [end]
                + [start[arc.target] - arc.lag for arc in cell.arcs if arc.source == k]
            )
        if way.machine is not None:
            found.append(
                Occupation(
                    op.id,
                    way.machine,
                    int(entry.get("copy", 1)),
                    begin,
                    end,
                    op.family,
                    op.end_family,
                )
            )
        for need, copy in zip(
            op.needs, entry.get("need_copies", [1] * len(op.needs)), strict=True
        ):
            end = (
                start[k]
                if need.setup_only
                else start[need.last] + ways[need.last].duration
            )
            found.append(
                Occupation(
                    op.id,
                    need.machine,
                    int(copy),
                    begin,
                    end,
                    need.family,
                    need.end_family,
                )
            )
    return [held for held in found if held.end > held.begin]


def take_turns(
    members: list[Occupation], copies: int, period: int, once: bool
) -> list[int]:
    """Give each occupation a copy by playing one period, and return the rotation that this implies."""
    origin = min((held.begin for held in members), default=0) if once else 0
    runs = sorted(
        (held.begin + k * period - origin, n, k)
        for n, held in enumerate(members)
        for k in range(
            math.floor((origin - held.end) / period) + 1,
            math.ceil((origin + period - held.begin) / period),
        )
    )
    free_at, given = [runs[0][0] if runs else Fraction(0)] * copies, {}
    for begin, n, k in runs:
        given[n, k] = next(c for c in range(copies) if free_at[c] <= begin)
        free_at[given[n, k]] = begin + members[n].end - members[n].begin
    rotation = {given[n, k]: given[n, k + 1] for begin, n, k in runs if begin < 0}
    rotation |= zip(
        sorted(set(range(copies)) - set(rotation)),
        sorted(set(range(copies)) - set(rotation.values())),
    )
    back = {after: before for before, after in rotation.items()}
    for begin, n, k in runs:
        if begin >= 0:
            copy = given[n, k]
            for _ in range(abs(k)):
                copy = back[copy] if k > 0 else rotation[copy]
            members[n].copy = copy + 1
    return [rotation[c] + 1 for c in range(copies)]
