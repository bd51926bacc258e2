"""The whole of ``taishin compare --example apartment -o out``: ``python benchmarks/main_job.py``.

The first run starts from an empty compilation cache, and the second finds it filled.
"""

import json
import os
import tempfile
from pathlib import Path

from measuring import run_command


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        out, env = Path(scratch, "out"), os.environ | {"NUMBA_CACHE_DIR": str(Path(scratch, "cache"))}
        first, second = (run_command("compare", "--example", "apartment", "-o", out, env=env) for _ in range(2))
        cases = json.loads((out / "results.json").read_text(encoding="utf-8"))["cases"]
    histories = sum(len(analysis["responses"]) for case in cases for analysis in case["analyses"])
    compiling = round(first["seconds"] - second["seconds"], 1)
    figures = {"cases": len(cases), "time_histories": histories, "first": first, "compiled": second}
    print(json.dumps(figures | {"compilation_s": compiling, "cores": os.cpu_count()}))


if __name__ == "__main__":
    main()
