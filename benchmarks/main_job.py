"""``taishin compare --example apartment -o out`` beside the release: ``python benchmarks/main_job.py [--cold]``.

With their solvers compiled, they take turns for three rounds, and the ratios are of the medians. ``--cold`` also times
a first run, from an empty compilation cache.
"""

import json
import os
import statistics
import sys
import tempfile
from pathlib import Path

from measuring import run_command
from release import checked_out, environment

JOB = ("compare", "--example", "apartment")
ROUNDS = 3


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, checked_out() as source:
        os.chdir(scratch)
        run_command(*JOB, "--waves", 1, env=environment(source))
        run_command(*JOB, "--waves", 1, "--case", "searched")
        jobs = {"release": ((), environment(source)), "quick": (("--quick",), None), "full": ((), None)}
        rounds = [
            {name: run_command(*JOB, *flags, "-o", f"{name}{n}", env=env) for name, (flags, env) in jobs.items()}
            for n in range(ROUNDS)
        ]
        figures = {
            name: {
                "seconds": statistics.median(each[name]["seconds"] for each in rounds),
                "peak_MB": max(each[name]["peak_MB"] for each in rounds),
            }
            for name in jobs
        }
        if "--cold" in sys.argv:
            figures["cold"] = run_command(*JOB, "-o", "cold", env=os.environ | {"NUMBA_CACHE_DIR": scratch})
        results = json.loads(Path("full0/results.json").read_text(encoding="utf-8"))
        os.chdir(Path(__file__).parent)
    ratios = {
        f"{name}_ratio": round(figures[name]["seconds"] / figures["release"]["seconds"], 2)
        for name in ("quick", "full")
    }
    seconds = {name: [each[name]["seconds"] for each in rounds] for name in jobs}
    print(
        json.dumps(
            figures | ratios | {"rounds": seconds, "recommended": results["recommended"], "cores": os.cpu_count()}
        )
    )


if __name__ == "__main__":
    main()
