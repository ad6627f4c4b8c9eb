"""List the equilibria whose solids and liquids change when the added species join NASA's.

Usage: python tools/compare_data_sets.py PATH/TO/gibbs
It shows only the cases in which a phase of NASA's gives way, for a chemist to read.
"""

import json
import subprocess
import sys
from collections import defaultdict

METALS = (
    "Li Na K Mg Ca Sr Ba Al Si Ti Zr V Cr Mo W Mn Fe Co Ni Cu Ag Zn Cd Hg Sn Pb B P U"
)
GASES = [
    "O2:5",
    "O2:0.4",
    "Cl2:5",
    "S:4",
    "H2O:5",
    "H2O:3, H2:3",
    "CO2:5",
    "CO2:3, CO:3",
]
GASES += [
    "SO2:3, O2:3",
    "CO2:3, H2O:3, O2:3",
    "HCl:5, O2:2",
    "N2:5",
    "HF:5",
    "NH3:3, H2O:3",
]
TEMPERATURES = [298.15, 600, 1000, 1500]
SCRIPT = """
fn condensed(feed, t, data) {
    let rows = equilibrate(feed, t, 1 bar, #{data: data}).table();
    let names = [];
    for row in rows {
        if !row.species.ends_with("(g)") && row.n.si > 0.01 { names.push(row.species); }
    }
    names.sort();
    names
}
for feed in %s {
    for t in %s {
        show([feed, t, condensed(feed, t, "nasa"), condensed(feed, t, "all")]);
    }
}
"""


def main() -> None:
    feeds = [f"{metal}:1, {gas}, Ar:1" for metal in METALS.split() for gas in GASES]
    command = [sys.argv[1], "--format", "json", "-"]
    script = SCRIPT % (json.dumps(feeds), TEMPERATURES)
    run = subprocess.run(
        command, input=script, capture_output=True, text=True, check=True
    )
    cases = [json.loads(line) for line in run.stdout.splitlines()]
    changes = defaultdict(list)
    for feed, t, of_nasa, of_all in cases:
        if set(of_nasa) - set(of_all):
            change = f"{' + '.join(of_nasa)} → {' + '.join(of_all)}"
            changes[change].append(f"{feed.split(', ', 1)[1][:-6]} at {t:.0f} K")
    for change, places in changes.items():
        print(f"{change}: {'; '.join(places)}")
    changed = sum(map(len, changes.values()))
    print(f"{len(cases)} equilibria; in {changed} a phase of NASA's gives way")


if __name__ == "__main__":
    main()
