"""Writes data/fluids/reference.txt from the fluid files of CoolProp.

    pip install CoolProp==8.1.0 scipy
    python tools/reference_fluids.py > data/fluids/reference.txt

CoolProp's many kinds of term are reduced to the few that HEADER describes.
"""

import json
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import CoolProp
import CoolProp.CoolProp as cp
from scipy.optimize import brentq, minimize_scalar

Json = dict[str, Any]
Row = tuple[str, list[float]]

HEADER = f"""\
# Reference equations of state, from CoolProp {CoolProp.__version__} (MIT).
# Written by tools/reference_fluids.py. SI units, tau = Tr/T, delta = rho/rho_r.
#
# fluid      CAS number | formula | name | other names
# constants  molar mass, gas constant, Tr, rho_r, acentric factor
# critical   T, P and rho at the equation's own critical point
# range      triple point (0 if there is none), lowest T, highest T, highest P
# melting    pairs of T and P along the melting line
# glide      of a blend: the widest gap between its bubble and dew points
# The ideal-gas part of A/RT is ln delta plus:
# lead       a b c d: a + b tau + (c + d tau) ln tau
# power      n t: n tau^t
# einstein   n t c: n ln(1 + c exp(-t tau))
# The residual part is a sum of n delta^d tau^t times:
# e          n d t [l g [m h]]: exp(-g delta^l - h tau^m)
# g          n d t eta eps beta gamma: exp(-eta (delta - eps)^2 - beta (tau - gamma)^2)
# a          the same and b: exp(-eta (delta - eps)^2 + 1/(beta (tau - gamma)^2 + b))
# and of the non-analytic terms of IAPWS-95:
# c          n a b beta A B C D"""

MELTING_POINTS = 16
# CoolProp gives the lower limit of these equations in place of a triple point.
NO_TRIPLE_POINT = {"Helium", "HFE143m", "R1132(E)", "R1234ze(Z)"}
NO_TRIPLE_POINT |= {"R404A", "R407C", "R410A", "R507A"}
# CoolProp's melting line of these is 23 MPa off, so parahydrogen's is shifted to them.
LIKE_PARAHYDROGEN = {"Hydrogen", "OrthoHydrogen"}

# Where splitting CoolProp's name into words does not give the usual one.
NAMES = {
    "CycloHexane": "cyclohexane",
    "CycloPropane": "cyclopropane",
    "Dichloroethane": "1,2-dichloroethane",
    "EthylBenzene": "ethylbenzene",
    "IsoButane": "isobutane",
    "IsoButene": "isobutene",
    "Novec649": "Novec 649",
    "OrthoDeuterium": "orthodeuterium",
    "OrthoHydrogen": "orthohydrogen",
    "ParaDeuterium": "paradeuterium",
    "ParaHydrogen": "parahydrogen",
    "R1224YDZ": "R1224yd(Z)",
    "R152A": "R152a",
    "R227EA": "R227ea",
    "R236EA": "R236ea",
    "R236FA": "R236fa",
    "R365MFC": "R365mfc",
}
EXTRA_NAMES = {
    "HeavyWater": ["deuterium oxide"],
    "Water": ["steam"],
}
UNWANTED_NAMES = {"butene", "dichloroethane", "co2", "h2o", "hcl", "mc8h10", "pc8h10"}
FORMULAS = {
    "R1130(E)": "C2H2Cl2",
    "R1132(E)": "C2H2F2",
    "R1132a": "C2H2F2",
    "R1224YDZ": "C3HClF4",
    "R1233zd(E)": "C3H2ClF3",
}


def name_of(fluid: str) -> str:
    if fluid in NAMES:
        return NAMES[fluid]
    if not re.search(r"[A-Z][a-z]{2}", fluid):
        return fluid
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", fluid).lower().removeprefix("n-")


def fluids() -> list[str]:
    """All but SES36, whose equation boils 6 K above the blend that it stands for."""
    kept = set(cp.FluidsList()) - {"SES36"}
    return sorted(kept, key=lambda fluid: name_of(fluid).lower())


def key(name: str) -> str:
    return re.sub(r"[ -]", "", name).lower()


def other_names(fluid: str, info: Json) -> list[str]:
    """Aliases are matched in any letter case, so those that are formulas are left out."""
    names = {key(name_of(fluid)): name_of(fluid)}
    for alias in [fluid, *info["ALIASES"]]:
        is_formula = re.fullmatch(r"(n-?|i)?([CHNOSFID]\d*|Cl\d*|He|Ar|Xe)+", alias)
        is_file_name = re.fullmatch(r"[A-Z]\d?[A-Z]{5,}", alias)
        if not (is_formula or is_file_name or key(alias) in UNWANTED_NAMES):
            names.setdefault(key(alias), alias)
    return [*list(names.values())[1:], *EXTRA_NAMES.get(fluid, [])]


def formula_of(fluid: str, info: Json) -> str:
    """In Hill order; empty for blends and spin isomers."""
    text = FORMULAS.get(fluid, info.get("FORMULA") or "")
    counts = dict(re.findall(r"([A-Z][a-z]?)(\d*)", re.sub(r"[_{}]", "", text)))
    first = ["C", "H"] if "C" in counts else []
    order = [e for e in first if e in counts] + sorted(set(counts) - set(first))
    return "".join(e + ("" if counts[e] == "1" else counts[e]) for e in order)


def citation(keys: str) -> str:
    """First author and year, with the DOI where CoolProp's bibliography has one."""
    library = Path(CoolProp.__file__).with_name("CoolPropBibTeXLibrary.bib").read_text()
    first = keys.split(",")[0]
    found = re.search(rf"@\w+\{{{re.escape(first)},(.*?)(?=\n@|\Z)", library, re.DOTALL)
    entry = found[1] if found else ""
    year = re.search(r"year\s*=\W*(\d{4})", entry, re.IGNORECASE)
    year = year or re.search(r"(\d{4})", first)
    doi = re.search(r"doi\s*=[^\n]*?(10\.[^\s{}\"]+)", entry, re.IGNORECASE)
    author = first.split("-")[0].replace("TillnerRoth", "Tillner-Roth")
    author = author.replace("OrtizVega", "Ortiz-Vega")
    author = re.sub(r"^de(?=[A-Z])", "de ", author.replace("LemmonJacobsen", "Lemmon"))
    assert year, keys
    return f"{author} and co-workers ({year[1]})" + (f", doi:{doi[1]}" if doi else "")


def columns(term: Json, *names: str) -> Iterator[list[float]]:
    return map(list, zip(*(term[name] for name in names), strict=True))


def residual_rows(term: Json) -> Iterator[Row]:
    kind = term["type"].removeprefix("ResidualHelmholtz")
    bell = ("n", "d", "t", "eta", "epsilon", "beta", "gamma")
    if kind == "Power":
        for n, d, t, power in columns(term, "n", "d", "t", "l"):
            yield "e", [n, d, t, power, 1] if power else [n, d, t]
    elif kind == "Exponential":
        yield from (("e", row) for row in columns(term, "n", "d", "t", "l", "g"))
    elif kind == "Lemmon2005":
        for n, d, t, power, m in columns(term, "n", "d", "t", "l", "m"):
            yield "e", [n, d, t, power, float(power > 0), m, float(m > 0)]
    elif kind == "DoubleExponential":
        names = ("n", "d", "t", "ld", "gd", "lt", "gt")
        yield from (("e", row) for row in columns(term, *names))
    elif kind == "Gaussian":
        yield from (("g", row) for row in columns(term, *bell))
    elif kind == "GaoB":
        for n, d, t, eta, *rest in columns(term, *bell, "b"):
            yield "a", [n, d, t, -eta, *rest]
    elif kind == "NonAnalytic":
        names = ("n", "a", "b", "beta", "A", "B", "C")
        yield from (("c", row) for row in columns(term, *names, "D"))
    else:
        raise ValueError(f"unknown residual term {kind}")


def ideal_rows(term: Json) -> Iterator[Row]:
    """The parts of a term that are not linear in tau; `log` and `tau-log` are summed later."""
    kind = term["type"].removeprefix("IdealGasHelmholtz")
    if kind == "LogTau":
        yield "log", [term["a"]]
    elif kind == "CP0Constant":
        yield "log", [term["cp_over_R"]]
    elif kind == "Power":
        yield from (("power", row) for row in columns(term, "n", "t"))
    elif kind == "PlanckEinstein":
        yield from (("einstein", [*row, -1]) for row in columns(term, "n", "t"))
    elif kind == "PlanckEinsteinFunctionT":
        for n, v in columns(term, "n", "v"):
            yield "einstein", [n, v / term["Tcrit"], -1]
    elif kind == "PlanckEinsteinGeneralized":
        for n, t, c, d in columns(term, "n", "t", "c", "d"):
            yield "einstein", [n, -t, d / c] if t < 0 else [n, t, c / d]
    elif kind == "CP0AlyLee":
        a, b, c, d, e = term["c"]
        yield "log", [a]
        yield "einstein", [b, 2 * c / term["Tc"], -1]
        yield "einstein", [-d, 2 * e / term["Tc"], 1]
    elif kind == "CP0PolyT":
        for c, t in columns(term, "c", "t"):
            if t == 0:
                yield "log", [c]
            elif t == -1:
                yield "tau-log", [-c / term["Tc"]]
            else:
                yield "power", [-c * term["Tc"] ** t / (t * (t + 1)), -t]
    elif kind not in ("Lead", "EnthalpyEntropyOffset"):
        raise ValueError(f"unknown ideal-gas term {kind}")


def ideal_part(state: Any, terms: list[Json]) -> list[Row]:
    """The two constants of integration make it agree with CoolProp at tau = delta = 1."""
    rows = [row for term in terms for row in ideal_rows(term) if row[1][0] != 0]
    log = sum(row[0] for kind, row in rows if kind == "log")
    tau_log = sum(row[0] for kind, row in rows if kind == "tau-log")
    rows = [row for row in rows if row[0] in ("power", "einstein")]
    value, slope = 0.0, log + tau_log
    for kind, (n, t, *c) in rows:
        if kind == "power":
            value, slope = value + n, slope + n * t
        else:
            x = c[0] * math.exp(-t)
            value, slope = value + n * math.log1p(x), slope - n * t * x / (1 + x)
    state.specify_phase(cp.iphase_gas)
    state.update(cp.DmolarT_INPUTS, state.rhomolar_reducing(), state.T_reducing())
    state.unspecify_phase()
    b = state.dalpha0_dTau() - slope
    return [("lead", [state.alpha0() - value - b, b, log, tau_log]), *rows]


def blend_critical_point(state: Any) -> list[float]:
    """Where the last loop of an isotherm closes, the blend being one substance."""
    t_r, rho_r = state.T_reducing(), state.rhomolar_reducing()
    state.specify_phase(cp.iphase_gas)

    def flattest(t: float) -> Any:
        def slope(rho: float) -> float:
            state.update(cp.DmolarT_INPUTS, rho, t)
            return float(state.first_partial_deriv(cp.iP, cp.iDmolar, cp.iT))

        return minimize_scalar(slope, bounds=(0.7 * rho_r, 1.4 * rho_r))

    t = brentq(lambda t: flattest(t).fun, 0.98 * t_r, 1.02 * t_r, xtol=1e-12)
    rho = flattest(t).x
    state.update(cp.DmolarT_INPUTS, rho, t)
    state.unspecify_phase()
    return [t, state.p(), rho]


def glide(fluid: str) -> float:
    lowest = 1.01 * cp.PropsSI("P", "T", cp.PropsSI("Tmin", fluid), "Q", 0, fluid)
    dew, bubble = (cp.PropsSI("T", "P", lowest, "Q", q, fluid) for q in (1, 0))
    return math.ceil(abs(dew - bubble) * 10 + 0.01) / 10


def melting_line(state: Any, shift: float = 0) -> list[float]:
    """The branch on which pressure freezes the liquid, from the lowest temperature up."""
    lo = max(state.Tmin(), state.melting_line(cp.iT_min, 0, 0))
    hi = state.melting_line(cp.iT_max, 0, 0)
    points: list[float] = []
    for i in range(MELTING_POINTS):
        t = round(lo + 0.01 + (hi - lo - 0.02) * (i / (MELTING_POINTS - 1)) ** 2, 3)
        p = state.melting_line(cp.iP, cp.iT, t)
        if p > state.trivial_keyed_output(cp.iP_triple):
            points += [round(t + shift, 3), float(f"{p:.4g}")]
        if p > state.pmax():
            break
    return points


def zero_of(state: Any) -> str:
    """The convention for h and s: one of the usual ones, or the ideal gas's values."""
    liquid = "for the saturated liquid at"
    triple = (cp.QT_INPUTS, 0, state.Tmin())
    conventions = [
        (f"u = s = 0 {liquid} the triple point", triple, cp.iUmass, 0, 0),
        (f"h = s = 0 {liquid} 1 atm", (cp.PQ_INPUTS, 101325, 0), cp.iHmass, 0, 0),
        (f"h = s = 0 {liquid} 233.15 K", (cp.QT_INPUTS, 0, 233.15), cp.iHmass, 0, 0),
        (
            f"h = 200 kJ/kg, s = 1 kJ/(kg·K) {liquid} 273.15 K",
            (cp.QT_INPUTS, 0, 273.15),
            cp.iHmass,
            2e5,
            1e3,
        ),
    ]
    for text, inputs, energy, h, s in conventions:
        try:
            state.update(*inputs)
        except ValueError:
            continue
        if abs(state.keyed_output(energy) - h) < 20 and abs(state.smass() - s) < 0.1:
            return text
    state.specify_phase(cp.iphase_gas)
    state.update(cp.DmolarT_INPUTS, 101325 / state.gas_constant() / 298.15, 298.15)
    state.unspecify_phase()
    r = state.gas_constant() / state.molar_mass() / 1e3
    energy = state.tau() * state.dalpha0_dTau()
    h, s = r * 298.15 * (1 + energy), r * (energy - state.alpha0())
    values = f"h = {round(h, 2) + 0:g} kJ/kg, s = {round(s, 4) + 0:g} kJ/(kg·K)"
    return f"{values} for the ideal gas at 298.15 K and 1 atm"


def acentric_factor(state: Any, eos: Json) -> float:
    """From the equation where it reaches 0.7 Tc, since some of the listed ones are wrong."""
    t = 0.7 * state.T_critical()
    if eos["pseudo_pure"] or t < state.Tmin():
        return float(eos["acentric"])
    state.update(cp.QT_INPUTS, 0, t)
    return -math.log10(state.p() / state.p_critical()) - 1


def numeric_rows(fluid: str, state: Any, eos: Json) -> Iterator[Row]:
    reducing = [state.T_reducing(), state.rhomolar_reducing()]
    scale = [state.molar_mass(), state.gas_constant()]
    yield "constants", [*scale, *reducing, round(acentric_factor(state, eos), 5)]
    if eos["pseudo_pure"]:
        yield "critical", blend_critical_point(state)
        yield "glide", [glide(fluid)]
    else:
        point = [state.T_critical(), state.p_critical(), state.rhomolar_critical()]
        yield "critical", point
    triple = 0 if fluid in NO_TRIPLE_POINT else eos["Ttriple"]
    yield "range", [triple, state.Tmin(), state.Tmax(), state.pmax()]
    if fluid in LIKE_PARAHYDROGEN:
        para = cp.AbstractState("HEOS", "ParaHydrogen")
        yield "melting", melting_line(para, state.Tmin() - para.Tmin())
    elif state.has_melting_line():
        yield "melting", melting_line(state)
    yield from ideal_part(state, eos["alpha0"])
    for term in eos["alphar"]:
        yield from residual_rows(term)


def record(fluid: str) -> Iterator[str]:
    data = json.loads(cp.get_fluid_param_string(fluid, "JSON"))[0]
    info, eos = data["INFO"], data["EOS"][0]
    state = cp.AbstractState("HEOS", fluid)
    cas = info["CAS"] if re.fullmatch(r"[\d-]+", info["CAS"]) else ""
    names = [cas, formula_of(fluid, info), name_of(fluid), *other_names(fluid, info)]
    yield "\nfluid " + "|".join(names)
    yield "source " + citation(eos["BibTeX_EOS"])
    yield "zero " + zero_of(state)
    for kind, row in numeric_rows(fluid, state, eos):
        yield " ".join([kind, *(f"{x:.15g}" for x in row)])


def main() -> None:
    print(HEADER)
    for fluid in fluids():
        print("\n".join(record(fluid)))


if __name__ == "__main__":
    main()
