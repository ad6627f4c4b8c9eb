"""Fluid states from a script, beside CoolProp's low-level AbstractState."""

from typing import Any

import CoolProp
from common import binary, row, script_seconds, seconds

STATES = 2000
# Each sweep starts at T [K] and P [Pa], and T rises by 10 K along it.
SWEEPS = [
    ("liquid water", "Water", 300.0, 1e5),
    ("steam", "Water", 600.0, 1e6),
    ("near-critical CO2", "CO2", 300.0, 7.5e6),
    ("supercritical argon", "Argon", 300.0, 2e7),
    ("liquid R134a", "R134a", 250.0, 1e6),
]
# These start at h [kJ/kg] and P [Pa], and h rises by 10 kJ/kg.
FLASHES = [
    ("steam", 3000.0, 1e6),
    ("liquid water", 400.0, 1e6),
    ("supercritical steam", 3300.0, 2.5e7),
    ("wet steam", 2000.0, 1e6),
]


def ours(gibbs: str, fluid: str, x: float, expression: str) -> float:
    """The time of one `expression`, in which `f` is the fluid and `x` varies."""
    setup = f"let f = {fluid}; let x = {x}; {expression}"
    work = f"for x in linspace({x}, {x + 10}, {STATES}) {{ {expression}; }}"
    return script_seconds(gibbs, setup, work) / STATES


def theirs(name: str, pair: Any, inputs: list[tuple[float, float]]) -> float:
    """The time of one update, and of reading the density."""
    state = CoolProp.AbstractState("HEOS", name)

    def sweep() -> None:
        for first, second in inputs:
            state.update(pair, first, second)
            state.rhomolar()

    return seconds(sweep) / STATES


def rising(start: float) -> list[float]:
    return [start + 10 * i / STATES for i in range(STATES)]


def main() -> None:
    gibbs = binary(__doc__)
    for title, name, t, p in SWEEPS:
        time = ours(gibbs, f'fluid("{name}")', t, f"f.state(x, {p}.Pa).rho")
        peer = theirs(name, CoolProp.PT_INPUTS, [(p, x) for x in rising(t)])
        row(f"(T, P) state, {title}", time, "CoolProp", peer)
    time = ours(gibbs, 'fluid("water")', 400, "f.psat(x)")
    peer = theirs("Water", CoolProp.QT_INPUTS, [(0, x) for x in rising(400)])
    row("vapour pressure, water", time, "CoolProp", peer)
    for title, h, p in FLASHES:
        call = f'f.state({p}.Pa, qty(x, "kJ/kg")).rho'
        inputs = [(1e3 * x, p) for x in rising(h)]
        peer = theirs("Water", CoolProp.HmassP_INPUTS, inputs)
        time = ours(gibbs, 'fluid("water")', h, call)
        row(f"(P, h) state, {title}", time, "CoolProp", peer)
    for model in ("pr", "sutherland", "mie"):
        time = ours(gibbs, f'fluid("argon", "{model}")', 300, "f.state(x, 200.bar).rho")
        row(f'(T, P) state, argon, "{model}"', time)
    first = script_seconds(gibbs, "()", 'fluid("water").state(300, 1.bar)')
    row("the first state of water, with reading its data", first)


if __name__ == "__main__":
    main()
