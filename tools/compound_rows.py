"""The rows of data/compounds.tsv, and estimates for the gases that lack a Cp or an entropy."""

import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from standard_states import BAR, T0, R, atoms_of

# The UNIFAC groups of carboxylic acids, whose vapours are mostly dimers.
ACID_GROUPS = {"42", "43"}
ELEMENTS = ["C", "H", "O", "N", "S", "F", "Cl", "Br", "I", "Si"]
CP_TEMPERATURES = [200, 250, T0, 400, 500, 600, 700, 800, 900, 1000]


@dataclass(eq=False)
class Compound:
    name: str
    names: list[str]
    formula: str
    cas: str
    mass: float
    tc: float
    pc: float
    omega: float
    vapour_pressure: list[str]
    cp: list[str]
    is_associated: bool
    t_melt: float | None

    def ln_pressure(self, t: float) -> float:
        form = self.vapour_pressure[1]
        c = [float(word) for word in self.vapour_pressure[4:]]
        if form == "antoine":
            return c[0] - c[1] / (t + c[2])
        if form == "riedel":
            return float(c[0] + c[1] / t + c[2] * math.log(t) + c[3] * t ** c[4])
        tau = max(1 - t / c[0], 0)
        terms = zip(c[2:], [1, 1.5, 2.5, 3, 5, 6], strict=True)
        return float(math.log(c[1]) + c[0] / t * sum(a * tau**k for a, k in terms))

    def ln_fugacity(self, t: float) -> float:
        """Of the saturated vapour over 1 bar, with Abbott's second virial coefficient."""
        reduced = t / self.tc
        virial = (
            0.083 - 0.422 / reduced**1.6 + self.omega * (0.139 - 0.172 / reduced**4.2)
        )
        ln_p = self.ln_pressure(t)
        return float(ln_p - math.log(BAR) + virial * math.exp(ln_p) / self.pc / reduced)

    def atom_counts(self) -> list[float]:
        atoms = atoms_of(self.formula)
        return [1, *(atoms.get(element, 0) for element in ELEMENTS)]

    def shape(self) -> list[float]:
        """What the entropy of the gas is nearly linear in."""
        return [math.log(self.mass), self.gas_cp(T0), *self.atom_counts()]

    def gas_cp(self, t: float) -> float:
        if not self.cp:
            return float(
                np.interp(t, CP_TEMPERATURES, self.atom_counts() @ cp_of_atoms())
            )
        modes = [[float(x) for x in word.split(":")] for word in self.cp[4:]]
        terms = (
            n * (theta / (2 * t) / math.sinh(theta / (2 * t))) ** 2
            for theta, n in modes
        )
        return R * (float(self.cp[3]) + sum(terms))


@cache
def compounds() -> list[Compound]:
    found = []
    for line in Path("data/compounds.tsv").read_text().splitlines()[1:]:
        name, aliases, spellings, formula, cas, *rest = line.split("\t")
        mass, tc, pc, omega = map(float, rest[:4])
        groups = {pair.split(":")[0] for pair in rest[6].split()}
        is_associated = bool(groups & ACID_GROUPS) or formula == "FH"
        names = [name, *aliases.split("|"), *spellings.split()]
        curves = rest[4].split(), rest[5].split()
        t_melt = float(rest[7]) if rest[7] else None
        found.append(
            Compound(
                name,
                names,
                formula,
                cas,
                mass,
                tc,
                pc,
                omega,
                *curves,
                is_associated,
                t_melt,
            )
        )
    return found


def anchor_temperature(compound: Compound) -> float:
    """25 °C, or the nearest at which the vapour pressure is known and below 1.5 bar."""
    low, high = map(float, compound.vapour_pressure[2:4])
    t = min(max(T0, low + 1, compound.t_melt or 0), high - 1)
    while t > low + 2 and compound.ln_pressure(t) > math.log(1.5 * BAR):
        t -= 1
    return t


def boiling_point(compound: Compound) -> float:
    """At 1 bar, or the nearest temperature at which the vapour pressure is known."""
    low, high = map(float, compound.vapour_pressure[2:4])
    ts = np.linspace(low, high, 200)
    return float(np.interp(math.log(BAR), [compound.ln_pressure(t) for t in ts], ts))


def vaporisation(compound: Compound, t: float) -> float:
    return R * t * t * (compound.ln_fugacity(t + 0.5) - compound.ln_fugacity(t - 0.5))


@cache
def cp_of_atoms() -> np.ndarray:
    """What each atom adds to Cp at each temperature, fitted to TRC's organic gases."""
    known = [
        each
        for each in compounds()
        if each.cp[:1] == ["trc"] and "C" in atoms_of(each.formula)
    ]
    cps = [[each.gas_cp(t) for t in CP_TEMPERATURES] for each in known]
    counts = np.array([each.atom_counts() for each in known])
    found = np.linalg.lstsq(counts, cps, rcond=None)[0]
    # TRC has too few compounds of silicon, which is like sulfur.
    found[-1] = found[1 + ELEMENTS.index("S")]
    return found


def entropy_weights(known: list[tuple[Compound, float]]) -> np.ndarray:
    shapes = np.array([compound.shape() for compound, _ in known])
    entropies = np.array([entropy for _, entropy in known])
    weights = np.linalg.lstsq(shapes, entropies, rcond=None)[0]
    median, most = np.percentile(np.abs(shapes @ weights - entropies), [50, 90])
    print(
        f"accuracy: estimated S of {len(known)} gases: "
        f"median {median:.1f}, 9 in 10 within {most:.1f} J/(mol K)"
    )
    return weights
