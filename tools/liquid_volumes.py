"""Writes data/liquid_volumes.tsv: one measured volume of each compound's liquid.

Run it from the project's root. It prints every source that it passes over.
"""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import chemicals
import CoolProp.CoolProp as coolprop
from chemicals import volume

ROOM = 298.15
# The CRC Handbook's densities are mostly for 20 °C.
CRC_TEMPERATURE = 293.15
# The volume is taken at room temperature, if that lies between these shares of Tc.
SPAN = (0.4, 0.7)
# Two sources confirm each other within this, and one alone must be this near to Rackett's.
AGREEMENT = 0.02
PLAUSIBLE = 0.6


@dataclass
class Compound:
    name: str
    cas: str
    molar_mass: float  # g/mol
    tc: float
    pc: float
    omega: float
    t_melt: float


@dataclass
class Point:
    source: str
    t: float
    v: float  # m³/mol


def compounds() -> Iterator[Compound]:
    for line in Path("data/compounds.tsv").read_text().splitlines()[1:]:
        cells = line.split("\t")
        mass, tc, pc, omega = map(float, cells[5:9])
        yield Compound(cells[0], cells[4], mass, tc, pc, omega, float(cells[12] or 0))


def table(name: str) -> dict[str, dict[str, str]]:
    with (Path(chemicals.__file__).parent / name).open(encoding="utf-8") as file:
        return {row["CAS"]: row for row in csv.DictReader(file, delimiter="\t")}


VDI = table("Density/VDI PPDS Density of Saturated Liquids.tsv")
PERRY = table("Density/Perry Parameters 105.tsv")
COSTALD = table("Density/COSTALD Parameters.tsv")
ORGANIC = table("Misc/Physical Constants of Organic Compounds.csv")
INORGANIC = table("Density/CRC Liquid Inorganic Constant Densities.tsv")
REFERENCE = {
    coolprop.get_fluid_param_string(name, "CAS"): name for name in coolprop.FluidsList()
}


def figures(row: dict[str, str], keys: str) -> list[float]:
    return [float(row[key]) for key in keys.split()]


def points(c: Compound) -> Iterator[Point]:
    """The best source first."""
    t = max(min(max(ROOM, SPAN[0] * c.tc), SPAN[1] * c.tc), c.t_melt)
    if name := REFERENCE.get(c.cas):
        t = max(t, coolprop.PropsSI("Tmin", name))
        yield Point("coolprop", t, 1 / coolprop.PropsSI("Dmolar", "T", t, "Q", 0, name))
    if row := VDI.get(c.cas):
        constants = figures(row, "Tc rhoc A B C D MW")
        yield Point("vdi", t, volume.volume_VDI_PPDS(t, *constants))
    if row := PERRY.get(c.cas):
        a, b, tc, d = figures(row, "C1 C2 C3 C4")
        yield Point("perry", t, b ** (1 + (1 - t / tc) ** d) / a)
    is_liquid = c.t_melt < ROOM and c.tc > ROOM / SPAN[1]
    if is_liquid and (density := ORGANIC.get(c.cas, {}).get("rho")):
        yield Point("crc", CRC_TEMPERATURE, c.molar_mass / 1e3 / float(density))
    if is_liquid and (row := INORGANIC.get(c.cas)):
        yield Point("crc", CRC_TEMPERATURE, float(row["Vm"]))
    if (row := COSTALD.get(c.cas)) and row["Vchar"] and row["omega_SRK"]:
        yield Point(
            "costald", t, volume.COSTALD(t, c.tc, *figures(row, "Vchar omega_SRK"))
        )


def choose(c: Compound) -> Point | None:
    """The best source that another confirms, or else the best plausible one."""
    found = list(points(c))

    def ratio(point: Point) -> float:
        return float(point.v / volume.Yamada_Gunn(point.t, c.tc, c.pc, c.omega))

    def agree(a: Point, b: Point) -> bool:
        return a is not b and abs(ratio(a) / ratio(b) - 1) < AGREEMENT

    confirmed = [
        a for a in found if a.source == "coolprop" or any(agree(a, b) for b in found)
    ]
    plausible = [point for point in found if abs(ratio(point) - 1) < PLAUSIBLE]
    best = next(iter(confirmed or plausible), None)
    for point in found:
        if point is best:
            break
        print(f"{c.name}: {point.source} is {ratio(point):.2f} times Rackett's volume")
    return best


def main() -> None:
    lines = ["# CAS\tT[K]\tv[cm3/mol]\tsource"]
    for c in compounds():
        if point := choose(c):
            lines.append(f"{c.cas}\t{point.t:.2f}\t{point.v * 1e6:.3f}\t{point.source}")
    Path("data/liquid_volumes.tsv").write_text("\n".join(lines) + "\n")
    print(f"{len(lines) - 1} compounds")


if __name__ == "__main__":
    main()
