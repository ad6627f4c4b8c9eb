"""Fluid states from a script, beside CoolProp's PropsSI."""

from common import binary, row, script_seconds, seconds
from CoolProp.CoolProp import PropsSI

STATES = 2000
# Each sweep starts at T [K] and P [Pa], and T rises by 10 K along it.
SWEEPS = [
    ("liquid water", "Water", 300.0, 1e5),
    ("steam", "Water", 600.0, 1e6),
    ("near-critical CO2", "CO2", 300.0, 7.5e6),
    ("supercritical argon", "Argon", 300.0, 2e7),
    ("liquid R134a", "R134a", 250.0, 1e6),
]


def ours(gibbs: str, fluid: str, t: float, expression: str) -> float:
    """The time of one `expression`, in which `f` is the fluid and `T` varies."""
    setup = f"let f = {fluid}; let T = {t}; {expression}"
    work = f"for T in linspace({t}, {t + 10}, {STATES}) {{ {expression}; }}"
    return script_seconds(gibbs, setup, work) / STATES


def theirs(
    output: str, key: str, start: float, span: float, held: tuple[str, float, str]
) -> float:
    """The time of one PropsSI call, while the input `key` varies."""
    values = [start + i * span / STATES for i in range(STATES)]
    return seconds(lambda: [PropsSI(output, key, x, *held) for x in values]) / STATES


def main() -> None:
    gibbs = binary(__doc__)
    for title, name, t, p in SWEEPS:
        time = ours(gibbs, f'fluid("{name}")', t, f"f.state(T, {p}.Pa).rho")
        row(
            f"(T, P) state, {title}",
            time,
            "PropsSI",
            theirs("D", "T", t, 10, ("P", p, name)),
        )
    time = ours(gibbs, 'fluid("water")', 400, "f.psat(T)")
    row(
        "vapour pressure, water",
        time,
        "PropsSI",
        theirs("P", "T", 400, 10, ("Q", 0, "Water")),
    )
    time = ours(gibbs, 'fluid("water")', 3000, 'f.state(10.bar, qty(T, "kJ/kg")).T')
    row(
        "(P, h) state, steam",
        time,
        "PropsSI",
        theirs("T", "H", 3e6, 1e4, ("P", 1e6, "Water")),
    )
    for model in ("pr", "sutherland", "mie"):
        time = ours(gibbs, f'fluid("argon", "{model}")', 300, "f.state(T, 200.bar).rho")
        row(f'(T, P) state, argon, "{model}"', time)
    first = script_seconds(gibbs, "()", 'fluid("water").state(300, 1.bar)')
    row("the first state of water, with reading its data", first)


if __name__ == "__main__":
    main()
