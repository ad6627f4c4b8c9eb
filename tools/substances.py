"""Writes data/substances from the tables of `chemicals` and the databases of `phreeqc`.

Run it from the project's root. It prints every disagreement of its sources, and fails if an added
solid displaces one of NASA's, unless substances.toml says why that is right.
"""

import re
import sys
from collections import Counter
from pathlib import Path

import chemicals
import numpy as np
import organic_substances as organic
from compound_rows import Compound, compounds
from displacement import displaced
from handbook_tables import CURATED, number
from inorganic_substances import Inorganics, Volumes, phase_name
from standard_states import T0, Substance, key_of, name_key, nasa_substances

HEADER = """\
# {}
# Written by tools/substances.py; see ../README.md. Fields are separated by tabs.
# A substance: name, formula, flags (c: condensed by default, p: the usual isomer), CAS number,
# other names, structural formulas.
# Its phases, indented: state, flags (p: forms in an equilibrium, c: estimated Cp, s: estimated
# S, h: doubtful ΔfH), the temperatures between which it is reliable and any boiling point, sources,
# then for each interval
# Tmin Tmax a1..a7 b1 b2 as in ../nasa_glenn.txt; or, without an entropy, Tmin Tmax ΔfH Cp.
"""
ORGANIC_CONSTANTS = "Misc/Physical Constants of Organic Compounds.csv"


def substance_of(compound: Compound, known: list[Substance]) -> Substance | None:
    """The one that has a name of the compound, or else is the only one with its formula."""
    isomers = [
        substance for substance in known if substance.formula == compound.formula
    ]
    named = [
        substance for substance in isomers if substance.shown_name in compound.names
    ]
    is_only = (
        len(isomers) == 1 and compound.formula not in CURATED["other_isomer_in_nasa"]
    )
    is_only = is_only and ISOMER_COUNTS[compound.formula] == 1
    return next(iter(named), isomers[0] if is_only else None)


def add_compounds(known: list[Substance], volumes: Volumes) -> list[Substance]:
    """Completes the known substances that are compounds, and returns the other compounds."""
    new = []
    for compound in COMPOUNDS:
        substance = substance_of(compound, known) or Substance(
            compound.name, compound.formula
        )
        is_new = not substance.phases("gls")
        substance.cas = compound.cas
        if not is_new:
            # A phase that is tied to the vapour pressure is better than one known at 25 °C.
            drop_if_replaceable(substance, compound)
        organic.complete(substance, compound)
        for phase in substance.added:
            is_inorganic = "C" not in substance.atoms and phase.state != "g"
            joins = (
                is_inorganic
                and not is_new
                and phase.has_entropy
                and "p" not in phase.flags
            )
            joins = joins and not any(other.state != "g" for other in substance.of_nasa)
            phase.flags += (
                "p" if joins and substance.shown_name not in CURATED["kept_out"] else ""
            )
        substance.spellings += CURATED["spellings"].get(compound.name, [])
        density = number(ORGANIC_CONSTANTS, compound.cas, "rho")
        phases = [phase for phase in substance.phases("sl") if phase.covers(T0)]
        is_settled = (
            abs((compound.t_melt or 0) - T0) > 15 and (compound.t_melt or 0) < T0
        )
        if density and density > 400 and phases and is_settled and compound.tc > 450:
            volume = (1e3 * compound.mass / density, "CRC Handbook")
            volumes.setdefault(phase_name(substance, phases[0]), volume)
        if is_new and substance.added:
            new.append(substance)
    return new


def drop_if_replaceable(substance: Substance, compound: Compound) -> None:
    if not substance.of_nasa and compound.cp and organic.tabulated_entropy(compound):
        substance.added = [phase for phase in substance.added if phase.state != "g"]
    has_gas = substance.at("g", T0) or not substance.of_nasa
    if compound.vapour_pressure and has_gas and not substance.phases("s"):
        substance.added = [phase for phase in substance.added if phase.state != "l"]


def other_organics(known: list[Substance]) -> list[Substance]:
    new = []
    for cas, (name, *others) in CURATED["organic"].items():
        formula = chemicals.search_chemical(cas).formula
        substance = Substance(name, formula)
        if any(other.cas == cas for other in known) or any(
            c.cas == cas for c in COMPOUNDS
        ):
            raise ValueError(f"{name} is there already")
        substance.cas = cas
        for other in others:
            is_formula = (
                re.fullmatch(r"[A-Z(][A-Z()\dl]+", other) and key_of(other) == formula
            )
            (substance.spellings if is_formula else substance.aliases).append(other)
        substance.flags += "p" * (name in CURATED["usual_isomers"])
        organic.complete_other(substance)
        if not substance.added:
            print(f"dropped: {name} is in no table")
        else:
            new.append(substance)
    return new


def settle_names(substances: list[Substance]) -> None:
    """A name or number that another substance has, here or in another table, is dropped."""
    taken = {name_key(name) for compound in COMPOUNDS for name in compound.names}
    for line in Path("data/common_names.txt").read_text().splitlines():
        taken |= {name_key(name) for name in line.partition(": ")[2].split("; ")}
    numbers = {compound.cas: compound.formula for compound in COMPOUNDS}
    for substance in substances:
        systematic = [name for name in substance.aliases[:1] if " " in name]
        names = (
            systematic
            + CURATED["names"].get(substance.shown_name, [])
            + substance.aliases
        )
        substance.aliases = []
        for name in names:
            if name_key(name) not in taken and name not in CURATED["unwanted"]:
                substance.aliases.append(name)
                taken.add(name_key(name))
        if numbers.setdefault(substance.cas, substance.formula) != substance.formula:
            substance.cas = ""
    unused = set(CURATED["names"]) - {substance.shown_name for substance in substances}
    if unused:
        print(f"dropped: the names of {sorted(unused)}, which are in no table")


def settle_default_phase(substance: Substance) -> None:
    """A gas of NASA's gives way only to an inorganic solid that it was a stand-in for."""
    if not substance.added or any(phase.state != "g" for phase in substance.of_nasa):
        return
    if (
        substance.of_nasa
        and substance.shown_name not in CURATED["gases_for_want_of_data"]
    ):
        if substance.is_involatile() and "C" not in substance.atoms:
            print(
                f"kept: {substance.shown_name} stays a gas, although it is involatile"
            )
    elif substance.of_nasa or substance.is_involatile():
        substance.flags += "c"


def write(name: str, title: str, substances: list[Substance]) -> None:
    lines = [line for substance in substances for line in substance.lines()]
    Path("data/substances", name).write_text(
        HEADER.format(title) + "\n".join(lines) + "\n"
    )


def write_volumes(volumes: Volumes) -> None:
    volumes |= {name: tuple(entry) for name, entry in CURATED["volumes"].items()}
    lines = [
        f"{name}\t{v:.5g}\t{source}" for name, (v, source) in sorted(volumes.items())
    ]
    head = "# Written by tools/substances.py: species, cm³/mol, source.\n"
    Path("data/substances/molar_volumes.tsv").write_text(head + "\n".join(lines) + "\n")


def print_counts(inorganic: list[Substance], everything: list[Substance]) -> None:
    solids = [phase for s in inorganic for phase in s.added if phase.state == "s"]
    whole = [phase for phase in solids if phase.has_entropy]
    estimated = sum("c" in phase.flags for phase in whole)
    print(
        f"count: {len(solids)} inorganic solids, {len(whole)} with S, {estimated} estimated Cp"
    )
    numbers = {compound.cas for compound in COMPOUNDS}
    listed = [substance for substance in everything if substance.cas in numbers]
    for state in "gls":
        phases = [s.phases(state)[-1] for s in listed if s.phases(state)]
        count = sum(phase.has_entropy for phase in phases)
        flagged = Counter(
            flag for phase in phases for flag in phase.flags if flag in "hsc"
        )
        print(
            f"count: {count} compounds with ΔfH, S and Cp as ({state}); flags {dict(flagged)}"
        )
    median, most = np.percentile(organic.ENTROPY_MISSES, [50, 90])
    print(
        f"accuracy: derived S of {len(organic.ENTROPY_MISSES)} liquids against measured: "
        f"median {median:.1f}, 9 in 10 within {most:.1f} J/(mol K)"
    )


def main() -> int:
    nasa = nasa_substances()
    inorganics = Inorganics(nasa)
    inorganic = sorted(inorganics.new, key=lambda substance: substance.name)
    solids = [s for s in nasa + inorganic if s.added]
    organics = add_compounds(nasa + inorganic, inorganics.volumes)
    organics += other_organics(nasa + inorganic + organics)
    everything = nasa + inorganic + organics
    settle_names(everything)
    for substance in everything:
        settle_default_phase(substance)
    for substance in inorganic:
        forms = [other for other in inorganic if other.formula == substance.formula]
        substance.flags += "p" * (len(forms) > 1 and substance is forms[0])
    additions = [s for s in nasa if s.cas or s.aliases or s.added]
    write(
        "nasa_additions.txt", "Additions to NASA's substances, in its order.", additions
    )
    write("inorganic.txt", "Inorganic substances that NASA's set lacks.", inorganic)
    organics.sort(key=lambda substance: substance.name)
    write("organic.txt", "Organic substances that NASA's set lacks.", organics)
    write_volumes(inorganics.volumes)
    print_counts(solids, everything)
    losers = displaced(nasa + inorganic)
    for name, report in losers.items():
        print(
            f"displaced: {name}{report} {CURATED['rightly_displaced'].get(name, 'WRONGLY')}"
        )
    return int(not losers.keys() <= CURATED["rightly_displaced"].keys())


COMPOUNDS = compounds()
ISOMER_COUNTS = Counter(compound.formula for compound in COMPOUNDS)

if __name__ == "__main__":
    sys.exit(main())
