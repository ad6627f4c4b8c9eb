"""Writes data/water/ from phreeqc, chemicals and tools/solutes.txt.

Run it from the project's root. It prints every record that fails a check.
"""

import itertools
import re

import phreeqc_files as files
import solute_energies as energies
from chemicals.elements import periodic_table
from phreeqc_files import LN10, T0, R
from solute_energies import TS, split_charge
from solute_files import FOLDER, write, write_pitzer
from solute_network import PROTON, Entry, Network, combined
from solute_plan import Plan, from_plan, read_plan
from solute_zeros import find_zeros

# Pairs that only correct activities at high pressure, and HCl, which H+'s own term replaces.
LEFT_OUT_OF_PHREEQC = {"(CO2)2", "(H2S)2", "HCl"}
# The ammines' enthalpies have a wrong sign, and the iron cyanides are components here.
LEFT_OUT_OF_MINTEQ = re.compile(r"NH3|Fe.*Cyanide|S[2-6]|HEthylenediamine|Mo\d")
# The ion size and linear term of H+ that follow HCl to 1 mol/kg, as in Parkhurst (1990).
PROTON_GAMMA = (4.78, 0.24)
# With phreeqc.dat's constants for these, γ± of 0.1 mol/kg Na2SO4 is 15 % low.
FROM_WATEQ = ["NaSO4-", "KSO4-"]
MAX_LOG_K_OF_PAIR = 4
TEXTBOOK_PAIRS = {"FeSCN^2+"}
# Two records of one formula are of much the same solid if their log K differ by less.
NAMESAKE_LOG_K = 3.5
ROMAN = ["", "I", "II", "III", "IV"]


def take(network: Network, records: list[files.Record], old: set[str]) -> None:
    """Adds the solutes that follow from these, but for those of `old` components alone."""
    count = 0
    while count != len(network.solutes):
        count = len(network.solutes)
        for record in records:
            entry = network.derived(record)
            if entry and not (old and entry.components() <= old):
                # Its constant is small, or that for binding OH-, and changes little.
                entry.flags.discard("room")
                network.add(entry)


def take_solutes(network: Network, plan: Plan) -> None:
    for name, _, formula, word, *_ in plan["components"]:
        network.add_component(name, formula or split_charge(name)[0])
        if word:
            network.words[word] = split_charge(name)[0]
    wateq = files.solutes("wateq4f.dat")
    take(network, [wateq["OH-"]], set())
    for row in plan["dissociations"]:
        network.add(from_plan(network, plan, row))
    main = files.solutes("phreeqc.dat") | {name: wateq[name] for name in FROM_WATEQ}
    take(
        network, [r for r in main.values() if r.name not in LEFT_OUT_OF_PHREEQC], set()
    )
    old = {
        part for name in main if (e := network.term(name)) for part in e.components()
    }
    minteq = files.solutes("minteq.v4.dat")
    take(
        network,
        [r for r in minteq.values() if not LEFT_OUT_OF_MINTEQ.search(r.name)],
        old,
    )
    for database in ("llnl.dat", "pitzer.dat"):
        records = files.solutes(database)
        names = [name for row in plan[database] for name in row[0].split()]
        take(network, [records[name] for name in names], set())
    # Some of minteq's sizes are zero, which stands for none.
    for record in minteq.values():
        entry = network.term(record.name)
        if (
            entry
            and not entry.components() <= old
            and record.gamma
            and record.gamma[0] > 0
        ):
            entry.gamma = record.gamma
    for record in main.values():
        if entry := network.term(record.name):
            entry.gamma = record.gamma
    network.solutes[PROTON].gamma = PROTON_GAMMA
    for name, products, *_ in plan["sums"]:
        network.solutes[name] = from_plan(network, plan, [name, products, "", ""])
        network.solutes[name].source = f"as {products}"
        network.solutes[name].flags.add("sum")


def mark_pairs(network: Network) -> None:
    """Flags the weak pairs of a cation with anions of one kind, which textbooks leave out."""
    real = [entry for entry in network.solutes.values() if "sum" not in entry.flags]
    simple = [entry for entry in real if len(entry.components()) <= 1]
    anions = [entry for entry in simple if network.formula(entry)[1] < 0]
    is_metal = {e.name for e in simple if len(e.parts) == 1 and e.components()}
    cations = [
        e for e in simple if e.name in is_metal | {"NH4+"} and network.formula(e)[1] > 0
    ]
    for cation, anion, count in itertools.product(cations, anions, range(1, 5)):
        apart = combined("", [(cation, 1), (anion, count)], 0 * TS)
        pair = network.identities.get(apart.identity())
        if pair and pair.parts == apart.parts and pair.name not in TEXTBOOK_PAIRS:
            log_k = (apart.g - pair.g)[energies.ROOM] / (R * LN10 * T0)
            if (
                log_k < MAX_LOG_K_OF_PAIR
                and len(pair.components()) + (anion.name == "OH-") > 1
            ):
                pair.flags.add("pair")


def take_solids(network: Network, plan: Plan) -> list[Entry]:
    minerals = {row[0]: row[1] for row in plan["minerals"]}
    databases = {row[1]: files.phases(row[1]) for row in plan["solids"]}
    solids = []
    for row in plan["solubility products"]:
        solids.append(from_plan(network, plan, row))
        solids[-1].flags.add("forms")
        solids[-1].names = minerals.get(row[0], "").split("; ")
    for role, database, names, *_ in plan["solids"]:
        for name in names.split():
            solid = network.dissolved(databases[database][name])
            is_mineral = re.fullmatch("[A-Z][a-z]{3,}", name)
            solid.names = minerals.get(name, name.lower() if is_mineral else "").split(
                "; "
            )
            solid.name = solid.name.replace("Cyanide", "CN")
            solid.name = {
                "B(OH)3": "H3BO3",
                "Na2(B4O5(OH)4)·8H2O": "Na2B4O7·10H2O",
            }.get(solid.name, solid.name)
            solid.flags.add(role)
            solids.append(solid)
    for solid in solids:
        if "room" in solid.flags:
            borrow_slope(
                network, solid, [databases["minteq.v4.dat"], databases["llnl.dat"]]
            )
    return solids


def borrow_slope(
    network: Network, solid: Entry, databases: list[dict[str, files.Record]]
) -> None:
    """Gives a solid without a ΔH that of a close namesake in another database."""
    for record in (record for database in databases for record in database.values()):
        if record.varies() and all(map(network.term, record.terms)):
            other = network.dissolved(record)
            gap = (solid.g - other.g)[energies.ROOM]
            is_close = abs(gap) < NAMESAKE_LOG_K * R * LN10 * T0
            if other.parts == solid.parts and is_close and "(g)" not in record.name:
                solid.g = other.g + gap
                solid.source += f", ΔH from {record.database}"
                solid.flags.discard("room")
                return


def give_names(network: Network, plan: Plan) -> None:
    for name, names, *_ in plan["names"]:
        entry = network.solutes[name]
        entry.names = names.split("; ")
        if names.startswith("="):
            entry.name = entry.names.pop(0)[1:]
    taken = {name for entry in network.solutes.values() for name in entry.names}
    for name, *_ in plan["components"][1:]:
        symbol, charge = split_charge(name)
        if charge > 0 and symbol in periodic_table and symbol.isalpha():
            element = periodic_table[symbol].name.lower()
            own = [f"{element} ion", f"{element}({ROMAN[charge]})"]
            network.solutes[name].names[:0] = [
                other for other in own if other not in taken
            ]
            taken.update(own)


def main() -> None:
    plan = read_plan()
    network = Network()
    take_solutes(network, plan)
    mark_pairs(network)
    zeros = find_zeros(network, plan)
    solids = take_solids(network, plan)
    give_names(network, plan)
    FOLDER.mkdir(exist_ok=True)
    write("solutes.tsv", network, list(network.solutes.values()), zeros)
    write("solids.tsv", network, solids, zeros)
    write_pitzer(network)


if __name__ == "__main__":
    main()
