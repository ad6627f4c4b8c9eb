"""Chooses and checks each compound's vapour pressure and ideal-gas heat capacity."""

import csv
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import chemicals
import CoolProp.CoolProp as coolprop
import numpy as np
from chemicals import heat_capacity as cp_data
from chemicals import vapor_pressure as psat_data
from chemicals.identifiers import int_to_CAS
from numpy.typing import NDArray
from scipy.optimize import brentq, nnls

from thermo import HeatCapacityGas, VaporPressure

Array = NDArray[np.float64]

R = 8.314462618
ATM = 101325.0
WAGNER_POWERS = np.array([1, 1.5, 2.5, 3, 5, 6])
# Kelvin between a curve's normal boiling point and the nearest tabulated one; twice as
# much for the only curve, or one that a second source confirms.
BOILING_TOLERANCE = 1.5
# Mean relative distance from a curve to the nearest other source, by range of pressure.
AGREEMENT = [(200, 5e3, 0.12), (2e5, 2e6, 0.06), (5e3, 2e5, 0.03)]
# Largest relative errors of our refits; the range shrinks until they are met.
PSAT_FIT_TOLERANCE = 0.002
CP_FIT_TOLERANCE = 0.01
# Relative distance from a heat capacity to the nearest tabulated one at 298.15 K.
CP_TOLERANCE = 0.06
EINSTEIN_TEMPERATURES = np.array(
    [
        60,
        100,
        150,
        220,
        320,
        450,
        600,
        800,
        1050,
        1400,
        1800,
        2300,
        3000,
        4000,
        5500,
        8000,
    ]
)


@dataclass
class Curve:
    source: str
    form: str
    t_min: float
    t_max: float
    coefficients: list[float]

    def ln_p(self, t: Any) -> Any:
        c = self.coefficients
        if self.form == "wagner":
            return np.log(c[1]) + wagner_terms(np.asarray(t), c[0]) @ c[2:]
        if self.form == "riedel":
            return c[0] + c[1] / t + c[2] * np.log(t) + c[3] * t ** c[4]
        return c[0] - c[1] / (t + c[2])

    def boils_at(self, p: float, margin: float = 0) -> float | None:
        margin = margin if self.form == "antoine" else 0
        lo, hi = self.t_min - margin / 4, self.t_max + margin
        if not self.ln_p(lo) < np.log(p) < self.ln_p(hi):
            return None
        return float(brentq(lambda t: self.ln_p(t) - np.log(p), lo, hi))

    def acentric_factor(self, tc: float, pc: float) -> float | None:
        if not self.t_min <= 0.7 * tc <= self.t_max:
            return None
        return float((np.log(pc) - self.ln_p(0.7 * tc)) / np.log(10) - 1)

    def text(self) -> str:
        numbers = (f"{n:.8g}" for n in [self.t_min, self.t_max, *self.coefficients])
        return " ".join([self.source, self.form, *numbers])


def wagner_terms(t: Array, tc: float) -> Array:
    tau = np.maximum(1 - t / tc, 0)[..., None]
    return np.asarray(tau**WAGNER_POWERS * (tc / t)[..., None])


def refit(
    source: str, psat: Callable[[float], float], lo: float, tc: float, pc: float
) -> Curve:
    while True:
        t = np.linspace(lo, 0.999 * tc, 80)
        ln_p = np.log([psat(one) for one in t])
        a = np.linalg.lstsq(wagner_terms(t, tc), ln_p - np.log(pc))[0]
        curve = Curve(source, "wagner", round(lo, 2), round(tc, 3), [tc, pc, *a])
        if np.abs(curve.ln_p(t) - ln_p).max() < PSAT_FIT_TOLERANCE or lo > 0.6 * tc:
            return curve
        lo += 0.02 * tc


@cache
def vapor_tables() -> dict[str, Any]:
    return {
        "mcgarry": psat_data.Psat_data_WagnerMcGarry,
        "poling": psat_data.Psat_data_WagnerPoling,
        "perry": psat_data.Psat_data_Perrys2_8,
        "vdi": psat_data.Psat_data_VDI_PPDS_3,
        "poling-antoine": psat_data.Psat_data_AntoinePoling,
        "landolt": psat_data.Psat_data_Landolt_Antoine,
    }


def tabulated_curve(source: str, r: Any) -> Curve:
    if source == "mcgarry":
        return Curve(
            source, "wagner", r.Tmin, r.Tc, [r.Tc, r.Pc, r.A, r.B, 0, r.C, 0, r.D]
        )
    if source in ("poling", "vdi"):
        lo = r.Tm if source == "vdi" else r.Tmin
        lo = 0.5 * r.Tc if np.isnan(lo) else lo
        return Curve(source, "wagner", lo, r.Tc, [r.Tc, r.Pc, r.A, r.B, r.C, 0, r.D, 0])
    if source == "perry":
        return Curve(source, "riedel", r.Tmin, r.Tmax, [r.C1, r.C2, r.C3, r.C4, r.C5])
    if source == "landolt":
        return Curve(source, "antoine", r.Tmin, r.Tmax, [r.A, r.B, r.C])
    return Curve(
        "poling", "antoine", r.Tmin, r.Tmax, [r.A * np.log(10), r.B * np.log(10), r.C]
    )


def candidate_curves(cas: str) -> Iterator[Curve]:
    """Best source first."""
    fits = VaporPressure(CASRN=cas)
    if "HEOS_FIT" in fits.all_methods:
        lo, tc = fits.T_limits["HEOS_FIT"]
        pc = fits.calculate(tc, "HEOS_FIT")
        yield refit("thermo", lambda t: fits.calculate(t, "HEOS_FIT"), lo, tc, pc)
    for source, table in vapor_tables().items():
        if cas in table.index:
            yield from (
                tabulated_curve(source, r) for r in table.loc[[cas]].itertuples()
            )


def distance(curve: Curve, other: Curve, p_lo: float, p_hi: float) -> float | None:
    if any(
        c.ln_p(c.t_max) < np.log(p_lo) or c.ln_p(c.t_min) > np.log(p_hi)
        for c in (curve, other)
    ):
        return None
    lo = max(c.boils_at(p_lo) or c.t_min for c in (curve, other))
    hi = min(c.boils_at(p_hi) or c.t_max for c in (curve, other))
    t = np.linspace(lo, hi, 9)
    return float(np.abs(curve.ln_p(t) - other.ln_p(t)).mean()) if lo < hi else None


def fault(curve: Curve, others: list[Curve], boiling_points: list[float]) -> str | None:
    """Why a curve cannot be trusted. It needs a boiling point or another source to agree."""
    if not np.all(np.diff(curve.ln_p(np.linspace(curve.t_min, curve.t_max, 200))) > 0):
        return "does not rise"
    confirmed = False
    for p_lo, p_hi, tolerance in AGREEMENT:
        distances = [
            d for o in others if (d := distance(curve, o, p_lo, p_hi)) is not None
        ]
        if len(distances) > 1 and min(distances) > tolerance:
            return f"is {min(distances):.1%} from the nearest other source above {p_lo:g} Pa"
        confirmed = min(distances, default=1) <= tolerance
    if (tb := curve.boils_at(ATM, margin=100)) and boiling_points:
        miss = min(abs(tb - known) for known in boiling_points)
        allowed = BOILING_TOLERANCE * (2 if confirmed or not others else 1)
        return f"misses the boiling point by {miss:.1f} K" if miss > allowed else None
    return None if confirmed else "cannot be checked"


def vapor_pressure(cas: str, name: str, fluid: str | None) -> Curve | None:
    if fluid:
        lo, tc, pc = (coolprop.PropsSI(p, fluid) for p in ("Tmin", "Tcrit", "Pcrit"))
        return refit(
            "coolprop",
            lambda t: coolprop.PropsSI("P", "T", t, "Q", 0, fluid),
            lo,
            tc,
            pc,
        )
    methods = [m for m in chemicals.Tb_methods(cas) if m not in ("JOBACK", "WIKIDATA")]
    boiling_points = [chemicals.Tb(cas, method=m) for m in methods]
    curves = list(candidate_curves(cas))
    for curve in curves:
        problem = fault(curve, [c for c in curves if c is not curve], boiling_points)
        if problem is None:
            return curve
        print(f"{name}: the vapour pressure of {curve.source} {problem}")
    print(f"{name}: no vapour pressure to trust")
    return None


def einstein_fit(cp: Callable[[float], float], lo: float, hi: float) -> str | None:
    """Cp/R = c0 + Σ n u² eᵘ/(eᵘ - 1)² with u = θ/T, which stays bounded when extrapolated."""
    t = np.geomspace(lo, hi, 60)
    target = np.array([cp(one) for one in t]) / R
    u = np.minimum(EINSTEIN_TEMPERATURES / t[:, None], 200)
    terms = np.column_stack([np.ones_like(t), (u / (2 * np.sinh(u / 2))) ** 2])
    # A mode that is still frozen at the upper limit could take any weight.
    terms[:, 1:][:, EINSTEIN_TEMPERATURES > 8 * hi] = 0
    matrix, wanted, size = terms / target[:, None], 1 - 2.5 / target, terms.shape[1]
    # Small negative weights are the second choice, for a Cp with a hump (H2, NO).
    damping = np.diag([0] * size + [0.01 / target.max()] * size)
    damped = np.vstack([np.hstack([matrix, -matrix]), damping])
    signed = nnls(damped, np.append(wanted, np.zeros(2 * size)), maxiter=5000)[0]
    for weights in (
        nnls(matrix, wanted, maxiter=5000)[0],
        signed[:size] - signed[size:],
    ):
        n = weights.round(4)
        stays_physical = np.cumsum(n).min() > -0.3
        if (
            stays_physical
            and np.abs((2.5 + terms @ n) / target - 1).max() < CP_FIT_TOLERANCE
        ):
            modes = zip(EINSTEIN_TEMPERATURES, n[1:], strict=True)
            listed = [f"{theta}:{weight:g}" for theta, weight in modes if weight != 0]
            return " ".join([f"{lo:.5g} {hi:.5g} {2.5 + n[0]:g}", *listed])
    return None


@cache
def joback_estimates() -> dict[str, list[float]]:
    path = Path(chemicals.__file__).parent / "Misc" / "joback_predictions.tsv"
    with path.open() as lines:
        rows = [row for row in csv.DictReader(lines, delimiter="\t") if row["Cpg0"]]
    return {
        int_to_CAS(int(r["CAS"])): [float(r[f"Cpg{i}"]) for i in range(4)] for r in rows
    }


def candidate_heat_capacities(
    cas: str, fluid: str | None
) -> Iterator[tuple[str, Callable[[float], float], float, float]]:
    if fluid:
        lo, hi = (coolprop.PropsSI(p, fluid) for p in ("Tmin", "Tmax"))
        yield (
            "coolprop",
            lambda t: coolprop.PropsSI("Cp0molar", "T", t, "Dmolar", 1e-9, fluid),
            lo,
            hi,
        )
    fits = HeatCapacityGas(CASRN=cas, extrapolation=None)
    sources = {
        "TRCIG": "trc",
        "HEOS_FIT": "thermo",
        "JANAF": "janaf",
        "POLING_POLY": "poling",
    }
    for method, source in sources.items():
        if method in fits.all_methods:
            lo, hi = fits.T_limits[method]
            yield (
                source,
                partial(fits.calculate, method=method),
                max(lo, 100),
                min(hi, 2000),
            )
    if cas in joback_estimates():
        yield "joback", np.polynomial.Polynomial(joback_estimates()[cas]), 280, 1000


def heat_capacity(cas: str, name: str, fluid: str | None) -> str:
    tables = (cp_data.Cp_data_Poling, cp_data.CRC_standard_data)
    known = [
        t.at[cas, "Cpg"] for t in tables if cas in t.index and t.at[cas, "Cpg"] > 0
    ]
    fits = list(candidate_heat_capacities(cas, fluid))
    # Some reference equations end at 400 K; a table that reaches 1000 K serves better.
    fits.sort(key=lambda fit: (fit[0] == "joback", fit[3] < 1000))
    at_25 = [cp(max(lo, 298.15)) for _, cp, lo, _ in fits]
    for (source, cp, lo, hi), own in zip(fits, at_25, strict=True):
        others = (
            [*known, *(value for value in at_25 if value is not own)] if known else []
        )
        miss = min((abs(own / other - 1) for other in others), default=0)
        if miss > CP_TOLERANCE and source != "coolprop":
            print(f"{name}: the heat capacity of {source} is {miss:.0%} off at 25 °C")
            continue
        for start, end in ((lo, hi), (max(lo, 50), hi), (max(lo, 200), min(hi, 1000))):
            if text := einstein_fit(cp, start, end):
                return f"{source} {text}"
    return ""
