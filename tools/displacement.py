"""Finds the added solids and liquids that make a stable one of NASA's unstable."""

import numpy as np
from scipy.optimize import linprog
from standard_states import T0, Atoms, Substance

TEMPERATURES = [T0, 600, 900, 1200, 1500]
# A smaller gain is within the scatter of the data, J for each mole of atoms.
NOTABLE = 100.0

Candidate = tuple[str, Atoms, float]


def candidates(substances: list[Substance], t: float, added: bool) -> list[Candidate]:
    """The phases that may form, each pure and at 1 bar."""
    found = []
    for substance in substances:
        for phase in substance.added if added else substance.of_nasa:
            if "p" in phase.flags and phase.covers(t):
                name = f"{substance.shown_name}({phase.state})"
                found.append((name, substance.atoms, phase.g(t)))
    return found


def best(atoms: Atoms, offered: list[Candidate]) -> tuple[float, list[str]]:
    """The least Gibbs energy of these atoms, and the phases that have it."""
    usable = [each for each in offered if each[1].keys() <= atoms.keys()]
    matrix = np.array([[each[1].get(e, 0) for each in usable] for e in atoms])
    result = linprog(
        [each[2] for each in usable], A_eq=matrix, b_eq=list(atoms.values())
    )
    present = [each[0] for each, n in zip(usable, result.x, strict=True) if n > 1e-9]
    return result.fun, present


def displaced(substances: list[Substance]) -> dict[str, str]:
    """For each phase of NASA's that loses its place: where, to what and by how much."""
    found: dict[str, str] = {}
    for t in TEMPERATURES:
        of_nasa = candidates(substances, t, added=False)
        added = candidates(substances, t, added=True)
        for name, atoms, g in of_nasa:
            rivals = [each for each in added if each[1].keys() <= atoms.keys()]
            if name.endswith("(g)") or not rivals:
                continue
            count = sum(atoms.values())
            lowest, phases = best(atoms, of_nasa + rivals)
            if g - lowest > NOTABLE * count and g - best(atoms, of_nasa)[0] < 1:
                gain = (g - lowest) / 1e3
                report = f" {t:.0f} K: {' + '.join(phases)} by {gain:.1f} kJ/mol;"
                found[name] = found.get(name, "") + report
    return found
