"""Cases of a one-reaction script: as one sweep, and each as a run of its own."""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

from common import binary, peak_megabytes, row, seconds

SCRIPT = """
let T = param("T", 700 K);
let P = param("P", 1 bar);
let rx = reaction("N2 + 3 H2 = 2 NH3");
show("alpha", rx.alpha(T, P));
show("Kp", rx.kp(T));
"""
SEPARATE_RUNS = 100


def run(command: list[str]) -> None:
    """Fails if a case does."""
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)


def main() -> None:
    """Times 10,000 and 100,000 cases."""
    gibbs = binary(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "ammonia.rhai"
        script.write_text(SCRIPT)
        alone = [gibbs, str(script), "--set", "T=650K"]
        each = seconds(partial(run, alone), SEPARATE_RUNS)
        for count in (10_000, 100_000):
            cases = Path(folder) / "cases.csv"
            rows = (f"{500 + i % 400},{1 + i % 19}\n" for i in range(count))
            cases.write_text("T [K],P [bar]\n" + "".join(rows))
            command = [gibbs, str(script), "--cases", str(cases), "--format", "csv"]
            ours = seconds(partial(run, command), 3)
            row(f"{count} cases", ours, "a run for each", each * count)
            print(f"  peak memory: {peak_megabytes(command):.0f} MB")


if __name__ == "__main__":
    main()
