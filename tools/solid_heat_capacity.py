"""The heat capacity of an inorganic solid: measured where a table has it, else estimated."""

import itertools
from dataclasses import dataclass
from functools import cache

import numpy as np
from handbook_tables import FOLDER, json_table
from standard_states import NEAR_ROOM, T0, Atoms, Curve, Substance, atoms_of, key_of

CALORIE = 4.184
# A table of Cp(T) that misses the value at 25 °C by more is for something else.
MISMATCH = 0.12
SHAPE_TEMPERATURES = [250, T0, 350, 400, 500, 600, 800, 1000, 1200, 1500]
OXIDES = """Li2O Na2O K2O BeO MgO CaO SrO BaO Al2O3 SiO2 TiO2 ZrO2 Cr2O3 Fe2O3 FeO MnO CoO NiO
ZnO CuO PbO CdO B2O3 V2O5 MoO3 WO3"""
# An oxide that is no solid counts as the difference of two that are.
BOUND_OXIDES = {
    "H2O": ("Mg(OH)2", "MgO"),
    "CO2": ("CaCO3", "CaO"),
    "SO3": ("CaSO4", "CaO"),
}


@dataclass
class HeatCapacity:
    curve: Curve
    source: str
    trusted: tuple[float, float] = NEAR_ROOM
    is_estimate: bool = False


def additive(known: list[tuple[Atoms, float]], prior: Atoms) -> Atoms:
    """What each element adds to a property, drawn towards `prior` where few solids have it."""
    elements = list(prior)
    weights = [1 / sum(atoms.values()) for atoms, _ in known]
    rows = [[atoms.get(e, 0) for e in elements] for atoms, _ in known]
    matrix = np.vstack([np.array(rows) * np.c_[weights], 0.3 * np.eye(len(elements))])
    values = np.array([value for _, value in known]) * weights
    targets = np.append(values, [0.3 * prior[e] for e in elements])
    return dict(
        zip(elements, np.linalg.lstsq(matrix, targets, rcond=None)[0], strict=True)
    )


def oscillators(atoms: Atoms) -> float:
    """The atoms that take up heat. Hydrogen's vibrations are mostly frozen."""
    return sum(atoms.values()) - 0.5 * atoms.get("H", 0)


def measured(formula: str, cas: str) -> list[tuple[Curve, float, str]]:
    """Curves that start at 25 °C, with their upper limits and sources."""
    found: list[tuple[Curve, float, str]] = []
    janaf = json_table("Heat Capacity/JANAF_1998_solid_Cp.json").get(cas)
    if janaf and janaf[0][0] <= T0:
        found.append(
            (lambda t: float(np.interp(t, *janaf)), janaf[0][-1], "NIST-JANAF")
        )
    for _, name, state, form, *terms, low, high, _ in perry_rows():
        is_meant = formula in (name, f"{name} {form}") and state == "c"
        # Its parabolas turn down far too early, and its constants say nothing of the course.
        is_meant = is_meant and bool(terms[1]) and not terms[3]
        if is_meant and float(low) <= T0 and float(high) > NEAR_ROOM[1]:
            found.append((perry_curve(terms), float(high), "Perry's Handbook"))
    return found


@cache
def perry_rows() -> list[list[str]]:
    lines = (FOLDER / "Heat Capacity/Perrys Table 2-151.tsv").read_text().splitlines()
    return [[field.strip() for field in line.split("\t")] for line in lines[1:]]


def perry_curve(terms: list[str]) -> Curve:
    a, b, c, d = (CALORIE * float(term or 0) for term in terms)
    return lambda t: a + b * t + c / t**2 + d * t**2


class Estimator:
    """Kopp's rule at 25 °C, and the course with temperature that NASA's solids have."""

    def __init__(
        self,
        nasa: list[Substance],
        at_room: list[tuple[Atoms, float]],
        elements: list[str],
    ):
        self.solids = [substance for substance in nasa if substance.at("s", T0)]
        self.curves = {s.formula: self.curve_of(s) for s in self.solids}
        known = [(s.atoms, self.curves[s.formula](T0)) for s in self.solids]
        self.kopp = additive(known + at_room, dict.fromkeys(elements, 26.0))
        self.lines = [self.line_at(t) for t in SHAPE_TEMPERATURES]

    @staticmethod
    def curve_of(substance: Substance) -> Curve:
        """Through its solid forms, without the peaks of their transitions."""
        ts = [t for t in np.arange(T0, 2500, 25) if substance.at("s", t)]
        cps = [phase.cp(t) for t in ts if (phase := substance.at("s", t))]
        level = [min(cp, 1.05 * min(cps[i:])) for i, cp in enumerate(cps)]
        slope = (level[1] - level[0]) / 25 if len(level) > 1 else 0.0
        return lambda t: float(np.interp(t, ts, level)) + slope * min(t - T0, 0)

    def line_at(self, t: float) -> tuple[float, float]:
        """Cp of an oscillator at `t`, as a straight line in its Cp at 25 °C."""
        points = []
        for substance in self.solids:
            if len(substance.atoms) > 1 and substance.at("s", max(t, T0)):
                curve = self.curves[substance.formula]
                count = oscillators(substance.atoms)
                points.append((curve(T0) / count, curve(t) / count))
        at_room, at_t = np.array(points).T
        slope, intercept = np.polyfit(at_room, at_t, 1)
        return slope, intercept

    def at_room(self, formula: str) -> float:
        dry, _, water = formula.partition("·")
        # Water of crystallisation is much like ice.
        waters = atoms_of(water)["O"] if water else 0
        return sum(self.kopp[e] * n for e, n in atoms_of(dry).items()) + 41 * waters

    def by_shape(self, formula: str, cp_room: float) -> Curve:
        count = oscillators(atoms_of(formula))
        cps = [slope * cp_room + intercept * count for slope, intercept in self.lines]
        rising = np.maximum.accumulate(
            np.maximum(cps, [0] + [cp_room] * (len(cps) - 1))
        )
        rising[0] = min(cps[0], cp_room)
        rising[1] = cp_room
        return lambda t: float(
            np.interp(t, SHAPE_TEMPERATURES, np.maximum.accumulate(rising))
        )

    def oxide_curve(self, oxide: str) -> Curve | None:
        if oxide not in BOUND_OXIDES:
            return self.curves.get(key_of(oxide))
        salt, base = (self.curves[key_of(part)] for part in BOUND_OXIDES[oxide])
        return lambda t: salt(min(t, 1000)) - base(min(t, 1000))

    def by_oxides(self, formula: str) -> Curve | None:
        """The rule of Neumann and Kopp, by which ΔCp of formation from the oxides is zero."""
        atoms = atoms_of(formula)
        others = [element for element in atoms if element != "O"]
        oxides = [*OXIDES.split(), *BOUND_OXIDES]
        choices = [[oxide for oxide in oxides if e in atoms_of(oxide)] for e in others]
        for chosen in (
            itertools.product(*choices)
            if len(others) > 1 and "·" not in formula
            else []
        ):
            counts = [
                atoms[e] / atoms_of(o)[e] for e, o in zip(others, chosen, strict=True)
            ]
            oxygen = sum(
                n * atoms_of(o)["O"] for n, o in zip(counts, chosen, strict=True)
            )
            curves = [curve for oxide in chosen if (curve := self.oxide_curve(oxide))]
            if oxygen == atoms.get("O") and len(curves) == len(chosen):
                return weighted_sum(counts, curves)
        return None

    def estimate(self, formula: str, cp_room: float | None) -> Curve:
        oxides = self.by_oxides(formula)
        if oxides is None:
            return self.by_shape(formula, cp_room or self.at_room(formula))
        offset = cp_room - oxides(T0) if cp_room else 0.0
        return lambda t: oxides(t) + offset

    def heat_capacity(
        self, formula: str, cas: str, cp_room: float | None
    ) -> HeatCapacity:
        guess = self.estimate(formula, cp_room)
        for curve, high, source in measured(formula, cas):
            miss = abs(curve(T0) / guess(T0) - 1)
            if miss > (MISMATCH if cp_room else 2 * MISMATCH):
                print(f"disagree: Cp of {formula}: {source} is {miss:.0%} off at 25 °C")
                continue
            offset = cp_room - curve(T0) if cp_room else 0.0
            joined = continued(curve, offset, high, guess)
            return HeatCapacity(joined, source, (NEAR_ROOM[0], high))
        if cp_room:
            return HeatCapacity(guess, "CRC Handbook at 25 °C, estimated elsewhere")
        return HeatCapacity(guess, "estimated", is_estimate=True)

    def print_accuracy(self) -> None:
        compounds = [s for s in self.solids if len(s.atoms) > 1]
        for t in (T0, 1000):
            solids = [s.formula for s in compounds if s.at("s", t)]
            misses = [
                abs(self.estimate(f, None)(t) / self.curves[f](t) - 1) for f in solids
            ]
            median, most = np.percentile(misses, [50, 90])
            print(
                f"accuracy: estimated Cp of {len(solids)} of NASA's solids at {t} K: "
                f"median {median:.1%}, 9 in 10 within {most:.1%}"
            )


def weighted_sum(counts: list[float], curves: list[Curve]) -> Curve:
    return lambda t: sum(n * curve(t) for n, curve in zip(counts, curves, strict=True))


def continued(curve: Curve, offset: float, high: float, guess: Curve) -> Curve:
    """A measured curve that goes on beyond its ends as the estimate does."""

    def joined(t: float) -> float:
        near = min(max(t, T0), high)
        return curve(near) + offset + guess(t) - guess(near)

    return joined
