"""What the benchmarks share: running gibbs, timing a peer, and printing a row."""

import argparse
import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any


def binary(description: str | None) -> str:
    """The path given as --gibbs."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--gibbs", default="target/release/gibbs")
    return str(Path(parser.parse_args().gibbs).resolve())


def evaluate(gibbs: str, script: str) -> Any:
    """The last value of a script."""
    command = [gibbs, "--format", "json", "-e", script]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout.splitlines()[-1])


def script_seconds(gibbs: str, setup: str, work: str, runs: int = 5) -> float:
    """The least time of `work` after `setup`, each run in a new process."""
    script = f"{setup};\nlet started = timestamp();\n{work};\nstarted.elapsed"
    return min(float(evaluate(gibbs, script)) for _ in range(runs))


def seconds(work: Callable[[], object], runs: int = 5) -> float:
    """The least time of a Python function."""
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def peak_megabytes(command: list[str]) -> float:
    """Through GNU time, since a child of this process would inherit its peak."""
    timed = ["/usr/bin/time", "--format=%M", *command]
    done = subprocess.run(timed, input="", capture_output=True, text=True, check=True)
    return int(done.stderr.split()[-1]) * 1024e-6


def duration(time_s: float) -> str:
    """Three digits in a fitting unit."""
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if time_s >= size:
            return f"{time_s / size:.3g} {unit}"
    return f"{time_s * 1e6:.3g} µs"


def row(name: str, ours: float, peer: str = "", theirs: float | None = None) -> None:
    """Prints a time, beside a peer's and their ratio if there is one."""
    line = f"{name:52} {duration(ours):>9}"
    if theirs is not None:
        line += f"   {peer} {duration(theirs)}, {theirs / ours:.1f} times as long"
    print(line)
