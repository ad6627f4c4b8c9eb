"""Reading and writing a CSV file of a million rows, beside Python's csv module."""

import csv
import json
import random
import tempfile
from pathlib import Path

from common import binary, row, script_seconds, seconds

ROWS = 1_000_000
RUNS = 3


def write_sample(path: Path, rows: int) -> None:
    draw = random.Random(7).uniform
    with path.open("w", encoding="utf-8") as file:
        file.write("T [K],P [kPa],x1,y1\n")
        for _ in range(rows):
            t, p, x, y = draw(300, 400), draw(10, 200), draw(0, 1), draw(0, 1)
            file.write(f"{t:.2f},{p:.3f},{x:.4f},{y:.4f}\n")


def read_with_python(path: Path) -> list[list[float]]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        next(rows)
        return [list(map(float, cells)) for cells in rows]


def main() -> None:
    gibbs = binary(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        source, copy = Path(folder, "source.csv"), Path(folder, "copy.csv")
        write_sample(source, ROWS)
        read = f"let t = read_table({json.dumps(str(source))})"
        save = f"t.save({json.dumps(str(copy))})"
        ours = script_seconds(gibbs, "0", read, RUNS)
        theirs = seconds(lambda: read_with_python(source), RUNS)
        row("read_table, a million rows of four numbers", ours, "Python csv", theirs)
        row("save, the same table", script_seconds(gibbs, read, save, RUNS))


if __name__ == "__main__":
    main()
