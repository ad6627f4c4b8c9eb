"""Gibbs energies from 0 to 100 °C as arrays, in J/mol on the zeros of NASA's data."""

import csv
import re
from collections import Counter
from functools import cache
from pathlib import Path

import chemicals
import numpy as np
from chemicals.elements import nested_formula_parser
from numpy.typing import NDArray
from phreeqc_files import LN10, T0, R, Record

Curve = NDArray[np.float64]

TS: Curve = np.linspace(273.15, 373.15, 21)
ROOM = 5
CALORIE = 4.184
GASEOUS_ELEMENTS = {"H", "N", "O", "F", "Cl"}
# Criss and Cobble (1964): the mean Cp from 25 to 100 °C is a + b S, in calories, on the
# scale where H+ has S = -5 and Cp = 31.
CRISS_COBBLE = {"cation": (46, -0.55), "anion": (-58, 0.0), "oxyanion": (-138, 2.24)}


def split_charge(name: str) -> tuple[str, int]:
    """For names as gibbs writes them: Na+, Ca2+, NH4+, I3-, SO4^2-."""
    if name in ("N3-", "I3-", "Br3-"):
        return name[:-1], -1
    match = re.fullmatch(r"([A-Z][a-z]?)(\d)([+-])|(.*)\^(\d+)([+-])", name)
    if match:
        body, size, sign = (part for part in match.groups() if part)
        return body, int(sign + size)
    return (name[:-1], int(name[-1] + "1")) if name[-1] in "+-" else (name, 0)


def with_charge(body: str, charge: int) -> str:
    if abs(charge) <= 1:
        return body + ["", "+", "-"][charge]
    caret = "" if re.fullmatch(r"[A-Z][a-z]?", body) else "^"
    return f"{body}{caret}{abs(charge)}{'+' if charge > 0 else '-'}"


def atoms(formula: str) -> dict[str, float]:
    total: Counter[str] = Counter()
    for part in re.split("[:·]", formula):
        rest = part.lstrip("0123456789.")
        times = float(part.removesuffix(rest) or 1)
        for element, count in nested_formula_parser(rest).items():
            total[element] += times * count
    return dict(total)


def from_properties(h: float, s: float, cp: float) -> Curve:
    return h + cp * (TS - T0) - TS * (s + cp * np.log(TS / T0))


def of_reaction(record: Record) -> Curve:
    return -R * LN10 * TS * np.array([record.log_k(t) for t in TS])


def fitted(g: Curve) -> tuple[list[float], float]:
    """H, S, Cp and two slopes of Cp at 25 °C, and the fit's worst error in log K."""
    x, ln = TS - T0, np.log(TS / T0)
    columns = [
        -x,
        x - TS * ln,
        x**2 / 2 - TS * (x - T0 * ln),
        x**3 / 3 - TS * (x**2 / 2 - T0 * x + T0**2 * ln),
    ]
    matrix = np.array(columns).T
    scales = np.abs(matrix).max(axis=0)
    found = np.linalg.lstsq(matrix / scales, g - g[ROOM], rcond=None)[0] / scales
    error = np.abs((matrix @ found - g + g[ROOM]) / (R * LN10 * TS)).max()
    return [g[ROOM] + T0 * found[0], *found], float(error)


@cache
def nasa_records() -> dict[str, list[list[float]]]:
    lines = Path("data/nasa_glenn.txt").read_text().splitlines()
    rows = [line.split("\t") for line in lines if line.startswith("\t")]
    return {
        row[1]: [list(map(float, part.split())) for part in row[6:]] for row in rows
    }


def nasa_h_and_s(name: str, t: float) -> tuple[float, float]:
    """From the first interval, or the one that holds 25 °C."""
    a = next(part for part in nasa_records()[name] if part[1] > T0)[2:]
    h = -a[0] / t + a[1] * np.log(t) + a[7]
    h += sum(a[2 + k] * t ** (k + 1) / (k + 1) for k in range(5))
    s = -a[0] / t**2 / 2 - a[1] / t + a[2] * np.log(t) + a[8]
    s += sum(a[2 + k] * t**k / k for k in range(1, 5))
    return R * h, R * s


def nasa(name: str) -> Curve:
    pairs = np.array([nasa_h_and_s(name, t) for t in TS])
    return pairs[:, 0] - TS * pairs[:, 1]


def element_entropy(symbol: str) -> float | None:
    """Per atom, in the standard state at 25 °C."""
    spelled = {"Cl": "CL", "Al": "AL"}.get(symbol, symbol)
    if symbol in GASEOUS_ELEMENTS:
        return nasa_h_and_s(spelled + "2", T0)[1] / 2
    for name, parts in nasa_records().items():
        form = re.fullmatch(spelled + r"(2?)\(.*\)", name)
        if form and len(parts[0]) > 2 and parts[0][0] <= T0 < parts[-1][1]:
            return nasa_h_and_s(name, T0)[1] / int(form.group(1) or 1)
    return None


def entropy(formula: dict[str, float], charge: int, h: float, g: float) -> float | None:
    """That which fits ΔfH and ΔfG, where NASA has the elements."""
    total = (h - g) / T0
    for symbol, count in [*formula.items(), ("H", -charge)]:
        of_element = element_entropy(symbol)
        if of_element is None:
            return None
        total += count * of_element
    return total


def estimated_cp(formula: dict[str, float], charge: int, s: float) -> float:
    if charge == 0:
        return 0.0
    kind = "cation" if charge > 0 else "oxyanion" if "O" in formula else "anion"
    a, b = CRISS_COBBLE[kind]
    return CALORIE * (a + b * (s / CALORIE - 5 * charge) - 31 * charge)


def crc_ion(formula: dict[str, float], charge: int) -> list[float | None]:
    """ΔfH, ΔfG, S and Cp."""
    folder = Path(chemicals.__file__).parent / "Electrolytes"
    with (folder / "CRC Thermodynamic Properties of Aqueous Ions.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            body, own_charge = database_charge(row["Formula"])
            if own_charge == charge and atoms(body) == formula:
                cells = [row[f"{key}(aq)"] for key in ("Hf", "Gf", "S", "Cp")]
                return [float(cell) if cell else None for cell in cells]
    raise KeyError(formula)


def database_charge(name: str) -> tuple[str, int]:
    """For names as the sources write them: Na+, Ca+2, SO4-2."""
    match = re.fullmatch(r"(.*)([+-])(\d*)", name)
    return (match[1], int(match[2] + (match[3] or "1"))) if match else (name, 0)
