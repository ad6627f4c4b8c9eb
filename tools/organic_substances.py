"""The gas, liquid and solid of the compounds of data/compounds.tsv, and other organic solids.

A liquid is tied to its gas by the vapour pressure, and a solid to its liquid at the melting
point, so that the phases change where they should.
"""

import math
from functools import cache

import numpy as np
from chemicals import heat_capacity
from compound_rows import (
    Compound,
    anchor_temperature,
    boiling_point,
    compounds,
    entropy_weights,
    vaporisation,
)
from handbook_tables import (
    CRC,
    ENTHALPY_SCATTER,
    ENTROPY_SCATTER,
    WEBBOOK,
    Figure,
    choose,
    credit,
    figures,
    number,
    support,
)
from organic_solids import SOLID_CP, solid
from standard_states import (
    NEAR_ROOM,
    T0,
    Curve,
    Phase,
    R,
    Substance,
    enthalpy_only,
    fitted,
)

YAWS = "Reactions/Yaws Hf S0 (g).tsv"
JANAF = "Reactions/JANAF_1998.tsv"
PERRY_LIQUIDS = "Heat Capacity/Perry_Table_2-153_DIPPR_100.tsv"
CP_SOURCES = {
    "coolprop": "reference equation of state",
    "thermo": "reference equation of state",
    "trc": "TRC",
    "janaf": "NIST-JANAF",
    "poling": "Poling and others",
    "joback": "Joback's estimate",
    "atoms": "estimated",
}
# A liquid of a lower critical temperature has no meaningful state at 1 bar and 25 °C, K.
LOWEST_CRITICAL = 320.0
# A measured ΔfH of a liquid is kept if the vapour pressure's slope is this near to it, J/mol.
VAPORISATION_MISMATCH = 6.5e3


def tabulated(cas: str, column: str) -> list[Figure]:
    return figures(
        cas,
        (CRC, column, "CRC Handbook"),
        (
            f"Reactions/ATcT 1.112 ({'l' if column == 'Hfl' else 'g'}).tsv",
            column,
            "ATcT",
        ),
        (JANAF, column, "NIST-JANAF"),
        (WEBBOOK, column, "NIST WebBook"),
    )


def gas_from_liquid(compound: Compound) -> list[Figure]:
    liquids = tabulated(compound.cas, "Hfl")
    if not liquids or not compound.vapour_pressure or compound.is_associated:
        return []
    t = anchor_temperature(compound)
    cp = liquid_cp(compound, compound.gas_cp)[0]
    middle = (t + T0) / 2
    heat = vaporisation(compound, t) + (cp(middle) - compound.gas_cp(middle)) * (t - T0)
    return [
        Figure(each.value + heat, f"{each.source}'s liquid") for each in liquids[:1]
    ]


@cache
def tabulated_entropy(compound: Compound) -> Figure | None:
    entropies = tabulated(compound.cas, "S0g")
    entropies += figures(compound.cas, (YAWS, "S0g", "Yaws (may be estimated)"))
    entropies = [
        entropy for entropy in entropies if is_plausible(compound, entropy.value)
    ]
    return choose(f"S of {compound.name}(g)", entropies, ENTROPY_SCATTER)


@cache
def weights_of_entropy() -> np.ndarray:
    organic = [each for each in compounds() if each.cp and each.atom_counts()[1] > 1]
    return entropy_weights(
        [(each, s.value) for each in organic if (s := tabulated_entropy(each))]
    )


def gas(compound: Compound, of_nasa: list[Figure]) -> Phase | None:
    measured = tabulated(compound.cas, "Hfg") + gas_from_liquid(compound)
    measured.sort(key=lambda figure: "WebBook" in figure.source)
    compiled = figures(
        compound.cas,
        (YAWS, "Hfg", "Yaws (may be estimated)"),
        (
            "Reactions/API TDB Albahri Hf (g).tsv",
            "Hfg",
            "API Data Book (may be estimated)",
        ),
    )
    h = choose(f"ΔfH of {compound.name}(g)", measured + compiled, ENTHALPY_SCATTER)
    h = next(iter(of_nasa), h)
    if h is None:
        return None
    is_alone = support(h, measured + compiled, 2 * ENTHALPY_SCATTER) == 1
    flags = "h" * (h in compiled or (is_alone and "WebBook" in h.source))
    s = tabulated_entropy(compound)
    if s is None:
        s = Figure(float(compound.shape() @ weights_of_entropy()), "estimated")
        flags += "s"
    of_cp = compound.cp[0] if compound.cp else "atoms"
    low, high = map(float, compound.cp[1:3]) if compound.cp else NEAR_ROOM
    limits = [200, 1000, *([min(high, 3000)] if high > 1200 else [])]
    rows = fitted(compound.gas_cp, limits, (T0, h.value, s.value), (-2, -1, 0, 1, 2, 3))
    source = credit(h=h.source, s=s.source, cp=CP_SOURCES[of_cp])
    trusted = (min(low, NEAR_ROOM[0]), max(high + 50, NEAR_ROOM[1]))
    return Phase(
        "g", source, rows, trusted, flags + "c" * (of_cp in ("joback", "atoms"))
    )


def is_plausible(compound: Compound, entropy: float) -> bool:
    """A gas has the entropy of translation and rotation, and about its Cp beyond that."""
    rigid = 1.5 * R * math.log(compound.mass) + 165
    cp = compound.gas_cp(T0)
    if 0.86 * (rigid + cp) < entropy < rigid + 1.75 * cp + 15:
        return True
    print(f"dropped: S of {compound.name}(g) is {entropy:.0f}, with a Cp of {cp:.0f}")
    return False


def liquid_cp(compound: Compound, of_gas: Curve) -> tuple[Curve, str]:
    """A measured curve, or Rowlinson and Poling's from the gas, through any measured point."""

    def estimate(t: float) -> float:
        t = min(t, 0.9 * compound.tc)
        return float(
            heat_capacity.Rowlinson_Poling(t, compound.tc, compound.omega, of_gas(t))
        )

    columns = ["A", "B", "C", "D", "E", "Tmin", "Tmax"]
    *terms, low, high = (
        number(PERRY_LIQUIDS, compound.cas, column) or 0.0 for column in columns
    )
    source = "Perry's Handbook"
    points = figures(
        compound.cas,
        (CRC, "Cpl", "CRC Handbook at 25 °C, estimated elsewhere"),
        (
            "Heat Capacity/PolingDatabank.tsv",
            "Cpl",
            "Poling and others at 25 °C, estimated elsewhere",
        ),
    )
    if (
        high
        and points
        and abs(np.polyval(terms[::-1], T0) / 1e3 / points[0].value - 1) > 0.05
    ):
        high = 0.0
    if not high:
        if not points or T0 > 0.85 * compound.tc:
            return estimate, "estimated"
        terms, low, high, source = [1e3 * points[0].value], T0, T0, points[0].source

    def curve(t: float) -> float:
        near = min(max(t, low), high, 0.9 * compound.tc)
        return float(np.polyval(terms[::-1], near)) / 1e3 + estimate(t) - estimate(near)

    return curve, source


def liquid(
    compound: Compound, vapour: Phase | None, of_nasa: list[Figure]
) -> Phase | None:
    measured = next(iter(of_nasa + tabulated(compound.cas, "Hfl")), None)
    if compound.tc < LOWEST_CRITICAL:
        return None
    is_tied = vapour and vapour.has_entropy and compound.vapour_pressure
    cp, cp_source = liquid_cp(
        compound, vapour.cp if vapour and is_tied else compound.gas_cp
    )
    high = max(0.88 * compound.tc, T0)
    low = min(compound.t_melt or min(0.45 * compound.tc, 273.15), high - 20)
    if not (vapour and is_tied):
        if measured is None:
            return None
        return enthalpy_only("l", credit(h=measured.source), measured.value, cp(T0))
    t = anchor_temperature(compound)
    h = vapour.h(t) - vaporisation(compound, t)
    h_source = s_source = "the gas's, by the vapour pressure"
    from_room = Phase(
        "l", "", fitted(cp, [min(low, T0), high], (T0, 0, 0), (0, 1, 2, 3))
    )
    is_doubtful = "h" in vapour.flags
    if measured:
        miss = measured.value + from_room.h(t) - h
        limit = VAPORISATION_MISMATCH / (3 if "WebBook" in measured.source else 1)
        if abs(miss) < limit or compound.is_associated or of_nasa:
            h, h_source = h + miss, measured.source
        else:
            print(
                f"disagree: ΔfH of {compound.name}(l): {measured} is {miss:.0f} J/mol from the gas's"
            )
            is_doubtful |= abs(miss) > 2 * ENTHALPY_SCATTER and "CRC" in measured.source
    boiling = min(max(boiling_point(compound), low), high)
    h_boiling = h + from_room.h(boiling) - from_room.h(t)
    s = (h_boiling - vapour.g(boiling)) / boiling - R * compound.ln_fugacity(boiling)
    s += from_room.s(t) - from_room.s(boiling)
    tabulated_s = number(CRC, compound.cas, "S0l")
    if tabulated_s and compound.is_associated:
        s, s_source = tabulated_s + from_room.s(t), "CRC Handbook"
    elif tabulated_s:
        ENTROPY_MISSES.append(abs(s - from_room.s(t) - tabulated_s))
    rows = fitted(cp, [low, high], (t, h, s), (0, 1, 2, 3))
    flags = "c" * (cp_source == "estimated") + "h" * (
        is_doubtful and "CRC" not in h_source
    )
    flags += "s" * ("s" in vapour.flags and "CRC" not in s_source)
    trusted = (0, high if cp_source != "estimated" else max(0.75 * compound.tc, t))
    return Phase(
        "l", credit(h=h_source, s=s_source, cp=cp_source), rows, trusted, flags
    )


def lone_enthalpy(substance: Substance, state: str) -> list[Figure]:
    """NASA's ΔfH of a phase of which it has nothing else. It is kept, and given S and Cp."""
    phases = substance.phases(state)
    is_lone = (
        len(phases) == 1 and len(phases[0].rows[0]) == 2 and phases[0].rows[0][0] == T0
    )
    return [Figure(phases[0].rows[0][1], "NASA Glenn")] if is_lone else []


def complete(substance: Substance, compound: Compound) -> None:
    """Adds the phases of a compound that the substance lacks."""
    of_nasa = lone_enthalpy(substance, "g")
    if (of_nasa or not substance.phases("g")) and (vapour := gas(compound, of_nasa)):
        substance.added.append(vapour)
    # The liquid of NO2 is N2O4.
    if len(substance.atoms) == 1 or substance.phases("s") or substance.formula == "NO2":
        return
    of_nasa = lone_enthalpy(substance, "l")
    if of_nasa or not substance.phases("l"):
        found = liquid(compound, next(reversed(substance.phases("g")), None), of_nasa)
        substance.added += (
            [found] if found and (found.has_entropy or not of_nasa) else []
        )
    is_default_liquid = substance.of_nasa and not any(
        p.state == "g" for p in substance.of_nasa
    )
    if (compound.t_melt or 0) > 270 and not is_default_liquid:
        melt = next(
            (phase for phase in substance.phases("l") if phase.has_entropy), None
        )
        is_from_melting = melt and abs(melt.rows[0][0] - (compound.t_melt or 0)) < 2
        found = solid(
            compound.name,
            compound.cas,
            substance.atoms,
            melt if is_from_melting else None,
        )
        if found and (is_from_melting or (compound.t_melt or 0) > T0):
            substance.added.append(found)


def complete_other(substance: Substance) -> None:
    """A substance that is no compound has the solid, or else the liquid, of the tables."""
    found = solid(substance.name, substance.cas, substance.atoms, None)
    for h in [] if found else tabulated(substance.cas, "Hfl")[:1]:
        cp = 1.4 * sum(SOLID_CP.get(e, 25) * n for e, n in substance.atoms.items())
        found = enthalpy_only("l", credit(h=h.source), h.value, cp)
    substance.added += [found] if found else []


# How far the derived entropy of each liquid is from a measured one.
ENTROPY_MISSES: list[float] = []
