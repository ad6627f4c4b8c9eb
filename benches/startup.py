"""Time from start to a first answer, and peak memory, beside a Cantera process."""

import os
import subprocess
import sys

from common import binary, peak_megabytes, row, seconds

FLAME = 'equilibrate("CH4:1, O2:2, N2:7.52", 300, 1.atm, #{hold: "HP"}).T'
CANTERA_FLAME = """
import cantera
gas = cantera.Solution("gri30.yaml")
gas.TPX = 300, cantera.one_atm, "CH4:1, O2:2, N2:7.52"
gas.equilibrate("HP")
print(gas.T)
"""
FIRST_ANSWERS = {
    "1 + 1": "1 + 1",
    "a first Kp": 'reaction("COCl2 = CO + Cl2").kp(800)',
    "a first fluid state": 'fluid("CO2").state(40.C, 100.bar).rho',
    "a first bubble point": 'mixture(["ethanol", "water"], "unifac").bubble_t(1.atm, 0.3).T',
}


def wall_time(command: list[str], runs: int) -> float:
    """The least time of a whole process."""
    return seconds(
        lambda: subprocess.run(command, capture_output=True, check=True), runs
    )


def peak_memory(command: list[str]) -> str:
    return f"{peak_megabytes(command):.1f} MB"


def main() -> None:
    gibbs = binary(__doc__)
    flame, peer = [gibbs, "-e", FLAME], [sys.executable, "-c", CANTERA_FLAME]
    row("a flame temperature", wall_time(flame, 50), "Cantera", wall_time(peer, 10))
    print(f"  peak memory {peak_memory(flame)}, Cantera {peak_memory(peer)}")
    for name, script in FIRST_ANSWERS.items():
        row(name, wall_time([gibbs, "-e", script], 50))
        print(f"  peak memory {peak_memory([gibbs, '-e', script])}")
    print(f"binary: {os.path.getsize(gibbs) / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
