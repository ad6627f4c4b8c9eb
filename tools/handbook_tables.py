"""Reads the tables of the `chemicals` package, and chooses among sources of one figure."""

import csv
import json
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import chemicals

FOLDER = Path(chemicals.__file__).parent
CURATED = tomllib.loads((Path(__file__).parent / "substances.toml").read_text())
CRC = "Heat Capacity/CRC Standard Thermodynamic Properties of Chemical Substances.tsv"
WEBBOOK = "Misc/webbook_constants.tsv"
FUSION = "Phase Change/CRC Handbook Heat of Fusion.tsv"
# Sources of an enthalpy, J/mol, or an entropy, J/(mol K), that differ by more disagree.
ENTHALPY_SCATTER = 5e3
ENTROPY_SCATTER = 8.0


@dataclass(frozen=True)
class Figure:
    value: float
    source: str


@cache
def table(path: str) -> dict[str, dict[str, str]]:
    """The rows by CAS number, which some tables write without its dashes."""
    with (FOLDER / path).open() as lines:
        rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    return {row["CAS"].replace("-", ""): row for row in rows}


@cache
def json_table(path: str) -> dict[str, Any]:
    return dict(json.loads((FOLDER / path).read_text()))


def number(path: str, cas: str, column: str) -> float | None:
    text = table(path).get(cas.replace("-", ""), {}).get(column)
    return float(text) if text and text.strip() else None


def figures(cas: str, *places: tuple[str, str, str]) -> list[Figure]:
    """What each table, column and source has, for any of the numbers of one substance."""
    numbers = [cas, *CURATED["other_numbers"].get(cas, [])]
    found = []
    for path, column, source in places:
        values = [number(path, each, column) for each in numbers]
        found += [Figure(value, source) for value in values if value is not None][:1]
    return found


def support(figure: Figure, offered: list[Figure], scatter: float) -> int:
    return sum(abs(other.value - figure.value) <= scatter for other in offered)


def choose(what: str, offered: list[Figure], scatter: float) -> Figure | None:
    """The first figure, unless it stands alone against others that agree. Two suffice against
    the CRC Handbook only if it is far off. Disagreements are printed."""
    if not offered:
        return None

    def supporters(figure: Figure) -> int:
        return support(figure, offered, scatter)

    chosen = offered[0]
    favourite = max(offered, key=supporters)
    is_weak = (
        "CRC" not in chosen.source or abs(favourite.value - chosen.value) > 5 * scatter
    )
    if supporters(chosen) == 1 and supporters(favourite) >= (2 if is_weak else 3):
        chosen = favourite
    if supporters(chosen) < len(offered):
        listed = ", ".join(f"{each.source} {each.value:.6g}" for each in offered)
        print(f"disagree: {what}: {listed}; taken: {chosen.source}")
    return chosen


def credit(**sources: str | None) -> str:
    """`ΔfH, S: CRC Handbook; Cp: estimated`, from the source of h, s and cp."""
    symbols = {"h": "ΔfH", "s": "S", "cp": "Cp"}
    by_source: dict[str, list[str]] = {}
    for figure, source in sources.items():
        if source:
            by_source.setdefault(source, []).append(symbols[figure])
    return "; ".join(f"{', '.join(of)}: {source}" for source, of in by_source.items())
