"""Compares 1,000 seeded solutions with PHREEQC, and prints the differences as a table."""

import argparse
import json
import math
import random
import statistics
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from phreeqc import Phreeqc

DILUTE = (
    "HCl H2SO4 HNO3 H3PO4 H3BO3 NaOH KOH NH3 NH4Cl NaCl KCl KBr NaF LiCl CaCl2 MgCl2 SrCl2 "
    "Na2SO4 MgSO4 NaHCO3 Na2CO3 KH2PO4 Na2HPO4"
)
HARD = "CaCl2 MgCl2 BaCl2 NaCl Na2SO4 NaHCO3 Na2CO3 NaF HCl"
BRINE = "NaCl KCl LiCl NaBr MgCl2 CaCl2 Na2SO4 MgSO4"
SOLIDS = ["Calcite", "Gypsum", "Barite", "Fluorite"]
# Amm.dat is phreeqc.dat with ammonia cut off from redox, as it is in gibbs.
THEIR_NAMES = {"NH3": "Amm", "NH4Cl": "AmmHCl"}
OUTPUT = """SELECTED_OUTPUT
-reset false
USER_PUNCH
-headings ph strength calcium water
10 PUNCH -LA("H+"), MU, TOT("Ca"), ACT("H2O")
"""


@dataclass
class Case:
    feed: dict[str, float]
    celsius: float
    solids: list[str] = field(default_factory=list)
    # In atm.
    co2: float | None = None

    def script(self) -> str:
        feed = ", ".join(f"{name}:{moles}" for name, moles in self.feed.items())
        gases = f", gases: #{{CO2: {self.co2} atm}}" if self.co2 else ""
        solids = json.dumps([solid.lower() for solid in self.solids])
        return f'solution("{feed}", {self.celsius} °C, #{{solids: {solids}{gases}}})'

    def deck(self) -> str:
        lines = ["SOLUTION 1", f"temp {self.celsius}", "pH 7 charge", "REACTION 1"]
        lines += [f"{THEIR_NAMES.get(name, name)} {n}" for name, n in self.feed.items()]
        lines += [
            "1 mol",
            "EQUILIBRIUM_PHASES 1",
            *(f"{solid} 0 0" for solid in self.solids),
        ]
        if self.co2:
            lines.append(f"CO2(g) {math.log10(self.co2)} 10")
        return "\n".join([OUTPUT, *lines, "END"])


def drawn(chance: random.Random, names: str, least: float, most: float) -> Case:
    chosen = chance.sample(names.split(), chance.randint(1, 4))
    feed = {name: least * (most / least) ** chance.random() for name in chosen}
    return Case(feed, round(chance.uniform(0, 100), 1))


def with_solids(chance: random.Random) -> Case:
    case = drawn(chance, HARD, 1e-4, 0.03)
    case.feed["CaCO3"] = 0.1
    case.solids = SOLIDS
    case.co2 = 10 ** chance.uniform(-3.5, -1) if chance.random() < 0.5 else None
    return case


def brine(chance: random.Random) -> Case:
    case = drawn(chance, BRINE, 0.1, 1)
    strengths = {"MgCl2": 3, "CaCl2": 3, "Na2SO4": 3, "MgSO4": 4}
    strength = sum(strengths.get(name, 1) * n for name, n in case.feed.items())
    scale = chance.uniform(1, 6) / strength
    case.feed = {name: n * scale for name, n in case.feed.items()}
    case.feed[chance.choice(["HCl", "HBr"])] = 0.01
    return case


def ours(gibbs: str, cases: list[Case]) -> list[list[float]]:
    results = '[s.ph, s.ionic_strength.si, s.total("Ca").si, s.activity("H2O")]'
    lines = [f"rows.push(read({case.script()}));" for case in cases]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "cases.rhai"
        head = f"fn read(s) {{ {results} }}\nlet rows = [];"
        path.write_text("\n".join([head, *lines, "show(rows);"]))
        command = [gibbs, "--format", "json", str(path)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    rows: list[list[float]] = json.loads(done.stdout.splitlines()[-1])
    return rows


def theirs(database: str, cases: list[Case]) -> list[list[float]]:
    peer = Phreeqc()
    peer.LoadBuiltInDatabase(database)  # type: ignore[arg-type]
    rows = []
    for case in cases:
        if peer.RunString(case.deck()) != 0:
            raise SystemExit(peer.GetErrorString())
        rows.append([float(column[-1]) for column in peer.GetSelectedOutput().values()])
    return rows


def summary(differences: list[float], digits: int) -> str:
    if not differences:
        return ""
    figures = (
        statistics.median(differences),
        statistics.quantiles(differences, n=20)[-1],
    )
    return " / ".join(f"{figure:.{digits}f}" for figure in (*figures, max(differences)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gibbs", default="target/release/gibbs")
    parser.add_argument("--worst", action="store_true", help="show the worst cases too")
    arguments = parser.parse_args()
    chance = random.Random(1)
    groups = [
        ("Dilute", "Amm.dat", [drawn(chance, DILUTE, 1e-5, 0.1) for _ in range(500)]),
        ("With solids", "Amm.dat", [with_solids(chance) for _ in range(250)]),
        ("Brines", "pitzer.dat", [brine(chance) for _ in range(250)]),
    ]
    print("Median / 95th percentile / largest difference\n")
    print(
        "| Solutions | pH | Ionic strength, % | Dissolved Ca, % | Water's activity, % |"
    )
    print("|---|---|---|---|---|")
    for name, database, cases in groups:
        pairs = list(zip(ours(arguments.gibbs, cases), theirs(database, cases)))
        ph = [abs(a[0] - b[0]) for a, b in pairs]
        shares = [
            [100 * abs(a[k] / b[k] - 1) for a, b in pairs if b[k] > 0]
            for k in (1, 2, 3)
        ]
        cells = [summary(ph, 3), *(summary(share, 2) for share in shares)]
        print(f"| {name} ({len(cases)}) | {' | '.join(cells)} |")
        if arguments.worst:
            for place in sorted(range(len(cases)), key=ph.__getitem__)[-4:]:
                print(cases[place].script(), *pairs[place], sep="\n    ")


if __name__ == "__main__":
    main()
