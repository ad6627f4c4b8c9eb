"""Times making a diatomic gas from all its levels, and its properties after that."""

from common import binary, row, script_seconds

SWEEP = 10_000


def main() -> None:
    gibbs = binary(__doc__)
    for name, levels, target in (("CO", "14,000", 20), ("I2", "50,000", 100)):
        made = script_seconds(gibbs, "let unused = 0", f'diatomic("{name}")')
        row(f"make {name}, {levels} levels (target {target} ms)", made)
    for name, method in (
        ("CO", "rovib"),
        ("I2", "rovib"),
        ("I2", "sum"),
        ("I2", "closed"),
    ):
        setup = f'let gas = diatomic("{name}", #{{method: "{method}"}})'
        sweep = f"for i in 0..{SWEEP} {{ gas.s(300 + 0.5 * i); }}"
        each = script_seconds(gibbs, setup, sweep) / SWEEP
        row(f"entropy of {name}, {method} (target 20 µs)", each)


if __name__ == "__main__":
    main()
