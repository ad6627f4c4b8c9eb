"""Solutes and solids as sums of components, derived from one reaction each."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from phreeqc_files import Record
from solute_energies import (
    ROOM,
    TS,
    Curve,
    atoms,
    database_charge,
    of_reaction,
    split_charge,
    with_charge,
)

WATER = "H2O"
PROTON = "H+"
NO_CP = ", Cp estimated"


@dataclass
class Entry:
    name: str
    # The count of each component, the proton and water among them.
    parts: dict[str, float]
    # The Gibbs energy of forming it from those.
    g: Curve
    source: str = ""
    gamma: tuple[float, float] | None = None
    flags: set[str] = field(default_factory=set)
    names: list[str] = field(default_factory=list)

    def identity(self) -> frozenset[tuple[str, float]]:
        """Solutes that differ only in water are one."""
        return frozenset(part for part in self.parts.items() if part[0] != WATER)

    def components(self) -> set[str]:
        return set(self.parts) - {WATER, PROTON}


def combined(name: str, terms: list[tuple[Entry, float]], g: Curve) -> Entry:
    parts: dict[str, float] = defaultdict(float)
    for entry, count in terms:
        g = g + count * entry.g
        for component, times in entry.parts.items():
            parts[component] += count * times
    kept = {part: round(count, 9) for part, count in parts.items() if abs(count) > 1e-9}
    return Entry(name, kept, g)


class Network:
    def __init__(self) -> None:
        self.solutes: dict[str, Entry] = {}
        self.formulas: dict[str, dict[str, float]] = {}
        # The databases' words for ligands, with our spelling.
        self.words: dict[str, str] = {}
        self.identities: dict[frozenset[tuple[str, float]], Entry] = {}
        self.add_component(WATER, WATER)

    def add_component(self, name: str, formula: str) -> None:
        self.formulas[name] = atoms(formula)
        self.add(Entry(name, {name: 1.0}, 0 * TS))

    def add(self, entry: Entry) -> Entry:
        """The entry, or the earlier one that it repeats."""
        first = self.identities.setdefault(entry.identity(), entry)
        if first is entry:
            assert entry.name not in self.solutes, entry.name
            self.solutes[entry.name] = entry
        return first

    def formula(self, entry: Entry) -> tuple[dict[str, float], int]:
        total: dict[str, float] = defaultdict(float)
        for part, count in entry.parts.items():
            for element, times in self.formulas[part].items():
                total[element] += count * times
        charge = sum(
            count * split_charge(part)[1] for part, count in entry.parts.items()
        )
        return {key: value for key, value in total.items() if value}, round(charge)

    def respelled(self, name: str) -> str:
        """A database's name as gibbs writes it."""
        body, charge = database_charge("H3BO3" if name == "B(OH)3" else name)
        body = re.sub(r"\(([A-Z][a-z]*[A-Z0-9]*)\)(?!\d)", r"\1", body)
        for word, stem in self.words.items():
            body = re.sub(word + r"(?=\d)", f"({stem})", body).replace(word, stem)
        return with_charge(body, charge)

    def term(self, name: str) -> Entry | None:
        return self.solutes.get(self.respelled(name))

    def derived(self, record: Record) -> Entry | None:
        """The one solute of a reaction that is not yet known."""
        known = {name: self.term(name) for name in record.terms}
        unknown = [name for name, entry in known.items() if entry is None]
        if len(unknown) != 1 or "e-" in known or "O2" in known:
            return None
        own = record.terms[unknown[0]]
        if own == 0:
            return None
        terms = [
            (entry, -record.terms[name] / own) for name, entry in known.items() if entry
        ]
        entry = combined(self.respelled(unknown[0]), terms, of_reaction(record) / own)
        return self.described(entry, record, terms)

    def dissolved(self, record: Record) -> Entry:
        """A phase, from the solutes that it dissolves to."""
        terms = []
        for name, count in record.terms.items():
            entry = self.term(name)
            assert entry is not None, f"{name} in {record.name}"
            terms.append((entry, count))
        name = record.subject.replace(":", "·")
        return self.described(
            combined(name, terms, -of_reaction(record)), record, terms
        )

    def described(
        self, entry: Entry, record: Record, terms: list[tuple[Entry, float]]
    ) -> Entry:
        entry.source = record.database + ("" if any(record.analytic) else NO_CP)
        if record.varies():
            return entry
        protons = sum(count for term, count in terms if term.name == PROTON)
        water = sum(count for term, count in terms if term.name == WATER)
        if protons < 0 < water and "H3BO3" not in entry.parts:
            # With no ΔH, it is the constant for binding OH- that changes little.
            ionisation = self.solutes["OH-"].g
            entry.g = entry.g - protons * (
                ionisation - TS * ionisation[ROOM] / TS[ROOM]
            )
        entry.flags.add("room")
        return entry
