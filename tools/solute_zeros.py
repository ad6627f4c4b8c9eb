"""Joins each component to the zeros of NASA's data."""

import math

import phreeqc_files as files
import solute_energies as energies
from phreeqc_files import R
from solute_energies import TS, Curve, split_charge
from solute_network import NO_CP, WATER, Entry, Network, combined
from solute_plan import Plan, source_name


def tabulated_zero(
    network: Network, name: str, figures: list[float | None]
) -> tuple[Curve, str]:
    """From ΔfH, ΔfG, S and Cp, with a note if Cp had to be estimated."""
    formula, charge = network.formula(network.solutes[name])
    h, g, listed_s, cp = figures
    assert h is not None and g is not None, name
    s = energies.entropy(formula, charge, h, g)
    s = listed_s if s is None else s
    assert s is not None, name
    if listed_s is not None and abs(s - listed_s) > 5:
        print(f"{name}: ΔfH and ΔfG give S = {s:.1f}, and the table has {listed_s}")
    if cp is None:
        estimate = energies.estimated_cp(formula, charge, s)
        return energies.from_properties(h, s, estimate), NO_CP
    return energies.from_properties(h, s, cp), ""


def absolute(entry: Entry, zeros: dict[str, Curve]) -> Curve:
    return entry.g + sum(
        count * zeros.get(part, 0 * TS) for part, count in entry.parts.items()
    )


def find_zeros(network: Network, plan: Plan) -> dict[str, Curve]:
    """The Gibbs energy of each component."""
    zeros = {WATER: energies.nasa("H2O(L)")}
    network.solutes[WATER].flags.add("component")
    network.solutes[WATER].source = "NASA's H2O(L)"
    for name, zero, *_ in plan["components"]:
        entry = network.solutes[name]
        entry.flags.add("component")
        kind, *words = zero.split() or [""]
        if kind == "crc":
            figures = energies.crc_ion(*network.formula(entry))
            zeros[name], note = tabulated_zero(network, name, figures)
            entry.source = "CRC Handbook" + note
        elif kind == "nasa":
            phase = network.dissolved(files.phases(words[1])[words[2]])
            # The databases' gases are at 1 atm.
            to_atm = R * TS * math.log(1.01325) * words[2].endswith("(g)")
            zeros[name] = energies.nasa(words[0]) + to_atm - absolute(phase, zeros)
            entry.source = f"{words[1]}, from NASA's {words[0]}"
        elif kind == "llnl":
            body, charge = split_charge(name)
            record = files.solutes("llnl.dat")[f"{body}+{charge}"]
            terms = [
                (network.solutes[network.respelled(t)], n)
                for t, n in record.terms.items()
            ]
            zeros[name] = energies.of_reaction(record) - absolute(
                combined("", terms, 0 * TS), zeros
            )
            entry.source = "llnl.dat"
        elif kind:
            h, g, *cp = map(float, words)
            given = [1000 * h, 1000 * g, None, cp[0] if cp else None]
            zeros[name], note = tabulated_zero(network, name, given)
            entry.source = source_name(plan, kind) + note
        else:
            entry.flags.add("relative")
            entry.source = "no data of formation"
    return zeros
