"""An organic solid, from the tables and from its liquid at the melting point."""

import chemicals
from handbook_tables import (
    CRC,
    ENTHALPY_SCATTER,
    ENTROPY_SCATTER,
    FUSION,
    WEBBOOK,
    Figure,
    choose,
    credit,
    figures,
    number,
)
from standard_states import NEAR_ROOM, T0, Atoms, Phase, enthalpy_only, fitted

# Hurst and Harrison (1992): what an atom adds to the Cp of a solid at 25 °C, J/(mol K).
SOLID_CP = {
    "C": 10.89,
    "H": 7.56,
    "O": 13.42,
    "N": 18.74,
    "S": 12.36,
    "F": 26.16,
    "Si": 17.0,
}


def solid(name: str, cas: str, atoms: Atoms, melt: Phase | None) -> Phase | None:
    places = [(CRC, "CRC Handbook"), (WEBBOOK, "NIST WebBook")]
    h, s, cp_room = (
        choose(
            f"{column} of {name}",
            figures(cas, *((p, column, by) for p, by in places)),
            scatter,
        )
        for column, scatter in [
            ("Hfs", ENTHALPY_SCATTER),
            ("S0s", ENTROPY_SCATTER),
            ("Cps", 5),
        ]
    )
    at_room = (
        cp_room.value
        if cp_room
        else sum(SOLID_CP.get(e, 25) * n for e, n in atoms.items())
    )
    t_melt = melt.rows[0][0] if melt else chemicals.Tm(cas) or 450
    t_melt = t_melt if melt else max(t_melt, T0 + 5)

    def cp(t: float) -> float:
        """Goodman and others (2004)."""
        return float(at_room * (t / T0) ** 0.79267)

    limits = [min(200, t_melt - 50), t_melt]
    heat = number(FUSION, cas, "Hfus")
    if melt and heat:
        from_room = Phase("s", "", fitted(cp, limits, (T0, 0, 0), (0, 1, 2)))
        origin = "the liquid's, by the heat of fusion"
        derived = Figure(melt.h(t_melt) - heat - from_room.h(t_melt), origin)
        h = h if h and t_melt > T0 else derived
        tied = (h.value + from_room.h(t_melt) - melt.g(t_melt)) / t_melt - from_room.s(
            t_melt
        )
        if not s or t_melt < T0 or abs(s.value - tied) < ENTROPY_SCATTER:
            is_sound = abs(h.value - derived.value) < ENTHALPY_SCATTER
            s = Figure(tied, "the liquid's, at the melting point") if is_sound else s
    if h is None:
        return None
    if s is None:
        return (
            enthalpy_only("s", credit(h=h.source), h.value, at_room)
            if t_melt > T0
            else None
        )
    cp_source = "CRC Handbook at 25 °C, estimated elsewhere" if cp_room else "estimated"
    rows = fitted(cp, limits, (T0, h.value, s.value), (0, 1, 2))
    flags = "c" * (not cp_room) + "h" * bool(
        melt and "h" in melt.flags and "liquid" in h.source
    )
    flags += "s" * bool(melt and "s" in melt.flags and "liquid" in s.source)
    return Phase(
        "s", credit(h=h.source, s=s.source, cp=cp_source), rows, NEAR_ROOM, flags
    )
