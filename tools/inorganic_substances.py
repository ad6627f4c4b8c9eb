"""The phases of inorganic substances that NASA's set lacks."""

from dataclasses import replace

from chemicals.elements import periodic_table
from handbook_tables import (
    CRC,
    CURATED,
    ENTHALPY_SCATTER,
    ENTROPY_SCATTER,
    choose,
    credit,
    number,
)
from inorganic_sources import VOLUMES, Offer, Offers
from salt_names import salt_of
from solid_heat_capacity import Estimator, HeatCapacity, measured
from standard_states import (
    NEAR_ROOM,
    T0,
    Phase,
    R,
    Substance,
    atoms_of,
    enthalpy_only,
    fitted,
    key_of,
)

COLDEST = 250.0
HOTTEST = 3000.0
# Hydrates and the compounds of non-metals have decomposed or boiled by then, K.
HOTTEST_VOLATILE = 800.0
NON_METALS = {"H", "C", "N", "O", "F", "S", "Cl", "Br", "I", "Xe"}
# Kubaschewski's rule for the Cp of a melt, J/K for each mole of atoms.
MELT_CP = 32.0

Volumes = dict[str, tuple[float, str]]


class Inorganics:
    def __init__(self, nasa: list[Substance]):
        self.nasa = nasa
        self.new: list[Substance] = []
        self.volumes: Volumes = {}
        self.offers = Offers(nasa)
        offers = self.offers.by_key.values()
        at_room = [(atoms_of(o.formula), cp) for o in offers if (cp := o.first("Cps"))]
        self.estimator = Estimator(nasa, at_room, list(self.offers.elements))
        self.estimator.print_accuracy()
        # The simple oxides come first, since the others' heat capacities are sums of theirs.
        for offer in sorted(offers, key=lambda offer: len(atoms_of(offer.formula))):
            self.add(offer)
        for name, (parent, form) in CURATED["polymorphs"].items():
            self.add_mineral_form(name, parent, form)
        for name, (cas, parent) in CURATED["allotropes"].items():
            self.add_allotrope(name, cas, parent)
        for formula, parent in CURATED["multiples"].items():
            self.add_multiple(formula, parent)

    def find(self, formula: str) -> Substance | None:
        is_apart = key_of(formula) in CURATED["other_isomer_in_nasa"]
        known = self.new if is_apart else self.nasa + self.new
        same = [
            substance for substance in known if substance.formula == key_of(formula)
        ]
        return min(
            same,
            key=lambda s: (not s.phases("sl"), s.shown_name != formula),
            default=None,
        )

    def add(self, offer: Offer) -> None:
        salt = salt_of(offer.formula)
        written = CURATED["written"].get(
            offer.formula, salt.formula if salt else offer.formula
        )
        substance = self.find(offer.formula) or Substance(
            written, key_of(offer.formula)
        )
        substance.cas = substance.cas or offer.cas
        minerals = [name for name in offer.names if " " not in name]
        substance.aliases += [*(salt.names if salt else []), *minerals, *offer.names]
        if substance.formula in map(key_of, CURATED["multiples"]):
            offer.found.pop("Hfs", None)
        if not substance.phases("sl") and not is_gaseous_element(substance):
            substance.added += self.condensed(offer, written)
        elif (solid := substance.at("s", T0)) and "Hfs" in offer.found:
            other = offer.found["Hfs"][0]
            if abs(other.value - solid.h(T0)) > 4 * ENTHALPY_SCATTER:
                print(
                    f"disagree: ΔfH of {written}: NASA {solid.h(T0):.6g}, {other}; taken: NASA"
                )
        if not substance.phases("g") and len(substance.of_nasa) == 0:
            substance.added += [
                p for p in gas(offer) if p.has_entropy or substance.added
            ]
        if substance.added and not substance.of_nasa:
            self.new.append(substance)
        self.note_volume(substance, offer)

    def note_volume(self, substance: Substance, offer: Offer) -> None:
        phases = [phase for phase in substance.phases("sl") if phase.covers(T0)]
        mass = sum(
            periodic_table[e].MW * n for e, n in substance.atoms.items() if e != "D"
        )
        density = offer.first("rho")
        if phases and phases[0].state == "s" and (volume := offer.found.get("V")):
            self.volumes[phase_name(substance, phases[0])] = (
                volume[0].value,
                volume[0].source,
            )
        elif phases and density and density > 400:
            self.volumes[phase_name(substance, phases[0])] = (
                1e3 * mass / density,
                "CRC Handbook",
            )

    def condensed(self, offer: Offer, formula: str) -> list[Phase]:
        t_melt = offer.first("Tm")
        is_liquid = "Hfl" in offer.found and (
            "Hfs" not in offer.found or (t_melt or T0) < T0
        )
        phases = liquid(offer) if is_liquid else self.solid(offer, formula)
        if not is_liquid and phases and "Hfl" in offer.found and len(phases) == 1:
            phases += [phase for phase in liquid(offer) if not phases[0].has_entropy]
        reason = CURATED["kept_out"].get(formula)
        for phase in phases:
            phase.t_boil = offer.first("Tb") or 0
            phase.flags += "p" if phase.has_entropy and not reason else ""
        return phases

    def solid(self, offer: Offer, formula: str) -> list[Phase]:
        """The solid, and its melt where the heat of fusion is known."""
        if formula in CURATED["preferred"]:
            offer.found = {key: found[:1] for key, found in offer.found.items()}
        h = choose(f"ΔfH of {formula}(s)", offer.found.get("Hfs", []), ENTHALPY_SCATTER)
        s = choose(f"S of {formula}(s)", offer.found.get("S0s", []), ENTROPY_SCATTER)
        if h is None:
            return []
        cp_room = None if formula in CURATED["peaked"] else offer.first("Cps")
        cp = self.estimator.heat_capacity(formula, offer.cas, cp_room)
        if s is None:
            return [enthalpy_only("s", credit(h=h.source), h.value, cp.curve(T0))]
        self.estimator.curves.setdefault(key_of(formula), cp.curve)
        is_volatile = "·" in formula or set(atoms_of(formula)) <= NON_METALS
        hottest = HOTTEST_VOLATILE if is_volatile else HOTTEST
        t_melt = (
            formula not in CURATED["decomposing"] and offer.first("Tm")
        ) or hottest
        heat = offer.first("Hfus") if T0 < t_melt < hottest - 50 else None
        source = credit(h=h.source, s=s.source, cp=cp.source)
        solid = solid_phase(cp, source, t_melt if heat else hottest, h.value, s.value)
        solid.trusted = (solid.trusted[0], min(solid.trusted[1], max(t_melt, T0)))
        return [solid, melt(solid, formula, heat, hottest)] if heat else [solid]

    def add_form(
        self, name: str, parent: Substance, cp: HeatCapacity, phase: Phase
    ) -> Substance:
        form = Substance(f"{parent.shown_name}({name})", parent.formula, added=[phase])
        form.aliases = [name]
        phase.trusted = cp.trusted
        self.new.append(form)
        return form

    def add_mineral_form(self, name: str, parent_name: str, form: str) -> None:
        """By its difference from the usual form, so that the two keep their order."""
        mineral, usual = (self.offers.minerals[each] for each in (name, parent_name))
        parent = self.find(mineral.formula)
        solid = parent.at("s", T0) if parent else None
        if not (parent and solid):
            raise ValueError(f"{name} has no usual form")
        curve = Estimator.curve_of(parent)
        cp = HeatCapacity(curve, f"that of {parent.shown_name}", is_estimate=True)
        h = solid.h(T0) + mineral.hf - usual.hf
        s = solid.s(T0) + mineral.own_share - usual.own_share
        source = f"LLNL's difference from {parent_name.lower()}"
        phase = solid_phase(cp, credit(h=source, s=source, cp=cp.source), 2000, h, s)
        added = self.add_form(form, parent, cp, phase)
        if name in VOLUMES:
            self.volumes[added.name] = (VOLUMES[name], "PHREEQC's core10.dat")

    def add_allotrope(self, name: str, cas: str, element: str) -> None:
        h, s, cp_room = (
            number(CRC, cas, column) or 0.0 for column in ("Hfs", "S0s", "Cps")
        )
        cp = self.estimator.heat_capacity(element, "", cp_room)
        for curve, high, source in measured(f"{element} {name}", ""):
            cp = HeatCapacity(curve, source, (NEAR_ROOM[0], high))
        parent = self.find(element)
        assert parent is not None
        source = credit(h="CRC Handbook", s="CRC Handbook", cp=cp.source)
        self.add_form(name, parent, cp, solid_phase(cp, source, cp.trusted[1], h, s))

    def add_multiple(self, formula: str, parent_formula: str) -> None:
        """`S8(s)` and `P2O5(s)` are other ways to count a solid that is there."""
        parent = self.find(parent_formula)
        solid = parent.at("s", T0) if parent else None
        assert parent is not None and solid is not None
        factor = sum(atoms_of(formula).values()) / sum(parent.atoms.values())
        rows = [[*row[:2], *(factor * x for x in row[2:])] for row in solid.rows]
        is_of_nasa = solid in parent.of_nasa
        source = f"{factor:g} × {parent_formula}; {'NASA Glenn: ' * is_of_nasa}{solid.source}"
        phase = replace(solid, rows=rows, source=source, name="")
        phase.flags = "" if is_of_nasa else solid.flags.replace("p", "")
        phase.trusted = (0, 1e4) if is_of_nasa else solid.trusted
        substance = self.find(formula)
        if substance is None:
            substance = Substance(formula, key_of(formula))
            self.new.append(substance)
        substance.added.append(phase)


def phase_name(substance: Substance, phase: Phase) -> str:
    return phase.name or f"{substance.shown_name}({phase.state})"


def is_gaseous_element(substance: Substance) -> bool:
    return len(substance.atoms) == 1 and bool(substance.of_nasa)


def solid_phase(
    cp: HeatCapacity, source: str, high: float, h: float, s: float
) -> Phase:
    limits = [COLDEST, *([1000] if high > 1200 else []), high]
    rows = fitted(cp.curve, limits, (T0, h, s))
    return Phase("s", source, rows, cp.trusted, "c" * cp.is_estimate)


def melt(solid: Phase, formula: str, heat: float, hottest: float) -> Phase:
    t = solid.rows[-1][1]
    cp = MELT_CP * sum(atoms_of(formula).values())
    rows = fitted(
        lambda _: cp, [t, hottest], (t, solid.h(t) + heat, solid.s(t) + heat / t), [0]
    )
    origin = "the solid's, and the CRC Handbook's heat of fusion"
    trusted = (t, t + 200) if solid.trusted[1] >= t - 100 else (0, 0)
    return Phase("l", credit(h=origin, s=origin, cp="estimated"), rows, trusted, "c")


def liquid(offer: Offer) -> list[Phase]:
    h = offer.found["Hfl"][0]
    cp = offer.first("Cpl") or 0.9 * MELT_CP * sum(atoms_of(offer.formula).values())
    if "S0l" not in offer.found:
        return [enthalpy_only("l", credit(h=h.source), h.value, cp)]
    s = offer.found["S0l"][0]
    low = min(offer.first("Tm") or COLDEST, T0)
    high = max(1.2 * (offer.first("Tb") or 0), 350)
    is_estimate = "Cpl" not in offer.found
    of_cp = "estimated" if is_estimate else "CRC Handbook at 25 °C, held constant"
    rows = fitted(lambda _: cp, [low, high], (T0, h.value, s.value), [0])
    return [
        Phase(
            "l", credit(h=h.source, s=s.source, cp=of_cp), rows, flags="c" * is_estimate
        )
    ]


def gas(offer: Offer) -> list[Phase]:
    """From 25 °C its Cp rises towards the classical limit."""
    if "Hfg" not in offer.found:
        return []
    h = offer.found["Hfg"][0]
    atoms = sum(atoms_of(offer.formula).values())
    limit = R * (2.5 if atoms == 1 else max(4.5, 3 * atoms - 2))
    cp = offer.first("Cpg")
    if cp is None or "S0g" not in offer.found:
        return [enthalpy_only("g", credit(h=h.source), h.value, cp or 0.7 * limit)]
    s = offer.found["S0g"][0]
    lack = max(limit - cp, 0)
    rows = fitted(
        lambda t: cp + lack * (1 - T0 / t),
        [COLDEST, 2000],
        (T0, h.value, s.value),
        [-1, 0],
    )
    source = credit(
        h=h.source, s=s.source, cp="CRC Handbook at 25 °C, estimated elsewhere"
    )
    return [Phase("g", source, rows, (NEAR_ROOM[0], 400 if lack > 5 else 1000))]
