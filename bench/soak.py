#!/usr/bin/env python3
"""Runs bench/soak.pl and checks that its resident size at the end is within 5% of its size after
the first tenth of the time. A size is the largest one seen in a twentieth of the run, since it
rises and falls between collections. Needs Linux's /proc."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
PERIODS = 20
TOLERANCE = 0.05


def resident_kb(process: "subprocess.Popen[bytes]") -> int:
    if process.poll() is not None:
        sys.exit(f"luge ended early, with status {process.returncode}")
    pages = int(Path(f"/proc/{process.pid}/statm").read_text(encoding="ascii").split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") // 1024


def largest_kb(process: "subprocess.Popen[bytes]", seconds: float) -> int:
    end = time.monotonic() + seconds
    largest = resident_kb(process)
    while time.monotonic() < end:
        time.sleep(0.05)
        largest = max(largest, resident_kb(process))
    return largest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--luge", default=str(HERE.parent / "build" / "luge"))
    parser.add_argument("--seconds", type=float, default=600)
    options = parser.parse_args()

    command = [options.luge, "-q", "-g", "main", "-t", "halt", str(HERE / "soak.pl")]
    sizes = []
    with tempfile.TemporaryFile() as progress:
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=progress) as process:
            try:
                for period in range(1, PERIODS + 1):
                    sizes.append(largest_kb(process, options.seconds / PERIODS))
                    elapsed = options.seconds * period / PERIODS
                    print(f"{elapsed:6.0f} s {sizes[-1]:8} KB", flush=True)
            finally:
                process.kill()
        progress.seek(0)
        rounds = progress.read().split()
    if not rounds:
        sys.exit("the run was too short to report any progress")

    early, late = sizes[PERIODS // 10 - 1], sizes[-1]
    change = late / early - 1
    print(f"{int(rounds[-1])} rounds: {early} KB early, {late} KB at the end ({change:+.1%})")
    return 0 if abs(change) <= TOLERANCE else 1


if __name__ == "__main__":
    sys.exit(main())
