"""Times Pastas for PastasBenchmark, on a CSV of daily head, rain and evaporation. The last line is in seconds."""

import os
import statistics
import sys
import time

import pandas as pd
import pastas as ps

clock = time.process_time if os.environ.get("CLOCK") == "cpu" else time.perf_counter


def solve(well: pd.DataFrame) -> tuple[float, ps.Model]:
    model = ps.Model(well["head"].dropna())
    model.add_stressmodel(
        ps.RechargeModel(well["rain"], well["evaporation"], rfunc=ps.Gamma(), recharge=ps.rch.FlexModel())
    )
    start = clock()
    model.solve(report=False)
    return clock() - start, model


def main() -> None:
    ps.set_log_level("ERROR")
    well = pd.read_csv(sys.argv[1])
    well.index = pd.date_range("1995-01-01", periods=len(well), freq="D")
    _, model = solve(well)  # Numba compiles in the first solve.
    print(f"Pastas {ps.__version__} explains {model.stats.rsq():.3f} of the variance")
    print(statistics.median(solve(well)[0] for _ in range(3)))


if __name__ == "__main__":
    main()
