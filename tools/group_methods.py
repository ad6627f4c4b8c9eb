"""Writes data/dortmund.tsv and data/psrk.tsv from thermo, for the compounds of compounds.tsv.

Run it from the project's root. It prints each of our own assignments whose atoms do not add up.
"""

import csv
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import chemicals
from chemicals.elements import simple_formula_parser

import thermo
from thermo import unifac

Counts = dict[int, int]

# The last subgroup that PSRK and original UNIFAC number alike.
LAST_SHARED = 108

# Model-labelled, for compounds that DDBST's list lacks. A molecule that is one group by
# itself needs no entry.
DORTMUND = {
    "1-nitropropane": "1:1 2:1 55:1",
    "2-nitropropane": "1:2 56:1",
    "2-nitrotoluene": "9:4 11:1 57:1",
    "3-nitrotoluene": "9:4 11:1 57:1",
    "4-nitrotoluene": "9:4 11:1 57:1",
    "cis-1,3-dimethylcyclopentane": "1:2 78:3 79:2",
    "cis-1,2-dichloroethylene": "6:1 69:2",
    "cis-2-methylcyclohexanol": "1:1 78:4 79:2 81:1",
    "diethyl carbonate": "1:2 113:1",
    "dimethyl carbonate": "112:1",
    "epichlorohydrin": "44:1 107:1",
    "glycerol": "2:2 3:1 14:2 81:1",
    "methyl linoleate": "1:2 2:11 6:2 22:1",
    "methyl linolenate": "1:2 2:9 6:3 22:1",
    "nitroethane": "1:1 55:1",
    "nitromethane": "54:1",
    "trans-1,2-dichloroethylene": "6:1 69:2",
    "trans-2-methylcyclohexanol": "1:1 78:4 79:2 81:1",
    "trans-1,2-dimethylcyclohexane": "1:2 78:4 79:2",
    "trans-1,4-dimethylcyclohexane": "1:2 78:4 79:2",
    "trans-decalin": "78:8 79:2",
}
PSRK = {
    "2-butanethiol": "1:2 2:1 134:1",
    "2-pentanethiol": "1:2 2:2 134:1",
    "2-propanethiol": "1:2 134:1",
    "cis-2-methylcyclohexanol": "1:1 2:4 3:2 14:1",
    "cyclohexanethiol": "2:5 134:1",
    "ethylene oxide": "139:1",
    "trans-2-methylcyclohexanol": "1:1 2:4 3:2 14:1",
}
GASES = [*range(109, 134), *range(142, 150)]


def parse(text: str) -> Counts:
    return {int(n): int(count) for n, count in (w.split(":") for w in text.split())}


def published(column: int) -> dict[str, Counts]:
    """DDBST's assignments by InChI key: column 1 is Dortmund's, and 2 is PSRK's."""
    folder = Path(thermo.__file__).parent / "Phase Change"
    assignments = {}
    with (folder / "DDBST UNIFAC assignments.tsv").open() as lines:
        for key, valid, *methods in csv.reader(lines, delimiter="\t"):
            numbers = [int(n) for n in methods[column].split()]
            if valid.split()[column] == "1":
                assignments[key] = dict(zip(numbers[::2], numbers[1::2], strict=True))
    return assignments


def compounds() -> Iterator[dict[str, str]]:
    lines = Path("data/compounds.tsv").read_text().splitlines()
    header = lines[0].removeprefix("# ").split("\t")
    for line in lines[1:]:
        yield dict(zip(header, line.split("\t"), strict=True))


def atoms(counts: Counts, groups: dict[int, Any]) -> Counter[str]:
    total: Counter[str] = Counter()
    for number, count in counts.items():
        for element, n in (groups[number].atoms or {}).items():
            total[element] += n * count
    return +total


def inchi_key(cas: str) -> str:
    try:
        return str(chemicals.search_chemical(cas).InChI_key)
    except ValueError:
        return ""


def dortmund_candidates(row: dict[str, str]) -> list[Counts]:
    return [parse(DORTMUND.get(row["name"], ""))]


def psrk_candidates(row: dict[str, str]) -> list[Counts]:
    formula = simple_formula_parser(row["formula"])
    gases = [{n: 1} for n in GASES if unifac.PSRKSG[n].atoms == formula]
    original = parse(row["unifac"])
    shared = [original] if all(n <= LAST_SHARED for n in original) else []
    return [parse(PSRK.get(row["name"], "")), *gases, *shared]


def assignment_lines(column: int, groups: dict[int, Any], own: Any) -> Iterator[str]:
    listed = published(column)
    for row in compounds():
        formula = simple_formula_parser(row["formula"])
        known = listed.get(inchi_key(row["CAS"]), {})
        for counts in [known, *own(row)]:
            if not counts or not set(counts) <= set(groups):
                continue
            # thermo's own atoms of Dortmund's cyclic ethers are wrong.
            if counts is known or atoms(counts, groups) == formula:
                text = " ".join(f"{n}:{c}" for n, c in sorted(counts.items()))
                yield f"compound\t{row['CAS']}\t{text}"
                break
            print(f"{row['name']}: the groups {counts} do not add up")


def write(
    name: str, groups: dict[int, Any], pairs: dict[int, Any], assigned: list[str]
) -> None:
    lines = [
        "# group\tnumber\tname\tmain group\tits name\tR\tQ",
        "# a\tm\tn\ta_mn [K]\tb_mn\tc_mn [1/K]",
        "# compound\tCAS\tsubgroup:count ...",
    ]
    for number, g in sorted(groups.items()):
        names = [
            n.replace("CL", "Cl").replace("BR", "Br") for n in (g.group, g.main_group)
        ]
        fields = [number, names[0], g.main_group_id, names[1], g.R, g.Q]
        lines.append("\t".join(["group", *map(str, fields)]))
    for m, row in sorted(pairs.items()):
        for n, terms in sorted(row.items()):
            lines.append(
                "\t".join(["a", str(m), str(n), *(f"{v:.10g}" for v in terms)])
            )
    Path(f"data/{name}.tsv").write_text("\n".join(lines + assigned) + "\n")


def main() -> None:
    unifac.load_unifac_ip()
    dortmund = list(assignment_lines(1, unifac.DOUFSG, dortmund_candidates))
    write("dortmund", unifac.DOUFSG, unifac.DOUFIP2016, dortmund)
    psrk = list(assignment_lines(2, unifac.PSRKSG, psrk_candidates))
    write("psrk", unifac.PSRKSG, unifac.PSRKIP, psrk)


if __name__ == "__main__":
    main()
