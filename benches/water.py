"""The pH of a carbonate water with calcium and sulfate: a gibbs script against PHREEQC."""

import random

from common import binary, evaluate, row, script_seconds, seconds
from phreeqc import Phreeqc

COUNT = 1000
AGREEMENT = 0.005
TITRATION = 'titration("H3PO4:0.1", 25 mL, "NaOH:0.1", linspace(0 mL, 100 mL, 200))'


def waters() -> list[list[float]]:
    """Bicarbonate, gypsum and CO2 in mol, in no order, so that no answer is near the last."""
    chance = random.Random(1)
    return [
        [round(chance.uniform(5e-4, 5e-3), 6) for _ in range(3)] for _ in range(COUNT)
    ]


def deck(soda: float, gypsum: float, gas: float) -> str:
    totals = f"Na {soda}\nCa {gypsum}\nS(6) {gypsum}\nC(4) {soda + gas}"
    return f"SOLUTION 1\nunits mol/kgw\npH 7 charge\n{totals}\nEND\n"


def main() -> None:
    gibbs = binary(__doc__)
    peer = Phreeqc()
    peer.LoadBuiltInDatabase("phreeqc.dat")
    # All in one run, which is PHREEQC's quickest way.
    decks = "SELECTED_OUTPUT\n-reset false\n-pH true\n" + "".join(
        deck(*w) for w in waters()
    )
    theirs = seconds(lambda: peer.RunString(decks))

    setup = f"let waters = {waters()}"
    feed = "#{NaHCO3: w[0], CaSO4: w[1], CO2: w[2]}"
    work = f"waters.map(|w| solution({feed}, 25 °C, #{{solids: []}}).ph)"
    pairs = zip(
        evaluate(gibbs, f"{setup}; {work}"), peer.GetSelectedOutput()["pH"], strict=True
    )
    worst = max(abs(ours - float(other)) for ours, other in pairs)
    if worst > AGREEMENT:
        raise SystemExit(f"the two differ by {worst} in pH")
    ours = script_seconds(gibbs, setup, work)
    row("The pH of a carbonate water", ours / COUNT, "PHREEQC", theirs / COUNT)
    row("A titration of 200 points, the first", script_seconds(gibbs, "()", TITRATION))
    row("The same again", script_seconds(gibbs, TITRATION, TITRATION))


if __name__ == "__main__":
    main()
