"""How time and memory grow at ten times the size: tables, species files and history."""

import json
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import binary, duration, peak_megabytes, seconds
from tables import write_sample

SAMPLES = Path(__file__).parent.parent / "tests/data/species"
RUNS = 3

Command = Callable[[Path, int], list[str]]


def read_table(home: Path, rows: int) -> list[str]:
    write_sample(home / "table.csv", rows)
    return ["-e", 'read_table("table.csv").len']


def make_table(_: Path, rows: int) -> list[str]:
    table = f'table("x", linspace(1, 2, {rows})).col("y", |x| ln(x))'
    return ["-e", f'{table}.save("table.csv")']


def load(home: Path, head: str, record: str, name: str, count: int) -> list[str]:
    """One record under many names of its own length, since CHEMKIN goes by columns."""
    names = (f"x{index}".ljust(len(name)) for index in range(count))
    (home / "data").write_text(head + "".join(record.replace(name, n) for n in names))
    return ["-e", f'assert_close(load_species("data").len, {count})']


def load_chemkin(home: Path, count: int) -> list[str]:
    return load(home, "", (SAMPLES / "chemkin.dat").read_text(), "CO(X)  ", count)


def load_yaml(home: Path, count: int) -> list[str]:
    head, record = (SAMPLES / "cantera.yaml").read_text().split("\n", 1)
    return load(home, f"{head}\n", record, "NO", count)


def open_history(home: Path, count: int) -> list[str]:
    folder = home / ".local/share/gibbs"
    folder.mkdir(parents=True)
    entries = (json.dumps(f"rx.alpha({index}.K, 1.atm)") for index in range(count))
    (folder / "history.jsonl").write_text("\n".join(entries) + "\n")
    return ["--plain"]


def measure(gibbs: str, prepare: Command, size: int) -> tuple[float, float]:
    """The time and the peak memory of a whole process."""
    with tempfile.TemporaryDirectory() as home:
        inside = ["env", "-i", "-C", home, f"HOME={home}", gibbs]
        command = inside + prepare(Path(home), size)
        time_s = seconds(
            lambda: subprocess.run(command, input=b"", capture_output=True, check=True),
            RUNS,
        )
        return time_s, peak_megabytes(command)


def main() -> None:
    gibbs = binary(__doc__)
    jobs: list[tuple[str, Command, int]] = [
        ("rows read from CSV", read_table, 100_000),
        ("rows computed and saved", make_table, 100_000),
        ("CHEMKIN species", load_chemkin, 5_000),
        ("Cantera YAML species", load_yaml, 5_000),
        ("history entries", open_history, 10_000),
    ]
    for name, prepare, size in jobs:
        results = [measure(gibbs, prepare, count) for count in (size, 10 * size)]
        first, second = (f"{duration(t)}, {memory:.0f} MB" for t, memory in results)
        print(f"{size:7} {name:24} {first:18} ten times as many: {second}")


if __name__ == "__main__":
    main()
