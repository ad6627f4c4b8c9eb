"""Reads the reactions and Pitzer parameters in the databases of the `phreeqc` package."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path

import phreeqc

FOLDER = Path(phreeqc.__file__).parent / "databases"
R = 8.314462618
T0 = 298.15
LN10 = math.log(10)
SECTION = re.compile(r"^([A-Z]+(_[A-Z]+)+|PHASES|PITZER|RATES|SIT|END)\s*$")


@dataclass
class Record:
    """A solute or a phase, with the reaction that forms or dissolves it."""

    name: str
    database: str
    # The species that the reaction defines, as the file spells it.
    subject: str = ""
    # Products are positive. A phase itself is not among them.
    terms: dict[str, float] = field(default_factory=dict)
    log_k_25: float = 0.0
    # J/mol. The files write zero for an unknown one.
    dh: float = 0.0
    analytic: list[float] = field(default_factory=list)
    gamma: tuple[float, float] | None = None

    def log_k(self, t: float) -> float:
        if any(self.analytic):
            powers = [1, t, 1 / t, math.log10(t), 1 / t**2, t**2]
            return sum(a * power for a, power in zip(self.analytic, powers))
        return self.log_k_25 - self.dh / (R * LN10) * (1 / t - 1 / T0)

    def varies(self) -> bool:
        """Whether the file knows how the constant changes with temperature."""
        return self.dh != 0 or any(self.analytic[1:])


def section(database: str, wanted: str) -> list[str]:
    """The statements of a section, without comments."""
    statements = []
    current = ""
    for line in (FOLDER / database).read_text(encoding="latin-1").splitlines():
        line = line.split("#")[0].rstrip()
        if SECTION.match(line):
            current = line
        elif current == wanted:
            statements += [part.strip() for part in line.split(";") if part.strip()]
    return statements


def side(text: str) -> list[tuple[str, float]]:
    terms = []
    factor = 1.0
    for word in text.split():
        number = re.match(r"[+-]?\d*\.?\d*", word)
        assert number is not None
        digits = number.group()
        factor *= float(digits + "1" if digits in ("", "+", "-") else digits)
        if name := word[len(digits) :]:
            terms.append((re.sub(r"([+-])1$", r"\1", name), factor))
            factor = 1.0
    return terms


def read_equation(record: Record, text: str, is_phase: bool) -> None:
    left, right = (side(half) for half in text.split("="))
    record.subject = left.pop(0)[0] if is_phase else right[0][0]
    for name, count in [(name, -count) for name, count in left] + right:
        record.terms[name] = record.terms.get(name, 0.0) + count


def read_option(record: Record, words: list[str]) -> bool:
    """Whether the statement is an option. The last of each kind wins."""
    key = words[0].lstrip("-").lower()
    if key in ("log_k", "logk"):
        record.log_k_25 = float(words[1])
    elif key == "delta_h":
        is_kcal = len(words) > 2 and words[2].lower().startswith("kcal")
        record.dh = float(words[1]) * (4184 if is_kcal else 1000)
    elif key.startswith("analytic"):
        record.analytic = [float(word) for word in words[1:]]
    elif key == "gamma":
        record.gamma = (float(words[1]), float(words[2]))
    else:
        return words[0].startswith("-") or key in ("vm", "t_c", "p_c", "omega")
    return True


def solutes(database: str) -> dict[str, Record]:
    records = []
    for statement in section(database, "SOLUTION_SPECIES"):
        if "=" in statement:
            records.append(Record("", database))
            read_equation(records[-1], statement, is_phase=False)
            records[-1].name = records[-1].subject
        else:
            read_option(records[-1], statement.split())
    return {record.name: record for record in records}


def phases(database: str) -> dict[str, Record]:
    records: list[Record] = []
    for statement in section(database, "PHASES"):
        words = statement.split()
        if "=" in statement:
            read_equation(records[-1], statement, is_phase=True)
        elif not records or not read_option(records[-1], words):
            records.append(Record(words[0], database))
    return {record.name: record for record in records}


def pitzer_parameters() -> list[tuple[str, list[str], list[float]]]:
    """Each parameter's kind, its solutes, and its coefficients in temperature."""
    rows = []
    kind = ""
    for statement in section("pitzer.dat", "PITZER"):
        words = statement.split()
        if statement.startswith("-"):
            kind = words[0][1:].lower()
        else:
            count = 3 if kind in ("psi", "zeta") else 2
            rows.append((kind, words[:count], [float(word) for word in words[count:]]))
    return rows
