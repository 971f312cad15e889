"""A problem file with its defaults written out, its names resolved and the flags applied."""

from __future__ import annotations

import argparse
import json
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

ZERO = Fraction(0)


@dataclass
class Machine:
    copies: int
    rotate: bool
    changeovers: dict[str, dict[str, Fraction]]

    def changeover(self, before: str | None, after: str | None) -> Fraction:
        return self.changeovers.get(before or "", {}).get(after or "", ZERO)


@dataclass
class Way:
    """The operation's own machine and times, or one of its alternatives."""

    machine: str | None
    duration: Fraction
    setup: Fraction


@dataclass
class Need:
    machine: str
    last: int  # the operation whose end releases it
    setup_only: bool
    family: str | None
    end_family: str | None


@dataclass
class Operation:
    id: str
    ways: list[Way]
    needs: list[Need]
    blocking: bool
    family: str | None
    end_family: str | None
    buffer_cost: Fraction | None


@dataclass
class Arc:
    source: int
    target: int
    lag: Fraction
    max_lag: Fraction | None


@dataclass
class Cell:
    machines: dict[str, Machine]
    operations: list[Operation]
    arcs: list[Arc]

    def tied(self) -> set[int]:
        """The operations that can have no buffer."""
        after: dict[int, set[int]] = defaultdict(set)
        before: dict[int, set[int]] = defaultdict(set)
        for arc in self.arcs:
            after[arc.source].add(arc.target)
            before[arc.target].add(arc.source)
        tied = {
            arc.target
            for arc in self.arcs
            if arc.max_lag is not None or self.operations[arc.source].blocking
        }
        for first, op in enumerate(self.operations):
            for need in op.needs:
                if need.last != first:
                    tied |= (_reached(first, after) & _reached(need.last, before)) - {
                        first
                    }
        return tied


def _reached(first: int, neighbours: dict[int, set[int]]) -> set[int]:
    found, waiting = {first}, [first]
    while waiting:
        fresh = neighbours[waiting.pop()] - found
        found |= fresh
        waiting += fresh
    return found


def parse(text: str) -> Any:
    return json.loads(text, parse_float=Fraction, parse_int=Fraction)


def read(path: str | Path, settings: argparse.Namespace) -> Cell:
    """Read a clean problem file, with the flags that change the shop applied."""
    doc = parse(Path(path).read_text(encoding="utf-8"))
    index = {op["id"]: k for k, op in enumerate(doc["operations"])}
    machines = {}
    for entry in doc["machines"]:
        table = entry.get("changeovers", {})
        rotate = entry.get("rotate", False) or (
            settings.copies == "rotate" and not table
        )
        machines[entry["id"]] = Machine(int(entry.get("copies", 1)), rotate, table)
    arcs = []
    for entry in doc.get("precedences", []):
        lag = entry.get("lag", ZERO)
        arcs.append(
            Arc(
                index[entry["from"]],
                index[entry["to"]],
                lag,
                lag if settings.no_wait else entry.get("max_lag"),
            )
        )
    cell = Cell(
        machines,
        [_operation(entry, index, settings) for entry in doc["operations"]],
        arcs,
    )
    tied = cell.tied()
    for k, op in enumerate(cell.operations):
        if k in tied or settings.buffers == "none" or settings.period == "once":
            op.buffer_cost = None
    return cell


def _operation(
    entry: dict[str, Any], index: dict[str, int], settings: argparse.Namespace
) -> Operation:
    setup = entry.get("setup", ZERO)
    ways = [Way(entry.get("machine"), entry["duration"], setup)]
    ways += [
        Way(w["machine"], w.get("duration", entry["duration"]), w.get("setup", setup))
        for w in entry.get("alternatives", [])
    ]
    family = entry.get("family", entry.get("job"))
    end_family = entry.get("end_family", family)
    needs = [
        Need(
            n["machine"],
            index[n.get("through", entry["id"])],
            n.get("during") == "setup",
            n.get("family", family),
            n.get("family", end_family),
        )
        for n in entry.get("needs", [])
    ]
    blocking = entry.get("blocking", False) or settings.blocking
    return Operation(
        entry["id"],
        ways,
        needs,
        blocking,
        family,
        end_family,
        entry.get("buffer_cost", settings.buffer_cost),
    )


def settings_parser(description: str | None) -> argparse.ArgumentParser:
    """The model flags of `rondo solve`."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("problem")
    parser.add_argument(
        "--period", default="min", help="min, once, best, fastest or a number"
    )
    parser.add_argument("--max-wip", type=Fraction)
    parser.add_argument("--buffers", choices=["none", "paper", "lots"], default="paper")
    parser.add_argument("--buffer-cost", type=Fraction)
    parser.add_argument("--single-period", action="store_true")
    parser.add_argument(
        "--copies", choices=["paper", "joint", "rotate"], default="joint"
    )
    parser.add_argument("--blocking", action="store_true")
    parser.add_argument("--no-wait", action="store_true")
    return parser
