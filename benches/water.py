"""The pH of a carbonate water with calcium and sulfate: a gibbs script against PHREEQC."""

import random

from common import binary, evaluate, row, script_seconds, seconds
from phreeqc import Phreeqc

COUNT = 1000
AGREEMENT = 0.01
TITRATION = 'titration("H3PO4:0.1", 25 mL, "NaOH:0.1", linspace(0 mL, 100 mL, 200))'


def swept() -> list[list[float]]:
    """Bicarbonate, gypsum and CO2 in mol, with the CO2 rising tenfold."""
    return [[0.002, 0.001, round(5e-4 * 10 ** (k / COUNT), 8)] for k in range(COUNT)]


def scattered() -> list[list[float]]:
    """All three over that range and in no order, so that no answer is near the last."""
    chance = random.Random(1)
    return [
        [round(chance.uniform(5e-4, 5e-3), 6) for _ in range(3)] for _ in range(COUNT)
    ]


def deck(soda: float, gypsum: float, gas: float) -> str:
    totals = f"Na {soda}\nCa {gypsum}\nS(6) {gypsum}\nC(4) {soda + gas}"
    return f"SOLUTION 1\nunits mol/kgw\npH 7 charge\n{totals}\nEND\n"


def compare(gibbs: str, name: str, waters: list[list[float]]) -> None:
    """Each program has read its data before it is timed."""
    peer = Phreeqc()
    peer.LoadBuiltInDatabase("phreeqc.dat")
    head = "SELECTED_OUTPUT\n-reset false\n-pH true\n"
    decks = head + "".join(deck(*water) for water in waters)
    theirs = seconds(lambda: peer.RunString(decks))

    feed = "#{NaHCO3: w[0], CaSO4: w[1], CO2: w[2]}"
    ph = f"|w| solution({feed}, 25 °C, #{{solids: []}}).ph"
    setup = f"let waters = {waters}; [waters[0]].map({ph})"
    work = f"waters.map({ph})"
    answers = evaluate(gibbs, f"{setup}; {work}")
    pairs = zip(answers, peer.GetSelectedOutput()["pH"], strict=True)
    worst = max(abs(ours - float(other)) for ours, other in pairs)
    if worst > AGREEMENT:
        raise SystemExit(f"the two differ by {worst} in pH")
    row(name, script_seconds(gibbs, setup, work) / COUNT, "PHREEQC", theirs / COUNT)


def main() -> None:
    gibbs = binary(__doc__)
    compare(gibbs, "The pH of a carbonate water, in a sweep", swept())
    compare(gibbs, "The same, of unrelated waters", scattered())
    row("A titration of 200 points, the first", script_seconds(gibbs, "()", TITRATION))
    row("The same again", script_seconds(gibbs, TITRATION, TITRATION))


if __name__ == "__main__":
    main()
