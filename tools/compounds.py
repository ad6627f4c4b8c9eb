"""Writes data/compounds.tsv and data/unifac.tsv from chemicals, thermo and CoolProp.

Run it from the project's root. It prints every row or correlation that fails a check.
"""

import csv
import json
import re
import statistics
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import chemicals
import CoolProp.CoolProp as coolprop
from chemicals.elements import nested_formula_parser, simple_formula_parser
from compound_curves import heat_capacity, vapor_pressure, vapor_tables

import thermo
from thermo import unifac

ESTIMATES = {"JOBACK", "WILSON_JASPERSON", "ACENTRIC_DEFINITION"}
# A tabulated acentric factor this far from the vapour pressure's own is replaced by it.
OMEGA_TOLERANCE = 0.03
# How far a critical constant may lie from the median of its sources.
SCATTER = {"Tc": 0.012, "Pc": 0.08}
# A lone melting point above this share of Tc is that of a derivative.
HIGHEST_MELTING = 0.6


@dataclass
class Curated:
    """A line of compound_names.tsv: what the packages' own names get wrong or lack."""

    name: str
    aliases: list[str]
    spellings: list[str]
    groups: str


def curated_names() -> dict[str, Curated]:
    curated = {}
    for line in (Path(__file__).parent / "compound_names.tsv").read_text().splitlines():
        if not line.startswith("#"):
            cas, name, aliases, spellings, groups = (line.split("\t") + [""] * 4)[:5]
            listed = [a for a in aliases.split("|") if a]
            curated[cas] = Curated(name, listed, spellings.split(), groups)
    return curated


def key(name: str) -> str:
    return re.sub(r"[ \-_]", "", name.lower())


def measured(prop: str, cas: str) -> float | None:
    """The value of the best source that does not stand apart from the others."""
    methods = [
        m for m in getattr(chemicals, f"{prop}_methods")(cas) if m not in ESTIMATES
    ]
    values = [float(getattr(chemicals, prop)(cas, method=m)) for m in methods]
    if len(values) > 2 and prop in SCATTER and methods[0] != "HEOS":
        middle = statistics.median_low(values)
        values = [v for v in values if abs(v / middle - 1) < SCATTER[prop]]
    return values[0] if values else None


def melting_point(cas: str, tc: float) -> str:
    """The median of the measured values; empty when there is none."""
    methods = [m for m in chemicals.Tm_methods(cas) if m not in ESTIMATES]
    values = [float(chemicals.Tm(cas, method=m)) for m in methods]
    if not values or (len(values) == 1 and values[0] > HIGHEST_MELTING * tc):
        return ""
    return f"{statistics.median_low(values):.5g}"


def unifac_assignments() -> dict[str, dict[int, int]]:
    path = (
        Path(thermo.__file__).parent / "Phase Change" / "DDBST UNIFAC assignments.tsv"
    )
    assignments = {}
    with path.open() as lines:
        for inchi_key, valid, original, *_ in csv.reader(lines, delimiter="\t"):
            numbers = [int(n) for n in original.split()]
            if valid.startswith("1"):
                assignments[inchi_key] = dict(
                    zip(numbers[::2], numbers[1::2], strict=True)
                )
    return assignments


def checked_groups(name: str, formula: str, groups: dict[int, int]) -> str:
    """The groups as text, if their atoms add up to the formula."""
    atoms: dict[str, int] = defaultdict(int)
    for group, count in groups.items():
        for element, n in unifac.UFSG[group].atoms.items():
            atoms[element] += n * count
    if groups and {e: n for e, n in atoms.items() if n} != simple_formula_parser(
        formula
    ):
        print(f"{name}: UNIFAC groups {groups} do not add up to {formula}")
        return ""
    return " ".join(f"{group}:{count}" for group, count in sorted(groups.items()))


def aliases_of(record: Any, fluid: str | None) -> list[str]:
    """Names from the data tables that PubChem also gives to this compound, and CoolProp's."""
    known = {key(s) for s in record.synonyms}
    names = [record.common_name, record.iupac_name]
    for table in vapor_tables().values():
        if record.CASs in table.index:
            names.append(str(table.loc[record.CASs].iloc[0]).strip())
    names = [
        n.lower()
        for n in names
        if key(n) in known and not re.search(r"anyl|[;$\[]|- ", n)
    ]
    if fluid:
        names += [
            fluid,
            *json.loads(coolprop.get_fluid_param_string(fluid, "JSON"))[0]["INFO"][
                "ALIASES"
            ],
        ]
    return [n for n in names if not is_formula(n.upper(), record.formula)]


def is_formula(text: str, formula: str) -> bool:
    """Letter case counts in a formula, so none may be listed among the names."""
    return sorted(text) == sorted(formula.upper()) or bool(
        re.fullmatch(r"[NI]?C\d+H\d+", text)
    )


def compound_row(
    cas: str,
    fluid: str | None,
    curated: Curated,
    assignments: dict[str, dict[int, int]],
) -> list[Any] | None:
    try:
        record = chemicals.search_chemical(cas)
    except ValueError:
        print(f"{cas} {fluid or ''}: unknown to chemicals")
        return None
    name = curated.name or record.common_name.lower()
    tc, pc, omega = (measured(prop, cas) for prop in ("Tc", "Pc", "omega"))
    if fluid:
        tc, pc, omega = (
            coolprop.PropsSI(p, fluid) for p in ("Tcrit", "Pcrit", "acentric")
        )
    if record.CASs != cas or tc is None or pc is None:
        print(f"{cas} {name}: no critical point under this number")
        return None
    curve = vapor_pressure(cas, name, fluid)
    own = curve.acentric_factor(tc, pc) if curve else None
    if own is not None and (omega is None or abs(omega - own) > OMEGA_TOLERANCE):
        print(f"{name}: acentric factor {omega} replaced by {own:.3f}")
        omega = round(own, 4)
    if omega is None or not (curve or curated.name):
        print(f"{name}: left out, with no acentric factor or vapour pressure")
        return None
    pairs = (pair.split(":") for pair in curated.groups.split())
    groups = {int(g): int(n) for g, n in pairs} or assignments.get(record.InChI_key, {})
    return [
        name,
        curated.aliases + aliases_of(record, fluid),
        " ".join(curated.spellings),
        record.formula,
        cas,
        *(f"{value:.7g}" for value in (record.MW, tc, pc, omega)),
        curve.text() if curve else "",
        heat_capacity(cas, name, fluid),
        checked_groups(name, record.formula, groups),
        melting_point(cas, tc),
    ]


def spells(text: str, formula: str) -> bool:
    try:
        return bool(nested_formula_parser(text) == simple_formula_parser(formula))
    except (ValueError, IndexError, KeyError):
        return False


def add_species_names(rows: list[list[Any]]) -> None:
    """A compound that is also a species answers to all the names of that species."""
    by_name = {key(name): row for row in rows for name in [*row[1], row[0]]}
    for line in Path("data/common_names.txt").read_text().splitlines():
        species, _, listed = line.partition(": ")
        names = listed.split("; ")
        row = next((by_name[key(n)] for n in names if key(n) in by_name), None)
        if row is None or line.startswith("#"):
            continue
        for name in [species, *names]:
            if not (re.fullmatch(r"[\w()]+", name) and spells(name, row[3])):
                row[1].append(name)
            elif name not in row[2].split():
                row[2] = f"{row[2]} {name}".strip()


def keep_unambiguous_aliases(
    rows: list[list[Any]], curated: dict[str, Curated]
) -> None:
    owners: dict[str, set[str]] = defaultdict(set)
    for row in rows:
        for alias in row[1]:
            owners[key(alias)].add(row[4])
    owners |= {
        key(alias): {cas} for cas, entry in curated.items() for alias in entry.aliases
    }
    owners |= {key(row[0]): set() for row in rows}
    owners |= {key(alias): set() for alias in curated["none"].aliases}
    for row in rows:
        kept = {key(a): a for a in reversed(row[1]) if owners[key(a)] == {row[4]}}
        row[1] = "|".join(sorted(kept.values()))


def write_compounds() -> None:
    curated, assignments = curated_names(), unifac_assignments()
    fluids = {
        coolprop.get_fluid_param_string(f, "CAS"): f for f in coolprop.FluidsList()
    }
    numbers = {*fluids, *curated}
    for source, table in vapor_tables().items():
        numbers |= set() if source == "landolt" else set(table.index)
    rows = []
    for cas in sorted(n for n in numbers if re.fullmatch(r"\d{2,7}-\d\d-\d", n)):
        entry = curated.get(cas, Curated("", [], [], ""))
        if entry.name != "-" and (
            row := compound_row(cas, fluids.get(cas), entry, assignments)
        ):
            rows.append(row)
    add_species_names(rows)
    keep_unambiguous_aliases(rows, curated)
    header = "# name aliases spellings formula CAS M[g/mol] Tc[K] Pc[Pa] omega psat cp unifac Tm[K]"
    lines = [
        header.replace(" ", "\t").replace("#\t", "# "),
        *sorted("\t".join(r) for r in rows),
    ]
    Path("data/compounds.tsv").write_text("\n".join(lines) + "\n")


def write_unifac() -> None:
    unifac.load_unifac_ip()
    lines = ["# group\tnumber\tname\tmain group\tits name\tR\tQ", "# a\tm\tn\ta_mn [K]"]
    for number, g in sorted(unifac.UFSG.items()):
        # The ether group shares its name with the aldehyde's.
        name = (
            "CH-O"
            if number == 26
            else g.group.replace("CL", "Cl").replace("BR", "Br").replace("SI", "Si")
        )
        main = g.main_group.replace("CL", "Cl").replace("BR", "Br").replace("SI", "Si")
        lines.append(
            f"group\t{number}\t{name}\t{g.main_group_id}\t{main}\t{g.R}\t{g.Q}"
        )
    for m, row in sorted(unifac.UFIP.items()):
        lines += [f"a\t{m}\t{n}\t{a:.10g}" for n, a in sorted(row.items())]
    Path("data/unifac.tsv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    write_compounds()
    write_unifac()
