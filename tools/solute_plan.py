"""Reads tools/solutes.txt."""

from collections import defaultdict
from pathlib import Path

import phreeqc_files as files
import solute_energies as energies
from phreeqc_files import LN10, T0, R
from solute_network import NO_CP, Entry, Network, combined

Plan = dict[str, list[list[str]]]


def read_plan() -> Plan:
    plan: Plan = defaultdict(list)
    section = ""
    for line in Path("tools/solutes.txt").read_text().splitlines():
        if line.startswith("["):
            section = line.strip("[]")
        elif line and not line.startswith("#"):
            plan[section].append([cell.strip() for cell in (line + "|||").split("|")])
    return plan


def source_name(plan: Plan, letter: str) -> str:
    return next(row[1] for row in plan["sources"] if row[0] == letter)


def from_plan(network: Network, plan: Plan, row: list[str]) -> Entry:
    """An entry from what it dissociates to."""
    name, products, figures, source = row[:4]
    terms = [(network.solutes[term], count) for term, count in files.side(products)]
    pk, dh, dcp = [*map(float, figures.split()), 0.0, 0.0, 0.0][:3]
    ds = (1000 * dh - R * LN10 * T0 * pk) / T0
    entry = combined(name, terms, -energies.from_properties(1000 * dh, ds, dcp))
    if figures:
        entry.source = source_name(plan, source) + NO_CP * (len(figures.split()) < 3)
    if len(figures.split()) == 1:
        entry.flags.add("room")
    return entry
