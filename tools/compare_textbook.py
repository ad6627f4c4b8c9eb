"""Compare the built-in ΔfH with Appendix G of OpenStax's Chemistry 2e.

Usage: python tools/compare_textbook.py PATH/TO/gibbs TABLE.tsv
The table has a header, and then the name as printed and ΔfH in kJ/mol in its first two columns.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

SCRIPT = """
for name in %s {
    try { show([name, species(name).h(25 °C).si / 1000]); } catch {}
}
"""


def as_typed(printed: str) -> str:
    """Without the remark on the crystal form, unless that makes another substance."""
    if "diamond" in printed:
        return "diamond"
    return re.sub(r"\(s, .*", "(s)", re.sub(r" \(\w+\)$", "", printed)).replace(
        " ^", "^"
    )


def main() -> None:
    lines = Path(sys.argv[2]).read_text().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    names = json.dumps([as_typed(row[0]) for row in rows], ensure_ascii=False)
    command = [sys.argv[1], "--format", "json", "-"]
    run = subprocess.run(
        command, input=SCRIPT % names, capture_output=True, text=True, check=True
    )
    found = dict(json.loads(line) for line in run.stdout.splitlines())
    known = 0
    agreeing = 0
    for name, printed, *_ in rows:
        own = found.get(as_typed(name))
        known += own is not None
        if own is None:
            print(f"unknown: {name}")
        elif printed and abs(own - float(printed)) <= max(
            2, 0.01 * abs(float(printed))
        ):
            agreeing += 1
        else:
            print(f"differs: {name}: {own:.1f}, printed {printed}")
    print(f"{len(rows)} rows; {known} known; {agreeing} agree within 2 kJ/mol or 1 %")


if __name__ == "__main__":
    main()
