"""Times perturbation theory and the Ornstein-Zernike solver."""

from common import binary, row, script_seconds

SWEEP = 10_000
STRUCTURES = (
    ("hard_sphere()", 1, 0.9, "py"),
    ("sutherland(6)", 1, 0.8, "hnc"),
    ("lennard_jones()", 0.71, 0.841, "py"),
    ("lennard_jones()", 0.71, 0.841, "hnc"),
    ("lennard_jones()", 0.71, 0.841, "msa"),
)


def main() -> None:
    gibbs = binary(__doc__)
    for potential in ("sutherland(6)", "lennard_jones()"):
        setup, first = f"let p = {potential}", "p.state(2, 0.5)"
        row(f"prepare {potential}", script_seconds(gibbs, setup, first))
        sweep = f"for i in 0..{SWEEP} {{ p.state(2, 0.9 * i / {SWEEP}).z; }}"
        each = script_seconds(gibbs, f"{setup}; {first}", sweep) / SWEEP
        row(f"state of {potential} (target 20 µs)", each)
    for potential, t, rho, closure in STRUCTURES:
        work = f'p.structure({t}, {rho}, "{closure}")'
        solved = script_seconds(gibbs, f"let p = {potential}", work)
        row(f"{closure}, {potential} at ρ* = {rho} (target 100 ms)", solved)


if __name__ == "__main__":
    main()
