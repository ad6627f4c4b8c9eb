"""Write data/nasa_glenn.txt from the thermo.inp of NASA's CEA.

Usage: python tools/nasa_glenn.py PATH/TO/thermo.inp > data/nasa_glenn.txt
"""

import math
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

T_STANDARD = 298.15
BAR = 1e5
# A substance whose vapour pressure at T_STANDARD is below this is condensed by default, Pa.
LOW_VAPOUR_PRESSURE = 1.0

HEADER = """\
# NASA Glenn coefficients (McBride, Zehe and Gordon, NASA TP-2002-211556), Apache-2.0.
# Rearranged from thermo.inp of CEA 3.3.4 by tools/nasa_glenn.py; see README.md here.
# A substance: name, formula, flags (c: condensed by default, p: the usual isomer).
# Its phases, indented: name, state, role (p: product, r: reactant only),
# H(298.15) - H(0) in J/mol, reference, then for each interval Tmin Tmax a1..a7 b1 b2,
# or T and H alone where there is no fit. Fields are separated by tabs."""

# The molar mass of this record does not fit its formula.
WRONG_RECORDS = {"ADN"}
USUAL_ISOMERS = {"C2H2,acetylene", "C3H6,propylene", "HCN", "CH2", "ALOH", "BOH"}
UNTAGGED_SOLIDS = {"Paraffin", "HAN"}
# Condensed records whose names do not spell the name of their gas.
SUBSTANCE_OF = {
    "B3O3H3(cr)": "H3B3O3",
    "C2H2(L),acetyle": "C2H2,acetylene",
    "C2H4O(L),ethyle": "C2H4O,ethylen-o",
    "C2H8N2(L),UDMH": "C2H8N2,UDMH",
    "C3H6(L),propyle": "C3H6,propylene",
    "C4H8(L),1-buten": "C4H8,1-butene",
    "C4H10(L),n-buta": "C4H10,n-butane",
    "C4H10(L),isobut": "C4H10,isobutane",
    "C5H12(L),n-pent": "C5H12,n-pentane",
    "C6H14(L),n-hexa": "C6H14,n-hexane",
    "C7H16(L),n-hept": "C7H16,n-heptane",
    "C8H18(L),n-octa": "C8H18,n-octane",
    "C8H18(L),isooct": "C8H18,isooctane",
}


@dataclass
class Record:
    name: str
    formula: str
    state: str
    is_product: bool
    reference: str
    enthalpy_content: float = 0.0
    intervals: list[list[float]] = field(default_factory=list)
    only_enthalpy: list[float] = field(default_factory=list)

    def substance(self) -> str:
        if self.state == "g":
            return self.name.removesuffix("(g)")
        return SUBSTANCE_OF.get(self.name) or re.sub(r"\([^()]*\)$", "", self.name)

    def standard_g_over_rt(self) -> float | None:
        t = T_STANDARD
        for low, high, a1, a2, a3, a4, a5, a6, a7, b1, b2 in self.intervals:
            if low <= t <= high:
                inverse = -a1 / (2 * t**2) + a2 * (1 + math.log(t)) / t + b1 / t
                powers = a4 * t / 2 + a5 * t**2 / 6 + a6 * t**3 / 12 + a7 * t**4 / 20
                return inverse + a3 * (1 - math.log(t)) - powers - b2
        return None


def number(text: str) -> float:
    return float(text.replace("D", "E").strip() or 0)


def shortest(value: float) -> str:
    return repr(value).removesuffix(".0").replace("e-0", "e-")


def hill_formula(line: str) -> str:
    fields = [line[10 + 8 * i : 18 + 8 * i] for i in range(5)]
    counts = {f[:2].strip().title(): number(f[2:]) for f in fields if number(f[2:])}
    charge = -round(counts.pop("E", 0))
    first = ["C", "H"] if "C" in counts else []
    order = [s for s in first if s in counts] + sorted(set(counts) - set(first))
    body = "".join(s + (shortest(counts[s]) if counts[s] != 1 else "") for s in order)
    if charge == 0:
        return body
    size = str(abs(charge)) if abs(charge) > 1 else ""
    return f"{body or 'e'}^{size}{'+' if charge > 0 else '-'}"


def interval(lines: list[str]) -> list[float]:
    low, high = number(lines[0][:11]), number(lines[0][11:22])
    if low >= high:
        low = 200.0
    elif low == 300.0 and high > 300.0:
        low = T_STANDARD
    first = [number(lines[1][16 * i : 16 * i + 16]) for i in range(5)]
    second = [number(lines[2][16 * i : 16 * i + 16]) for i in (0, 1, 3, 4)]
    return [low, high, *first, *second]


def state_of(name: str, header: str) -> str:
    if int(header[50:52]) == 0:
        return "g"
    is_solid = name in UNTAGGED_SOLIDS or ("(" in name and "(L)" not in name)
    return "s" if is_solid else "l"


def read_records(path: Path) -> Iterator[Record]:
    text = path.read_text().splitlines()
    lines = [line.ljust(80) for line in text if not line.startswith("!")][2:]
    is_product = True
    while lines:
        if lines[0].startswith("END"):
            is_product, lines = False, lines[1:]
            continue
        name, _, note = lines[0].partition(" ")
        header, count = lines[1], int(lines[1][:2])
        size = 2 + (3 * count or 1)
        body, lines = lines[2:size], lines[size:]
        if name.startswith("Inert") or name in WRONG_RECORDS:
            continue
        state, reference = state_of(name, header), " ".join(note.split())
        record = Record(name, hill_formula(header), state, is_product, reference)
        record.intervals = [interval(body[3 * i : 3 * i + 3]) for i in range(count)]
        if count:
            record.enthalpy_content = number(body[0][65:80])
        else:
            record.only_enthalpy = [number(body[0][:11]), number(header[65:80])]
        for before, after in zip(record.intervals, record.intervals[1:], strict=False):
            after[0] = before[1]
        yield record


def group(records: Iterator[Record]) -> dict[str, list[Record]]:
    substances: dict[str, list[Record]] = {}
    for record in records:
        phases = substances.setdefault(record.substance(), [])
        if phases and phases[0].formula != record.formula:
            raise ValueError(f"{record.name} differs in formula from {phases[0].name}")
        if phases and (phases[-1].name, phases[-1].state) == (
            record.name,
            record.state,
        ):
            phases[-1].intervals += record.intervals
        else:
            phases.append(record)
    return substances


def is_condensed_by_default(phases: list[Record]) -> bool:
    if phases[0].state != "g":
        return all(p.state != "g" for p in phases)
    gas = phases[0].standard_g_over_rt()
    condensed = [g for p in phases[1:] if (g := p.standard_g_over_rt()) is not None]
    if gas is None or not condensed:
        return False
    return min(condensed) - gas < math.log(LOW_VAPOUR_PRESSURE / BAR)


def phase_line(record: Record) -> str:
    rows = record.intervals or [record.only_enthalpy]
    role = "p" if record.is_product else "r"
    head = [record.name, record.state, role, shortest(record.enthalpy_content)]
    numbers = [" ".join(map(shortest, row)) for row in rows]
    return "\t".join(["", *head, record.reference, *numbers])


def main() -> None:
    print(HEADER)
    for name, phases in group(read_records(Path(sys.argv[1]))).items():
        phases.sort(key=lambda p: p.state != "g")
        flags = "c" * is_condensed_by_default(phases) + "p" * (name in USUAL_ISOMERS)
        print(name, phases[0].formula, flags or "-", sep="\t")
        for record in phases:
            print(phase_line(record))


if __name__ == "__main__":
    main()
