"""The terminal interface in a pseudo-terminal: latency, bytes sent, and rest."""

import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common import binary, duration, row

TYPED = 'let t = table("T", [300 K]).col("a", |T| reaction("N2O4 = NO2").kp(T))'
RUNS = 3
QUIET = 0.03
PATIENCE = 60.0
IDLE_SECONDS = 5.0
F6, DOWN, PAGE_DOWN = "\x1b[17~", "\x1b[B", "\x1b[6~"
ALT_UP = "\x1b[1;3A"
SHIFT_RIGHT, SHIFT_LEFT = "\x1b[1;2C", "\x1b[1;2D"


class Terminal:
    """The far end of the interface's terminal."""

    def __init__(self, master: int, pid: int) -> None:
        self.master = master
        self.pid = pid

    def press(self, keys: str, quiet: float = QUIET) -> tuple[float, bytes]:
        """The time to the last byte before a silence, and the bytes."""
        started = last = time.perf_counter()
        os.write(self.master, keys.encode())
        sent = b""
        while select.select([self.master], [], [], quiet if sent else PATIENCE)[0]:
            sent += os.read(self.master, 1 << 16)
            last = time.perf_counter()
        if not sent:
            raise SystemExit(f"no answer to {keys!r}")
        return last - started, sent

    def enter(self, code: str) -> None:
        """Runs an input to its end; a longer silence than progress allows."""
        if b"error" in self.press(f"\x1b[200~{code}\x1b[201~\r", quiet=0.8)[1]:
            raise SystemExit(f"{code} failed")

    def cpu_seconds(self) -> float:
        """Of all threads, by the scheduler's count."""
        tasks = Path(f"/proc/{self.pid}/task").glob("*/schedstat")
        return sum(int(task.read_text().split()[0]) for task in tasks) * 1e-9


@contextmanager
def interface(gibbs: str, columns: int = 80, rows: int = 24) -> Iterator[Terminal]:
    """A new gibbs with an empty home."""
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
    with tempfile.TemporaryDirectory() as home:
        process = subprocess.Popen(
            [gibbs],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env={"HOME": home, "TERM": "xterm-256color", "LANG": "C.UTF-8"},
            start_new_session=True,
        )
        os.close(slave)
        try:
            terminal = Terminal(master, process.pid)
            terminal.press("", quiet=0.5)
            yield terminal
        finally:
            process.terminate()
            process.wait()
            os.close(master)


def report(name: str, times: list[float]) -> float:
    """Prints the median and the worst, and gives the median."""
    row(f"{name}, median", statistics.median(times))
    row(f"{name}, worst of {len(times)}", max(times))
    return statistics.median(times)


def typed_line(
    gibbs: str, lines: int, columns: int, rows: int
) -> list[tuple[float, bytes]]:
    """Types a line under a chart and so many lines of scrollback."""
    with interface(gibbs, columns, rows) as terminal:
        terminal.enter(f"for i in 0..{lines} {{ print(`line ${{i}}`) }}")
        terminal.enter("plot(|x| x^2, 0, 1)")
        return [terminal.press(key) for key in TYPED]


def typing(gibbs: str, lines: int, columns: int, rows: int) -> float:
    """Each key counts with its least time, which leaves out the scheduler's delays."""
    runs = [typed_line(gibbs, lines, columns, rows) for _ in range(RUNS)]
    frames = [min(presses) for presses in zip(*runs, strict=True)]
    median = report(f"key, {columns}x{rows}, {lines} lines", [t for t, _ in frames])
    sizes = [len(sent) for _, sent in frames]
    print(f"  bytes a key: median {statistics.median(sizes):.0f}, most {max(sizes)}")
    return median


def scrolling(gibbs: str) -> None:
    """Pages through a long table."""
    with interface(gibbs) as terminal:
        terminal.enter('table("x", linspace(1, 2, 100000)).col("y", |x| ln(x))')
        terminal.press(F6)
        times = [terminal.press(key)[0] for key in [DOWN, PAGE_DOWN] * 20]
    report("scrolling 100,000 rows", times)


def long_sheet(gibbs: str) -> None:
    """Types under a script of 10,000 lines, and moves through its inputs."""
    with tempfile.TemporaryDirectory() as folder, interface(gibbs) as terminal:
        script = Path(folder) / "long.rhai"
        script.write_text("".join(f"// Step {i}\nshow({i} K);\n" for i in range(5000)))
        terminal.enter(f":load {script}")
        moves = [terminal.press(ALT_UP)[0] for _ in range(40)]
        terminal.press("\x03")
        keys = [terminal.press(key)[0] for key in TYPED]
    report("key, under a sheet of 10,000 lines", keys)
    report("Alt-Up in that sheet", moves)


def what_if_and_rest(gibbs: str) -> None:
    """Steps the pressure of the phosgene sheet, then leaves it alone."""
    with interface(gibbs) as terminal:
        terminal.enter(":load phosgene")
        keys = [SHIFT_RIGHT] * 8 + [SHIFT_LEFT] * 8
        before = terminal.cpu_seconds()
        report("phosgene, a step of P", [terminal.press(k, 0.6)[0] for k in keys])
        row("  CPU time a step", (terminal.cpu_seconds() - before) / len(keys))
        before, sent = terminal.cpu_seconds(), b""
        time.sleep(IDLE_SECONDS)
        if select.select([terminal.master], [], [], 0)[0]:
            sent = os.read(terminal.master, 1 << 16)
        used = duration(terminal.cpu_seconds() - before)
    print(f"idle for {IDLE_SECONDS:.0f} s: {len(sent)} bytes, {used} of CPU")


def main() -> None:
    """Runs them all."""
    gibbs = binary(__doc__)
    base = typing(gibbs, 10_000, 80, 24)
    print(f"  ten times the lines: {typing(gibbs, 100_000, 80, 24) / base:.2f} times")
    typing(gibbs, 10_000, 160, 50)
    long_sheet(gibbs)
    scrolling(gibbs)
    what_if_and_rest(gibbs)


if __name__ == "__main__":
    main()
