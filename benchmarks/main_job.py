"""``taishin compare --example apartment -o out`` beside the release: ``python benchmarks/main_job.py [--cold]``.

Each is timed once its solver is compiled. ``--cold`` also times a first run, from an empty compilation cache.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

from measuring import run_command
from release import checked_out, environment

JOB = ("compare", "--example", "apartment")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, checked_out() as source:
        os.chdir(scratch)
        run_command(*JOB, "--waves", 1, env=environment(source))
        run_command(*JOB, "--waves", 1, "--case", "stacked-strengthened")
        figures = {
            "release": run_command(*JOB, "-o", "release", env=environment(source)),
            "quick": run_command(*JOB, "--quick", "-o", "quick"),
            "full": run_command(*JOB, "-o", "full"),
        }
        if "--cold" in sys.argv:
            figures["cold"] = run_command(*JOB, "-o", "cold", env=os.environ | {"NUMBA_CACHE_DIR": scratch})
        results = json.loads(Path("full/results.json").read_text(encoding="utf-8"))
        os.chdir(Path(__file__).parent)
    ratios = {
        f"{name}_ratio": round(figures[name]["seconds"] / figures["release"]["seconds"], 2)
        for name in ("quick", "full")
    }
    print(json.dumps(figures | ratios | {"recommended": results["recommended"], "cores": os.cpu_count()}))


if __name__ == "__main__":
    main()
