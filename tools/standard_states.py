"""Formulas, phases and substances, as data/nasa_glenn.txt and data/substances have them."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

R = 8.314462618
T0 = 298.15
BAR = 1e5
# A substance whose vapour pressure at T0 is below this is condensed by default, Pa.
LOW_VAPOUR_PRESSURE = 1.0
# Where a heat capacity is estimated, or known at T0 alone, it does little harm, K.
NEAR_ROOM = (200.0, 400.0)
# Where an enthalpy of formation alone is offered, K.
ENTHALPY_ONLY = (273.15, 323.15)

Atoms = dict[str, float]
Curve = Callable[[float], float]


def atoms_of(formula: str) -> Atoms:
    """Reads brackets, and hydrates after a dot or a colon."""
    atoms: Atoms = defaultdict(float)
    for part in re.split("[·:]", formula):
        times, rest = re.findall(r"^([\d.]*)(.*)$", part)[0]
        while group := re.search(r"\(([^()]*)\)([\d.]*)", rest):
            inner = atoms_of(group[1]).items()
            spelled = "".join(f"{e}{n * float(group[2] or 1)}" for e, n in inner)
            rest = rest.replace(group[0], spelled, 1)
        if not re.fullmatch(r"([A-Z][a-z]?[\d.]*)+", rest):
            raise ValueError(f"{formula} is not a formula")
        for element, count in re.findall(r"([A-Z][a-z]?)([\d.]*)", rest):
            atoms[element] += float(count or 1) * float(times or 1)
    return dict(atoms)


def hill(atoms: Atoms) -> str:
    first = [e for e in "CH" if e in atoms] if "C" in atoms else []
    order = first + sorted(set(atoms) - set(first))
    return "".join(e + (f"{atoms[e]:.10g}" if atoms[e] != 1 else "") for e in order)


@cache
def key_of(formula: str) -> str:
    return hill(atoms_of(formula))


def name_key(name: str) -> str:
    key = re.sub(r"[ \-_]", "", name.lower())
    for variant, standard in [
        ("sulph", "sulf"),
        ("aluminum", "aluminium"),
        ("cesium", "caesium"),
    ]:
        key = key.replace(variant, standard)
    return key


def interval_properties(row: Sequence[float], t: float) -> tuple[float, float, float]:
    """Cp, H and S from the two limits and nine coefficients of an interval."""
    a1, a2, *powers, b1, b2 = row[2:]
    cp = a1 / t**2 + a2 / t + sum(a * t**k for k, a in enumerate(powers))
    h = -a1 / t + a2 * math.log(t) + b1
    h += sum(a * t ** (k + 1) / (k + 1) for k, a in enumerate(powers))
    s = -a1 / (2 * t**2) - a2 / t + powers[0] * math.log(t) + b2
    s += sum(a * t**k / k for k, a in enumerate(powers) if k)
    return R * cp, R * h, R * s


@dataclass
class Phase:
    state: str
    source: str
    # Intervals; or T and H of NASA's; or two limits, H and Cp where S is not known.
    rows: list[list[float]]
    trusted: tuple[float, float] = NEAR_ROOM
    flags: str = ""
    # The name that gibbs gives a phase of NASA's.
    name: str = ""
    # The normal boiling or sublimation point, where it is known.
    t_boil: float = 0.0

    @property
    def has_entropy(self) -> bool:
        return len(self.rows[0]) > 4

    def covers(self, t: float) -> bool:
        return len(self.rows[0]) > 2 and self.rows[0][0] <= t <= self.rows[-1][1]

    def properties(self, t: float) -> tuple[float, float, float]:
        """Cp, H and S, at constant Cp outside the range."""
        near = min(max(t, self.rows[0][0]), self.rows[-1][1])
        row = next(row for row in self.rows if near <= row[1])
        cp, h, s = interval_properties(row, near)
        return cp, h + cp * (t - near), s + cp * math.log(t / near)

    def cp(self, t: float) -> float:
        return self.properties(t)[0]

    def h(self, t: float) -> float:
        return self.properties(t)[1] if self.has_entropy else self.rows[0][2]

    def s(self, t: float) -> float:
        return self.properties(t)[2]

    def g(self, t: float) -> float:
        return self.h(t) - t * self.s(t)

    def line(self) -> str:
        rows = [" ".join(f"{x:.10g}" for x in row) for row in self.rows]
        trusted = " ".join(f"{t:.6g}" for t in self.trusted)
        trusted += f" {self.t_boil:.4g}" if self.t_boil else ""
        return "\t".join(
            ["", self.state, self.flags or "-", trusted, self.source, *rows]
        )


def fitted(
    cp: Curve,
    limits: Sequence[float],
    anchor: tuple[float, float, float],
    powers: Sequence[int] = (-2, 0, 1, 2),
) -> list[list[float]]:
    """Intervals between the limits that follow `cp`, with H and S given at a temperature."""
    t_anchor, h, s = anchor
    rows: list[list[float]] = []
    for low, high in pairwise(limits):
        ts = np.geomspace(low, high, 30)
        ts = np.append(ts, [T0] * 60 if low <= T0 <= high else [])
        terms = np.array([(ts / 1000) ** k for k in powers]).T
        found = np.linalg.lstsq(terms, [cp(t) / R for t in ts], rcond=None)[0]
        row = [round(low, 3), round(high, 3)] + [0.0] * 9
        for k, a in zip(powers, found, strict=True):
            is_noise = abs(a) < 1e-9
            row[k + 4] = 0.0 if is_noise else float(f"{a / 1000.0**k:.6g}")
        if rows:
            pin(row, (row[0], *interval_properties(rows[-1], row[0])[1:]))
        rows.append(row)
    _, h_now, s_now = Phase("", "", rows).properties(t_anchor)
    for row in rows:
        row[9] += (h - h_now) / R
        row[10] += (s - s_now) / R
    return rows


def pin(row: list[float], anchor: tuple[float, float, float]) -> None:
    t, h, s = anchor
    _, h_now, s_now = interval_properties(row, t)
    row[9] += (h - h_now) / R
    row[10] += (s - s_now) / R


def enthalpy_only(state: str, source: str, h: float, cp: float) -> Phase:
    return Phase(state, source, [[*ENTHALPY_ONLY, round(h), round(cp, 1)]])


@dataclass
class Substance:
    name: str
    formula: str
    cas: str = ""
    flags: str = ""
    aliases: list[str] = field(default_factory=list)
    spellings: list[str] = field(default_factory=list)
    of_nasa: list[Phase] = field(default_factory=list)
    added: list[Phase] = field(default_factory=list)

    @property
    def atoms(self) -> Atoms:
        return atoms_of(self.formula)

    @property
    def shown_name(self) -> str:
        return (
            self.name.replace("CL", "Cl").replace("AL", "Al")
            if self.of_nasa
            else self.name
        )

    def phases(self, states: str) -> list[Phase]:
        return [phase for phase in self.of_nasa + self.added if phase.state in states]

    def at(self, states: str, t: float) -> Phase | None:
        """The first phase in one of these states that has an entropy at `t`."""
        phases = (phase for phase in self.phases(states) if phase.has_entropy)
        return next((phase for phase in phases if phase.covers(t)), None)

    def is_involatile(self) -> bool:
        condensed = [phase for phase in self.phases("sl") if phase.covers(T0)]
        gas = self.phases("g")
        if not gas or not condensed:
            return not gas
        if gas[0].has_entropy and condensed[0].has_entropy:
            ln_p = (condensed[0].g(T0) - gas[0].g(T0)) / (R * T0)
            return ln_p < math.log(LOW_VAPOUR_PRESSURE / BAR)
        # With a usual entropy of sublimation, 180 J/(mol K), this enthalpy gives 1 Pa.
        return gas[0].h(T0) - condensed[0].h(T0) > 82e3

    def lines(self) -> list[str]:
        names = ["|".join(self.aliases), " ".join(self.spellings)]
        head = [self.name, self.formula, self.flags or "-", self.cas, *names]
        return ["\t".join(head).rstrip(), *(phase.line() for phase in self.added)]


def nasa_substances() -> list[Substance]:
    """The neutral substances of data/nasa_glenn.txt, without their flags."""
    substances: list[Substance] = []
    for line in Path("data/nasa_glenn.txt").read_text().splitlines():
        if line.startswith("\t"):
            _, name, state, role, _, source, *rows = line.split("\t")
            numbers = [[float(x) for x in row.split()] for row in rows]
            name = f"{substances[-1].name}(l)" if state == "l" else name
            name = name.replace("CL", "Cl").replace("AL", "Al")
            phase = Phase(state, source, numbers, flags=role, name=name)
            substances[-1].of_nasa.append(phase)
        elif not line.startswith("#"):
            name, formula, _ = line.split("\t")
            substances.append(Substance(name, formula))
    return [substance for substance in substances if "^" not in substance.formula]
