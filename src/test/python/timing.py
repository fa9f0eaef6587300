"""For PythonBenchmark: prints the median seconds of irf on a pandas frame, and of the command on the same file."""

import statistics
import subprocess
import sys
import tempfile
import time

import pandas as pd

import lagwise


def main(rows: int, runs: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        lagwise.simulate("gamma", rows=rows, out=folder)
        file = f"{folder}/data.csv"
        frame = pd.read_csv(file, parse_dates=["time"], index_col="time", float_precision="round_trip")
        command = ["./lagwise", "irf", file, "--y", "y", "--x", "x", "--out", f"{folder}/results"]
        ways = [
            lambda: dict(lagwise.irf(frame, y="y", x="x")),
            lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL),
        ]
        seconds = [[], []]
        # In turns, so that both meet the same machine. The first turn warms up.
        for _ in range(runs + 1):
            for way, times in zip(ways, seconds, strict=True):
                start = time.perf_counter()
                way()
                times.append(time.perf_counter() - start)
    print(*(statistics.median(times[1:]) for times in seconds))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
