"""Writes data/fluids/pairs.txt and data/fluids/blends.txt from CoolProp's source package.

Run it from the project's root: python tools/reference_pairs.py coolprop-8.1.0/dev/mixtures
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import CoolProp.CoolProp as coolprop

Json = dict[str, Any]

PAIRS_HEADER = """\
# The terms that join two reference equations, from CoolProp 8.1.0 (MIT).
# Written by tools/reference_pairs.py. SI units.
#
# pair      two CAS numbers, the source, the departure function and its weight F, then
#           beta_T gamma_T beta_v gamma_v (Kunz and Wagner) or xi zeta (Lemmon and Jacobsen).
#           The source is `estimate` for a combining rule that was fitted to nothing.
# function  its name; its terms follow, written as in reference.txt, or as
# k         n d t eta eps beta gamma: exp(-eta (delta - eps)^2 - beta (delta - gamma))
"""
BLENDS_HEADER = """\
# Refrigerant blends by their ASHRAE numbers: CAS number:mole fraction. From CoolProp 8.1.0 (MIT).
# Written by tools/reference_pairs.py."""


def words(*values: Any) -> str:
    return " ".join(f"{v:.15g}" if isinstance(v, float) else str(v) for v in values)


def term_lines(function: Json) -> Iterator[str]:
    plain = function.get("Npower", len(function["n"]))
    for i, n in enumerate(function["n"]):
        head = [n, function["d"][i], function["t"][i]]
        if i >= plain:
            shape = [function[key][i] for key in ("eta", "epsilon", "beta", "gamma")]
            yield words("k" if function["type"] == "GERG-2008" else "g", *head, *shape)
        elif "l" in function and function["l"][i]:
            yield words("e", *head, function["l"][i], 1)
        else:
            yield words("e", *head)


def pair_line(pair: Json, names: dict[str, str]) -> str:
    keys = ("xi", "zeta") if "xi" in pair else ("betaT", "gammaT", "betaV", "gammaV")
    reducing = [pair[key] for key in keys]
    is_estimate = all(value == 1 for value in reducing) and not pair["F"]
    source = "estimate" if is_estimate else pair["BibTeX"].replace(" ", "-")
    function = names[pair["function"]] if pair["F"] else "-"
    return words(
        "pair", pair["CAS1"], pair["CAS2"], source, function, pair["F"], *reducing
    )


def pairs_text(folder: Path, known: set[str]) -> str:
    functions = json.loads((folder / "mixture_departure_functions.json").read_text())
    names = {n: f["Name"] for f in functions for n in [f["Name"], *f["aliases"]]}
    lines = [PAIRS_HEADER]
    for function in functions:
        lines += [f"function {function['Name']}", *term_lines(function), ""]
    seen = set()
    for pair in json.loads((folder / "mixture_binary_pairs.json").read_text()):
        numbers = frozenset([pair["CAS1"], pair["CAS2"]])
        if numbers <= known and numbers not in seen:
            seen.add(numbers)
            lines.append(pair_line(pair, names))
    return "\n".join(lines) + "\n"


def blends_text(folder: Path, known: set[str]) -> str:
    blends = {}
    for blend in json.loads((folder / "predefined_mixtures.json").read_text()):
        if not re.fullmatch(r"R[45]\d\d[A-Z]?", blend["name"]):
            continue
        try:
            numbers = [
                coolprop.get_fluid_param_string(f, "CAS") for f in blend["fluids"]
            ]
        except ValueError:
            numbers = [""]
        if set(numbers) <= known:
            shares = zip(numbers, blend["mole_fractions"], strict=True)
            blends[blend["name"]] = " ".join(f"{n}:{x:.12g}" for n, x in shares)
        else:
            print(
                f"{blend['name']}: a component is no built-in compound with an equation"
            )
    lines = [f"{name} {parts}" for name, parts in sorted(blends.items())]
    return "\n".join([BLENDS_HEADER, *lines]) + "\n"


def main() -> None:
    folder = Path(sys.argv[1])
    equations = Path("data/fluids/reference.txt").read_text()
    known = set(re.findall(r"^fluid ([\d-]+)\|", equations, re.MULTILINE))
    Path("data/fluids/pairs.txt").write_text(pairs_text(folder, known))
    compounds = Path("data/compounds.tsv").read_text()
    listed = {number for number in known if f"\t{number}\t" in compounds}
    Path("data/fluids/blends.txt").write_text(blends_text(folder, listed))


if __name__ == "__main__":
    main()
