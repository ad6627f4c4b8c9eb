"""Checks the rows of data/water, and writes them."""

from pathlib import Path

import phreeqc_files as files
import solute_energies as energies
from solute_energies import Curve, atoms, split_charge
from solute_network import Entry, Network
from solute_zeros import absolute

FOLDER = Path("data/water")
FIT_TOLERANCE = 0.005
NOTICE = """\
# Made by tools/solutes.py, and credited in ../README.md. It holds figures of the USGS's PHREEQC
# databases, selected and changed by the gibbs project in 2026: it is not the USGS's original.
"""
COLUMNS = """\
# Fields: name, formula, components, flags, H in J/mol, S and Cp in J/(mol K) and two slopes of
# Cp at 25 °C, ion size in Å and linear term of log γ, source, other names.
"""


def is_balanced(network: Network, entry: Entry) -> bool:
    """Whether the name, if it is a formula, says the same as the components."""
    body, charge = split_charge(entry.name)
    if any(atoms_differ(network, part) for part in entry.parts):
        return charge == network.formula(entry)[1]
    return (atoms(body), charge) == network.formula(entry)


def atoms_differ(network: Network, component: str) -> bool:
    try:
        return atoms(split_charge(component)[0]) != network.formulas[component]
    except (ValueError, KeyError, IndexError):
        return True


def formula_key(formula: dict[str, float], charge: int) -> str:
    """As `Formula::key` writes it."""

    def figure(count: float) -> str:
        return "" if count == 1 else f"{count:g}"

    leading = ("C", "H") if "C" in formula else ()
    symbols = sorted(formula, key=lambda symbol: (symbol not in leading, symbol))
    body = "".join(symbol + figure(formula[symbol]) for symbol in symbols)
    return f"{body}^{figure(abs(charge))}{'-+'[charge > 0]}" if charge else body


def line(network: Network, entry: Entry, zeros: dict[str, Curve]) -> str:
    figures, error = energies.fitted(absolute(entry, zeros))
    if not error < FIT_TOLERANCE:
        print(f"{entry.name}: log K is fitted only within {error:.3f}")
    cells = [
        entry.name,
        formula_key(*network.formula(entry)),
        " ".join(f"{part}:{count:g}" for part, count in entry.parts.items()),
        " ".join(sorted(entry.flags)),
        " ".join(
            f"{round(x, digits) + 0.0:.12g}"
            for x, digits in zip(figures, (2, 5, 4, 6, 8))
        ),
        " ".join(f"{x:g}" for x in entry.gamma or ()),
        entry.source,
        "; ".join(entry.names),
    ]
    return "\t".join(cells).rstrip("\t") + "\n"


def write(
    name: str, network: Network, entries: list[Entry], zeros: dict[str, Curve]
) -> None:
    lines = []
    for entry in entries:
        if is_balanced(network, entry):
            lines.append(line(network, entry, zeros))
        else:
            print(f"{entry.name} of {entry.source} does not balance, and is left out")
    (FOLDER / name).write_text(NOTICE + COLUMNS + "".join(lines))
    print(f"{name}: {len(lines)} rows")


def write_pitzer(network: Network) -> None:
    lines = ["# Fields: kind, solutes, coefficients in temperature.\n"]
    for kind, names, coefficients in files.pitzer_parameters():
        terms = [network.term(name.replace("Sg", "S")) for name in names]
        if all(terms):
            solutes = " ".join(term.name for term in terms if term)
            lines.append(f"{kind}\t{solutes}\t{' '.join(map(repr, coefficients))}\n")
    (FOLDER / "pitzer.tsv").write_text(NOTICE + "".join(lines))
