"""Phase diagrams, flashes and fits of mixtures, beside the Python package thermo."""

import json

import numpy as np
from common import binary, evaluate, row, script_seconds, seconds
from scipy.optimize import brentq, least_squares
from thermo.unifac import UNIFAC
from thermo.wilson import Wilson_gammas

from thermo import (
    PRMIX,
    CEOSGas,
    CEOSLiquid,
    ChemicalConstantsPackage,
    FlashVL,
    GibbsExcessLiquid,
    IdealGas,
)

ATM = 101325.0
NAMES = ["ethanol", "water"]
MIXTURE = 'let m = mixture(["ethanol", "water"], "unifac")'
X1 = np.linspace(0, 1, 101)
FLASHES = 200
FLASH_T = np.linspace(355.0, 362.0, FLASHES)
# The two programs have different vapour-pressure equations.
AGREEMENT_K = 0.1

GAS = ["methane", "ethane", "propane", "butane", "pentane", "hexane", "nitrogen", "CO2"]
GAS_Z = [0.7, 0.1, 0.06, 0.04, 0.03, 0.02, 0.03, 0.02]
GAS_MIXTURE = f'let m = mixture({json.dumps(GAS)}, "pr"); let z = {GAS_Z}'
GAS_T = np.linspace(230.0, 300.0, FLASHES)
GAS_P = 40e5
# Their critical constants differ a little too.
AGREEMENT_OF_FRACTIONS = 0.003

CONSTANTS, PROPERTIES = ChemicalConstantsPackage.from_IDs(NAMES)
MODEL = UNIFAC.from_subgroups(350.0, [0.5, 0.5], CONSTANTS.UNIFAC_groups, version=0)


def flasher() -> FlashVL:
    """UNIFAC under an ideal gas, as in gibbs."""
    shared = {"HeatCapacityGases": PROPERTIES.HeatCapacityGases, "zs": [0.5, 0.5]}
    liquid = GibbsExcessLiquid(
        VaporPressures=PROPERTIES.VaporPressures,
        VolumeLiquids=PROPERTIES.VolumeLiquids,
        GibbsExcessModel=MODEL,
        T=350.0,
        P=ATM,
        **shared,
    )
    gas = IdealGas(T=350.0, P=ATM, **shared)
    return FlashVL(CONSTANTS, PROPERTIES, liquid=liquid, gas=gas)


def bubble_pressure(t: float, x: list[float], gammas: list[float]) -> float:
    curves = PROPERTIES.VaporPressures
    return sum(x[i] * gammas[i] * curves[i](t) for i in range(2))


def boiling_point(x1: float) -> float:
    """A plain root search, which is quicker than thermo's own flash."""
    x = [x1, 1 - x1]

    def excess(t: float) -> float:
        return bubble_pressure(t, x, MODEL.to_T_xs(t, x).gammas()) - ATM

    return float(brentq(excess, 345.0, 380.0))


def diagram(gibbs: str) -> None:
    ours = evaluate(gibbs, f'{MIXTURE}; m.txy(1 atm)["T"].map(|T| T.si)')
    theirs = [boiling_point(float(x1)) for x1 in X1]
    if not np.allclose(ours, theirs, rtol=0, atol=AGREEMENT_K):
        raise SystemExit("the two Txy diagrams differ")
    time = script_seconds(gibbs, MIXTURE, "m.txy(1 atm)")
    peer = seconds(lambda: [boiling_point(float(x1)) for x1 in X1])
    row("Txy diagram, UNIFAC, 101 points", time, "thermo", peer)


def flashes(gibbs: str) -> None:
    work = f"for T in linspace(355, 362, {FLASHES}) {{ m.flash(T, 1 atm, 0.3); }}"
    flash = flasher().flash
    peer = seconds(lambda: [flash(T=float(t), P=ATM, zs=[0.3, 0.7]) for t in FLASH_T])
    time = script_seconds(gibbs, MIXTURE, work)
    row("Flash, UNIFAC, with stability test", time / FLASHES, "thermo", peer / FLASHES)


def gas_flasher() -> FlashVL:
    """Peng-Robinson with every kij zero."""
    constants, properties = ChemicalConstantsPackage.from_IDs(GAS)
    shared = {
        "eos_kwargs": {
            "Tcs": constants.Tcs,
            "Pcs": constants.Pcs,
            "omegas": constants.omegas,
        },
        "HeatCapacityGases": properties.HeatCapacityGases,
    }
    gas, liquid = CEOSGas(PRMIX, **shared), CEOSLiquid(PRMIX, **shared)
    return FlashVL(constants, properties, liquid=liquid, gas=gas)


def gas_flashes(gibbs: str) -> None:
    """Every one has two phases."""
    flash = gas_flasher().flash

    def theirs() -> list[float]:
        return [flash(T=float(t), P=GAS_P, zs=GAS_Z).VF for t in GAS_T]

    temperatures = f"linspace({GAS_T[0]}, {GAS_T[-1]}, {FLASHES})"
    work = f"let all = {temperatures}.map(|T| m.flash(T, {GAS_P} Pa, z).vapor_fraction)"
    ours = evaluate(gibbs, f"{GAS_MIXTURE}; {work}; all")
    if max(ours) == 1 or not np.allclose(ours, theirs(), atol=AGREEMENT_OF_FRACTIONS):
        raise SystemExit("the two Peng-Robinson flashes differ")
    time = script_seconds(gibbs, GAS_MIXTURE, work, runs=15)
    name = "Flash, Peng-Robinson, 8 components, stability test"
    row(name, time / FLASHES, "thermo", seconds(theirs, runs=3) / FLASHES)


def envelope(gibbs: str) -> None:
    time = script_seconds(gibbs, GAS_MIXTURE, "m.envelope(z)")
    row("Envelope, Peng-Robinson, 8 components", time)


def fit(gibbs: str) -> None:
    """Wilson's model on 25 points of the UNIFAC diagram. The peer gets a guess."""
    points = [(float(x1), boiling_point(float(x1))) for x1 in X1[2::4]]
    x1s, ts = ([point[i] for point in points] for i in range(2))
    data = f'let d = table("x1", {x1s}).col("T", {ts}).col("P", |x| 1 atm)'

    def residuals(ln_lambda: np.ndarray) -> list[float]:
        l12, l21 = (float(value) for value in np.exp(ln_lambda))
        liquids = [(t, [x1, 1 - x1]) for x1, t in points]
        return [
            bubble_pressure(t, x, Wilson_gammas(x, [[1, l12], [l21, 1]])) / ATM - 1
            for t, x in liquids
        ]

    time = script_seconds(gibbs, data, 'mixture(["ethanol", "water"], "wilson").fit(d)')
    peer = seconds(lambda: least_squares(residuals, [-1.0, 0.0], method="lm"))
    row("Wilson fit, 25 points, no guess", time, "thermo with SciPy", peer)


def main() -> None:
    gibbs = binary(__doc__)
    for benchmark in (diagram, flashes, gas_flashes, envelope, fit):
        benchmark(gibbs)


if __name__ == "__main__":
    main()
