"""Between the systematic names of inorganic compounds and their formulas."""

import math
import re
from dataclasses import dataclass, field
from functools import cache

from chemicals.elements import periodic_table
from standard_states import key_of

# The oxidation states of each metal. A first one that is starred needs no numeral.
STATES = """
Li 1* Na 1* K 1* Rb 1* Cs 1* Be 2* Mg 2* Ca 2* Sr 2* Ba 2* Ra 2* Zn 2* Cd 2* Al 3* Sc 3* Y 3*
La 3* Ce 3,4,2 Pr 3* Nd 3* Sm 3*,2 Eu 3,2 Gd 3* Tb 3* Dy 3* Ho 3* Er 3* Tm 3* Yb 3*,2 Lu 3*
Ti 4,3,2 Zr 4*,3,2 Hf 4*,2 V 5,4,3,2 Nb 5,4,2 Ta 5 Cr 3,2,4,6 Mo 6,4,5 W 6,4,5 Mn 2*,3,4
Re 7,3,4 Fe 2,3 Ru 3,4,8 Os 3,4,8 Co 2*,3 Rh 3 Ir 3,4,6 Ni 2*,3 Pd 2* Pt 2,4,3 Cu 2*,1
Ag 1*,2,3 Au 3,1 Hg 2,1 Ga 3*,1 In 3*,2,1 Tl 1,3 Ge 4,2 Sn 2,4 Pb 2*,4 P 3,5 As 3,5 Sb 3,5
Bi 3* Th 4* U 4,3,5,6 B 3*
"""
OLD_NAMES = {
    ("Fe", 2): "ferrous",
    ("Fe", 3): "ferric",
    ("Cu", 1): "cuprous",
    ("Cu", 2): "cupric",
    ("Sn", 2): "stannous",
    ("Sn", 4): "stannic",
    ("Hg", 1): "mercurous",
    ("Hg", 2): "mercuric",
    ("Mn", 2): "manganous",
    ("Cr", 3): "chromic",
}
# Names, formula and charge. Where two give one formula, the first is meant.
ANIONS = """
oxide O 2; sulfide S 2; selenide Se 2; telluride Te 2; fluoride F 1; chloride Cl 1;
bromide Br 1; iodide I 1; hydride H 1; nitride N 3; phosphide P 3; arsenide As 3;
antimonide Sb 3; hydroxide OH 1; carbonate CO3 2; hydrogen carbonate/bicarbonate HCO3 1;
sulfate SO4 2; hydrogen sulfate/bisulfate HSO4 1; sulfite SO3 2; thiosulfate S2O3 2;
hydrogen sulfite/bisulfite HSO3 1; selenate SeO4 2; selenite SeO3 2; nitrate NO3 1;
nitrite NO2 1; phosphate PO4 3; hydrogen phosphate HPO4 2; dihydrogen phosphate H2PO4 1;
arsenate AsO4 3; perchlorate ClO4 1; chlorate ClO3 1; chlorite ClO2 1; bromate BrO3 1;
perbromate BrO4 1; iodate IO3 1; periodate IO4 1; chromate CrO4 2; dichromate Cr2O7 2;
permanganate MnO4 1; molybdate MoO4 2; tungstate WO4 2; metasilicate SiO3 2;
orthosilicate SiO4 4; titanate TiO3 2; zirconate ZrO3 2; metaborate BO2 1; tetraborate B4O7 2;
cyanide CN 1; cyanate OCN 1; thiocyanate SCN 1; azide N3 1; amide NH2 1; oxalate C2O4 2;
acetate CH3COO 1; formate HCOO 1; borohydride BH4 1; aluminium hydride AlH4 1;
hydrogen fluoride/bifluoride HF2 1; tetrafluoroborate BF4 1; hexafluorosilicate SiF6 2;
peroxide O2 2; superoxide O2 1
"""
# Only metals of one oxidation state form these.
OF_ALKALIS = {"peroxide", "superoxide", "permanganate"}
NUMERALS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII"]
PREFIXES = "hemi mono di tri tetra penta hexa hepta octa nona deca undeca dodeca"
MULTIPLES = {prefix: n or 0.5 for n, prefix in enumerate(PREFIXES.split())}
SPELLINGS = {"aluminum": "aluminium", "cesium": "caesium", "sulph": "sulf"}


@dataclass
class Salt:
    formula: str
    # The first is the usual one.
    names: list[str] = field(default_factory=list)


def spelled(name: str) -> str:
    """In small letters but for the numerals, and in IUPAC's spelling."""
    name = name.strip().lower()
    for variant, standard in SPELLINGS.items():
        name = name.replace(variant, standard)
    return re.sub(r"\([iv,]+\)", lambda numeral: numeral[0].upper(), name)


def element_name(symbol: str) -> str:
    return spelled(periodic_table[symbol].name)


def times(part: str, count: int) -> str:
    is_atom = re.fullmatch("[A-Z][a-z]?", part)
    return part if count == 1 else f"{part}{count}" if is_atom else f"({part}){count}"


def cations(anion: str) -> list[tuple[str, int, list[str]]]:
    """The formula, charge and names of each cation that goes with an anion."""
    found = [("NH4", 1, ["ammonium"]), ("UO2", 2, ["uranyl"])]
    for symbol, states in re.findall(r"(\w+) (\S+)", STATES):
        name = element_name(symbol)
        is_fixed = states.endswith("*")
        # Nobody could tell which of them `copper oxide` is.
        is_vague = symbol in ("Cu", "Mn") and anion in ("oxide", "sulfide")
        for state in states.split(","):
            charge = int(state[0])
            names = [f"{name}({NUMERALS[charge]})"]
            if "*" in state and not is_vague:
                names.insert(0 if is_fixed else 1, name)
            if (symbol, charge) in OLD_NAMES:
                names.append(OLD_NAMES[symbol, charge])
            if is_fixed or anion not in OF_ALKALIS:
                is_paired = (symbol, charge) == ("Hg", 1)
                found.append(
                    ("Hg2", 2, names) if is_paired else (symbol, charge, names)
                )
    return found


@cache
def salts() -> list[Salt]:
    found = []
    for entry in ANIONS.replace("\n", " ").split(";"):
        words, anion, size = entry.strip().rsplit(" ", 2)
        for cation, charge, names in cations(words):
            if cation == anion or (cation, anion) == ("UO2", "O"):
                continue
            shared = math.gcd(charge, int(size))
            parts = [times(cation, int(size) // shared), times(anion, charge // shared)]
            formula = "".join(reversed(parts) if anion.endswith("COO") else parts)
            full = [f"{name} {word}" for word in words.split("/") for name in names]
            found.append(Salt(formula, full))
    return found


@cache
def salts_by_key() -> dict[str, Salt]:
    return {key_of(salt.formula): salt for salt in reversed(salts())}


@cache
def formulas_by_name() -> dict[str, str]:
    formulas = {name: salt.formula for salt in salts() for name in salt.names}
    atomic = [entry.split() for entry in ANIONS.split(";")[:12]]
    for element in periodic_table:
        name = element_name(element.symbol)
        formulas[name] = element.symbol
        for word, anion, _ in atomic:
            for prefix, count in list(MULTIPLES.items())[1:8]:
                joined = (prefix + word).replace("oox", "ox").replace("aox", "ox")
                formulas[f"{name} {joined}"] = element.symbol + times(anion, int(count))
    return formulas


def hydrate(formula: str, waters: float) -> str:
    return f"{formula}·{'' if waters == 1 else f'{waters:g}'}H2O"


def formula_of(name: str) -> str | None:
    """Of a systematic name, with any `dihydrate`."""
    name = spelled(name)
    salt, _, last = name.rpartition(" ")
    waters = MULTIPLES.get(last.removesuffix("hydrate"))
    if waters and salt in formulas_by_name():
        return hydrate(formulas_by_name()[salt], waters)
    return formulas_by_name().get(name)


def salt_of(formula: str) -> Salt | None:
    """The usual formula and the names of a simple salt or its hydrate."""
    dry, _, water = formula.partition("·")
    salt = salts_by_key().get(key_of(dry))
    if salt is None or not water:
        return salt
    waters = float(water.removesuffix("H2O") or 1)
    words = [f"{prefix}hydrate" for prefix, n in MULTIPLES.items() if n == waters]
    names = [f"{name} {word}" for word in words for name in salt.names]
    return Salt(hydrate(salt.formula, waters), names)
