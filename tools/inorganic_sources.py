"""Gathers what the tables have of each inorganic formula."""

import math
import re
from dataclasses import dataclass, field

import mineral_tables
from chemicals.elements import periodic_table
from handbook_tables import CRC, CURATED, FUSION, WEBBOOK, Figure, number, table
from mineral_tables import Mineral
from salt_names import formula_of, salt_of, spelled
from solid_heat_capacity import additive
from standard_states import T0, Atoms, R, Substance, atoms_of, key_of

CONSTANTS = "Misc/Physical Constants of Inorganic Compounds.csv"
MINERAL_SOURCES = {"llnl.dat": "LLNL", "sit.dat": "ThermoChimie"}
# A row whose ΔfG is further than this from its own ΔfH and S is misread or misprinted, J/mol.
GIBBS_MISMATCH = 4e3
# A derived entropy that is further than this from the sum over its atoms is dropped, J/(mol K).
ENTROPY_MISMATCH_PER_ATOM = 10.0
# Amorphous solids, a name that is no formula, and hafnium, whose kcal are labelled kJ.
UNSOUND = r"\(am|Thiocy|llnl.dat Hf"


@dataclass
class Offer:
    """The figures for one formula, best first. Their keys are CRC's columns, such as `Hfs`."""

    formula: str
    cas: str = ""
    names: list[str] = field(default_factory=list)
    found: dict[str, list[Figure]] = field(default_factory=dict)

    def add(self, column: str, value: float | None, source: str) -> None:
        if value is not None:
            figures = self.found.setdefault(column, [])
            is_preferred = CURATED["preferred"].get(self.formula) == source
            figures.insert(0 if is_preferred else len(figures), Figure(value, source))

    def first(self, column: str) -> float | None:
        return self.found[column][0].value if column in self.found else None


def formula_named(name: str) -> str | None:
    """A handbook's name may end in the form that it is for, or in its formula."""
    bare = re.sub(r" [(\[].*", "", name.strip())
    if name.strip() in CURATED["formulas"]:
        return str(CURATED["formulas"][name.strip()]) or None
    return formula_of(bare)


def element_entropies(nasa: list[Substance]) -> dict[str, float]:
    """Per atom, of the elements that have one."""
    entropies = {}
    for row in table(CRC).values():
        formula = formula_named(row["Chemical"])
        if formula and formula in periodic_table and row["S0s"] and row["Hfs"] == "0":
            entropies[formula] = float(row["S0s"])
    for substance in (s for s in nasa if len(s.atoms) == 1):
        for phase in substance.phases("gsl"):
            if phase.has_entropy and phase.covers(T0) and abs(phase.h(T0)) < 5:
                [(element, count)] = substance.atoms.items()
                entropies[element] = phase.s(T0) / count
    return entropies


class Offers:
    def __init__(self, nasa: list[Substance]):
        self.by_key: dict[str, Offer] = {}
        self.elements = element_entropies(nasa)
        self.minerals: dict[str, Mineral] = {}
        self.read_crc()
        self.read_constants()
        known = {
            key: s for key, offer in self.by_key.items() if (s := offer.first("S0s"))
        }
        known |= {s.formula: solid.s(T0) for s in nasa if (solid := s.at("s", T0))}
        # Latimer's rule.
        masses = {
            element: periodic_table[element].MW
            for element in self.elements
            if element != "D"
        }
        prior = {
            element: 1.5 * R * math.log(mass) - 4 for element, mass in masses.items()
        }
        self.shares = additive([(atoms_of(key), s) for key, s in known.items()], prior)
        for database in MINERAL_SOURCES:
            self.read_minerals(database, known)
        self.read_webbook()

    def offer(self, formula: str) -> Offer | None:
        """None for a formula with an element that has no data."""
        if not set(atoms_of(formula)) <= set(self.elements):
            return None
        return self.by_key.setdefault(key_of(formula), Offer(formula))

    def entropy_of_elements(self, atoms: Atoms) -> float:
        return sum(self.elements[element] * count for element, count in atoms.items())

    def read_crc(self) -> None:
        for row in table(CRC).values():
            formula = formula_named(row["Chemical"])
            offer = self.offer(formula) if formula else None
            if offer is None or offer.cas:
                continue
            offer.cas = row["CAS"]
            offer.names.append(spelled(re.sub(r" [(\[].*", "", row["Chemical"])))
            for state in "slg":
                self.read_crc_state(offer, state)

    def read_crc_state(self, offer: Offer, state: str) -> None:
        h, g, s, cp = (
            number(CRC, offer.cas, c + state) for c in ("Hf", "Gf", "S0", "Cp")
        )
        of_elements = self.entropy_of_elements(atoms_of(offer.formula))
        if h is not None and g is not None:
            implied = (h - g) / T0 + of_elements
            if s is not None and abs(implied - s) * T0 > GIBBS_MISMATCH:
                miss = (implied - s) * T0 / 1e3
                print(
                    f"disagree: ΔfG of {offer.formula}({state}) in CRC is {miss:.1f} kJ/mol off"
                )
            elif s is None and implied > 0:
                offer.add("S0" + state, implied, "CRC Handbook's ΔfG")
        for column, value in [("Hf", h), ("S0", s), ("Cp", cp)]:
            offer.add(column + state, value, "CRC Handbook")

    def read_constants(self) -> None:
        for path, columns in [(CONSTANTS, ["Tm", "Tb", "rho"]), (FUSION, ["Hfus"])]:
            for row in table(path).values():
                formula = formula_named(row["Chemical"])
                if offer := self.offer(formula) if formula else None:
                    offer.cas = offer.cas or row["CAS"]
                    for column in columns:
                        offer.add(
                            column, number(path, row["CAS"], column), "CRC Handbook"
                        )

    def read_minerals(self, database: str, known: dict[str, float]) -> None:
        minerals = mineral_tables.minerals(database)
        mineral_tables.derive_entropies(database, list(minerals.values()), known)
        self.minerals = minerals | self.minerals
        source = MINERAL_SOURCES[database]
        forms: dict[str, list[Mineral]] = {}
        for mineral in minerals.values():
            is_other = (
                mineral.name in CURATED["polymorphs"]
                or mineral.name in CURATED["unwanted"]
            )
            if not is_other and not re.search(UNSOUND, f"{database} {mineral.name}"):
                forms.setdefault(key_of(mineral.formula), []).append(mineral)
        for key, same in forms.items():
            stable = min(same, key=lambda mineral: mineral.hf)
            is_wanted = database == "llnl.dat" or salt_of(stable.formula) is not None
            is_wanted = is_wanted or stable.name in CURATED["of_thermochimie"]
            offer = (
                self.offer(stable.formula) if is_wanted or key in self.by_key else None
            )
            if offer is None:
                continue
            offer.add("Hfs", stable.hf, source)
            if stable.s is not None and self.is_plausible(stable.formula, stable.s):
                offer.add("S0s", stable.s, f"{source}'s log K")
            if database == "llnl.dat" and re.fullmatch(r"[A-Z][a-z]{3,}", stable.name):
                offer.names.insert(0, stable.name.lower())
            if volume := VOLUMES.get(stable.name):
                offer.add("V", volume, "PHREEQC's core10.dat")

    def is_plausible(self, formula: str, entropy: float) -> bool:
        dry, _, water = formula.partition("·")
        expected = sum(self.shares[element] * n for element, n in atoms_of(dry).items())
        expected += 42 * atoms_of(water)["O"] if water else 0
        atoms = sum(atoms_of(formula).values())
        if (
            entropy > 0
            and abs(entropy - expected) <= ENTROPY_MISMATCH_PER_ATOM * atoms + 5
        ):
            return True
        print(
            f"dropped: S of {formula} is {entropy:.0f}, where its atoms suggest {expected:.0f}"
        )
        return False

    def read_webbook(self) -> None:
        for offer in self.by_key.values():
            entropy = number(WEBBOOK, offer.cas, "S0s")
            # An entropy that does not fit shows a row for another formula.
            if entropy is None or self.is_plausible(offer.formula, entropy):
                for column in ("Hfs", "S0s", "S0l", "S0g"):
                    offer.add(
                        column, number(WEBBOOK, offer.cas, column), "NIST WebBook"
                    )


VOLUMES = mineral_tables.volumes()
