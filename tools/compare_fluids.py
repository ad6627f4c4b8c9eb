"""Compares every reference fluid of gibbs with CoolProp, over a grid of states.

    python tools/compare_fluids.py --gibbs target/release/gibbs [COOLPROP_NAME...]

The grid runs from the lowest temperature to the upper limits, and closes in on the
saturation line and the critical point. Each state must also be found again from
(P, h), (P, s) and (T, density). The exit status is 1 if anything differs.
"""

import argparse
import json
import math
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import CoolProp.CoolProp as cp
import numpy as np
from reference_fluids import fluids, name_of

TOLERANCE = 1e-5
NEAR = [1e-2, 1e-3, 1e-4]
# Below this pressure, in Pa, the vapour pressure is corrected.
THIN = 1000

SCRIPT = """
let f = fluid(%s);
for x in %s {
    try {
        let s = f.state(x[0], x[1].Pa);
        show([s.rho.si, s.h.si, s.s.si, s.cp.si, s.sound.si, f.state(s.P, s.h).rho.si,
              f.state(s.P, s.s).rho.si, f.state(s.T, s.rho).g.si]);
    } catch { show([]); }
}
for T in %s {
    try {
        let p = f.psat(T);
        show([p.si, f.saturated(T, 0).rho.si, f.saturated(T, 1).rho.si, f.hvap(T).si,
              f.tsat(p).si]);
    } catch { show([]); }
}
"""


@dataclass
class Expected:
    """A value of CoolProp, and the size against which a difference is measured."""

    name: str
    value: float
    scale: float


def relative(name: str, value: float) -> Expected:
    return Expected(name, value, abs(value))


def is_blend(state: Any) -> bool:
    return bool(state.fluid_param_string("pure") != "true")


def boiling_temperatures(state: Any) -> list[float]:
    """None for blends, which CoolProp boils by separate bubble and dew lines."""
    tc = state.T_critical()
    temperatures = [*np.linspace(state.Tmin(), 0.98 * tc, 12)]
    return [] if is_blend(state) else temperatures + [tc * (1 - x) for x in NEAR]


def saturation(state: Any, t: float) -> tuple[float, float, float, float]:
    """P, the densities of liquid and vapour, and the enthalpy of vaporisation.

    CoolProp's fitted saturation lines stray from its equations at the lowest
    pressures. There its vapour is first given the Gibbs energy of its liquid.
    """
    state.update(cp.QT_INPUTS, 0, t)
    liquid = state.saturated_liquid_keyed_output(cp.iDmolar)
    vapor = state.saturated_vapor_keyed_output(cp.iDmolar)
    corrections = 3 if state.p() < THIN else 0
    state.specify_phase(cp.iphase_gas)
    state.update(cp.DmolarT_INPUTS, liquid, t)
    g, h = state.gibbsmolar(), state.hmolar()
    state.update(cp.DmolarT_INPUTS, vapor, t)
    for _ in range(corrections):
        vapor *= math.exp((g - state.gibbsmolar()) / (state.gas_constant() * t))
        state.update(cp.DmolarT_INPUTS, vapor, t)
    state.unspecify_phase()
    return state.p(), liquid, vapor, state.hmolar() - h


def grid(state: Any) -> Iterator[list[float]]:
    tc, pc = state.T_critical(), state.p_critical()
    around = [1 + sign * x for x in NEAR for sign in (-1, 1)]
    for t in np.geomspace(state.Tmin() + 0.01, state.Tmax(), 16):
        yield from ([t, p] for p in np.geomspace(10, state.pmax(), 12))
    for t in np.linspace(state.Tmin() + 0.01, 0.7 * tc, 4):
        yield from ([t, p] for p in np.linspace(0.1, 1, 5) * state.pmax())
    if not is_blend(state):
        yield from ([tc * x, pc * y] for x in around for y in around)
    for t in boiling_temperatures(state):
        boiling = saturation(state, t)[0]
        yield from ([t, boiling * x] for x in (0.9999, 1.0001))


def one_phase(state: Any, t: float, p: float) -> list[Expected]:
    if p < THIN and t < state.T_critical() and not is_blend(state):
        is_liquid = p > saturation(state, t)[0]
        state.specify_phase(cp.iphase_liquid if is_liquid else cp.iphase_gas)
    try:
        state.update(cp.PT_INPUTS, p, t)
    finally:
        state.unspecify_phase()
    rho, r = state.rhomolar(), state.gas_constant()
    return [
        relative("density", rho),
        Expected("h", state.hmolar(), r * t),
        Expected("s", state.smolar(), r),
        relative("cp", state.cpmolar()),
        relative("sound", state.speed_sound()),
        relative("density from P, h", rho),
        relative("density from P, s", rho),
        Expected("g from T, density", state.gibbsmolar(), r * t),
    ]


def two_phases(state: Any, t: float) -> list[Expected]:
    names = ["psat", "saturated liquid", "saturated vapour", "hvap", "tsat"]
    return list(map(relative, names, [*saturation(state, t), t]))


def run(gibbs: str, script: str) -> list[list[float]]:
    command = [gibbs, "--format", "json"]
    done = subprocess.run(
        command, input=script, capture_output=True, text=True, check=False
    )
    if done.returncode:
        sys.exit(done.stderr)
    return [json.loads(line) for line in done.stdout.splitlines()]


def compare(
    gibbs: str, fluid: str, counts: Counter[str], worst: dict[str, float]
) -> None:
    state = cp.AbstractState("HEOS", fluid)
    points, temperatures = list(grid(state)), boiling_temperatures(state)
    arguments = (name_of(fluid), points, temperatures)
    answers = run(gibbs, SCRIPT % tuple(map(json.dumps, arguments)))
    for point, answer in zip(
        points + [[t] for t in temperatures], answers, strict=True
    ):
        try:
            expected = (one_phase if len(point) == 2 else two_phases)(state, *point)
        except ValueError:
            counts["refused by CoolProp"] += 1
            continue
        values = answer or [math.inf] * len(expected)
        errors = {
            e.name: abs(value - e.value) / e.scale
            for e, value in zip(expected, values, strict=True)
        }
        wrong = {name: f"{x:.1e}" for name, x in errors.items() if not x < TOLERANCE}
        counts["different" if wrong else "equal"] += 1
        if wrong:
            print(fluid, *(f"{x:.9g}" for x in point), wrong if answer else "refused")
        else:
            worst |= {name: max(x, worst.get(name, 0)) for name, x in errors.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gibbs", required=True)
    parser.add_argument("fluids", nargs="*", default=fluids())
    arguments = parser.parse_args()
    counts: Counter[str] = Counter()
    worst: dict[str, float] = {}
    for fluid in arguments.fluids:
        compare(arguments.gibbs, fluid, counts, worst)
    print(f"{len(arguments.fluids)} fluids, states: {dict(counts)}")
    for name, error in worst.items():
        print(f"largest difference in {name}: {error:.1e}")
    sys.exit(counts["different"] > 0)


if __name__ == "__main__":
    main()
