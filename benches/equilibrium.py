"""Methane and air over all C-H-O-N species: a gibbs script against NASA CEA's Python package."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np
from common import binary, evaluate, peak_megabytes, row, script_seconds, seconds

# The type stubs that come with cea 3.3.4 do not parse.
cea: Any = import_module("cea")

FEED = {"CH4": 1.0, "O2": 2.0, "N2": 7.52}
FEED_TEXT = '"' + ", ".join(f"{name}:{moles}" for name, moles in FEED.items()) + '"'
ATM_IN_BAR = 1.01325
POINTS = 1000
FEW_POINTS = 26
FLAMES = 200
AGREEMENT = 1e-4


class Peer:
    """CEA with its species prepared, and one solution that each call starts from."""

    def __init__(self) -> None:
        self.reactants = cea.Mixture(list(FEED))
        products = cea.Mixture(list(FEED), products_from_reactants=True)
        self.solver = cea.EqSolver(products, reactants=self.reactants)
        self.solution = cea.EqSolution(self.solver)
        self.weights = self.reactants.moles_to_weights(np.array(list(FEED.values())))

    def solve(self, held: Any, value: float) -> Any:
        self.solver.solve(self.solution, held, value, ATM_IN_BAR, self.weights)
        if not self.solution.converged:
            raise SystemExit(f"CEA did not converge at {value}")
        return self.solution

    def at(self, t: float) -> Any:
        return self.solve(cea.TP, t)

    def flame(self, t: float) -> Any:
        enthalpy = self.reactants.calc_property(cea.ENTHALPY, self.weights, t)
        return self.solve(cea.HP, enthalpy / cea.R)


def check_agreement(gibbs: str, peer: Peer) -> None:
    """Times compare only if both programs solve the same problem."""
    ours = evaluate(
        gibbs,
        f'[equilibrate({FEED_TEXT}, 2500, 1.atm).x("NO"),'
        f' equilibrate({FEED_TEXT}, 300, 1.atm, #{{hold: "HP"}}).T.si]',
    )
    theirs = [peer.at(2500.0).mole_fractions["NO"], peer.flame(300.0).T]
    if not np.allclose(ours, theirs, rtol=AGREEMENT, atol=0):
        raise SystemExit(f"the answers differ: {ours} and {theirs}")


def sweep(
    gibbs: str,
    name: str,
    temperatures: list[float],
    options: str,
    peer: Callable[[float], object],
) -> None:
    """The time of a point, after one call has prepared the species."""
    call = f"equilibrate({FEED_TEXT}, T, 1.atm{options})"
    setup = f"let Ts = {temperatures}; let T = Ts[0]; {call}"
    ours = script_seconds(gibbs, setup, f"for T in Ts {{ {call}; }}", runs=15)
    theirs = seconds(lambda: [peer(t) for t in temperatures], runs=15)
    row(name, ours / len(temperatures), "CEA", theirs / len(temperatures))


def memory(gibbs: str) -> None:
    """The peak after few calls, and after very many."""
    for calls in (1000, 1_000_000):
        call = f"equilibrate({FEED_TEXT}, 1000 + 2500 * i / {calls}, 1.atm)"
        peak = peak_megabytes([gibbs, "-e", f"for i in 0..{calls} {{ {call}; }}"])
        print(f"peak memory after {calls:,} calls: {peak:.1f} MB")


def main() -> None:
    gibbs, peer = binary(__doc__), Peer()
    check_agreement(gibbs, peer)
    for count in (POINTS, FEW_POINTS):
        hot = np.linspace(1000, 3500, count).tolist()
        sweep(gibbs, f"TP, a point of {count} from 1000 to 3500 K", hot, "", peer.at)
    fed = np.linspace(300, 800, FLAMES).tolist()
    name = f"HP, a flame of {FLAMES} fed at 300 to 800 K"
    sweep(gibbs, name, fed, ', #{hold: "HP"}', peer.flame)
    # Each side has its database in memory, and picks and prepares the species anew.
    setup = f'equilibrate({FEED_TEXT[:-1]}, He:1", 2000, 1.atm)'
    ours = script_seconds(gibbs, setup, f"equilibrate({FEED_TEXT}, 2000, 1.atm)")
    row("TP, cold start", ours, "CEA", seconds(lambda: Peer().at(2000.0)))
    memory(gibbs)


if __name__ == "__main__":
    main()
