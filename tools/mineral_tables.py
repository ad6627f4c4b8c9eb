"""Enthalpies, entropies and volumes of minerals, from the databases of `phreeqc`.

The files give a solid's ΔfH and the log K of its dissolution, so S = (ΔfH + ΔG − Σ ν G)/T, with
G = H − TS of each solute. Those are fitted to the solids whose entropies are known.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from phreeqc_files import FOLDER, phases
from standard_states import T0, R, key_of

# −G/T, J/(mol K). The first is a convention, and the second is CODATA's.
FIXED = {"H+": 0.0, "H2O": 69.95 + 285830 / T0}
ROUNDS = 50


@dataclass
class Mineral:
    name: str
    formula: str
    hf: float
    # The solutes that it dissolves to, and its entropy but for their share.
    terms: dict[str, float]
    own_share: float
    s: float | None = None


def records(database: str) -> Iterator[tuple[str, str]]:
    """The name and text of each phase, comments included."""
    text = (FOLDER / database).read_text(encoding="latin-1")
    for record in re.split(r"\n(?=[^\s#][^\n=]*\n[^\n#]*=)", text.split("\nPHASES")[1]):
        yield record.split("\n")[0].strip(), record


def minerals(database: str) -> dict[str, Mineral]:
    """The solids of whole or half counts that have an enthalpy of formation."""
    reactions = phases(database)
    found = {}
    for name, text in records(database):
        hf = re.search(r"Enthalpy of formation:\s+(\S+)\s+(kcal|kJ)", text)
        if not hf or name not in reactions or name.endswith(("(g)", "(l)")):
            continue
        reaction = reactions[name]
        formula = reaction.subject.replace(":", "·")
        try:
            is_simple = not re.search(r"\.(?!5(\D|$))", key_of(formula))
        except ValueError:
            continue
        is_simple = is_simple and bool(re.fullmatch(r"[^·]+(·[\d.]*H2O)?", formula))
        is_element = re.fullmatch("[A-Z][a-z]?", formula)
        if is_simple and (float(hf[1]) or is_element):
            dg = -R * T0 * math.log(10) * reaction.log_k_25
            joules = float(hf[1]) * (4184 if hf[2] == "kcal" else 1000)
            found[name] = Mineral(
                name, formula, joules, reaction.terms, (joules + dg) / T0
            )
    return found


def derive_entropies(
    database: str, usable: list[Mineral], known: dict[str, float]
) -> None:
    """Gives an entropy to each mineral whose solutes the solids of known entropy settle."""
    solutes = sorted({s for m in usable for s in m.terms} - set(FIXED))
    counts = np.array([[m.terms.get(s, 0.0) for s in solutes] for m in usable])
    fixed = [sum(m.terms.get(s, 0) * v for s, v in FIXED.items()) for m in usable]
    offsets = np.array(fixed) + np.array([m.own_share for m in usable])
    anchors = [i for i, m in enumerate(usable) if key_of(m.formula) in known]
    targets = (
        np.array([known[key_of(usable[i].formula)] for i in anchors]) - offsets[anchors]
    )
    matrix = counts[anchors]
    fit = np.linalg.lstsq(matrix, targets, rcond=None)[0]
    for _ in range(ROUNDS):
        # Reweighting makes it the fit of least absolute misses, which outliers do not pull.
        weights = 1 / np.sqrt(np.maximum(np.abs(matrix @ fit - targets), 0.1))
        fit = np.linalg.lstsq(matrix * np.c_[weights], targets * weights, rcond=None)[0]
    unsettled = np.eye(len(solutes)) - np.linalg.pinv(matrix) @ matrix
    for mineral, row, offset in zip(usable, counts, offsets, strict=True):
        if np.abs(unsettled @ row).max() < 1e-6:
            mineral.s = float(row @ fit + offset)
    median, most = np.percentile(np.abs(matrix @ fit - targets), [50, 90])
    print(
        f"accuracy: entropies from {database} against {len(anchors)} known ones: "
        f"median {median:.1f}, 9 in 10 within {most:.1f} J/(mol K)"
    )


def volumes() -> dict[str, float]:
    """cm³/mol by mineral name."""
    found = {}
    for name, text in records("core10.dat"):
        if volume := re.search(r"\n\s*-Vm\s+([\d.]+)", text):
            found[name] = float(volume[1])
    return {name: volume for name, volume in found.items() if 0 < volume != 500}
