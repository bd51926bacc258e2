"""Install the lowest versions that pyproject.toml allows, and run a short job: ``python scripts/check_lowest.py``."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
#: With the tests they reach each library, and none waits for the frame solver to be compiled.
JOBS = (
    "new school.xlsx --example school",
    "batch . --retrofit",
    "diagnose school.xlsx --level 1 -o school",
    "motion --waves 1",
)
TESTS = (
    "tests/dynamics/test_compiled.py",
    "tests/taishin/test_help.py",
    "tests/taishin/workbook/test_notes.py",
    "tests/taishin/workbook/test_files.py::test_each_file_type",
    "tests/taishin/workbook/test_forms.py::test_dicts_dataframes_and_quantities",
    "tests/taishin/reports/test_browser.py",
)
FOR_TESTS = ("pytest", "pytest-xdist", "pypdfium2", "odfpy", "xlwt")


def main() -> None:
    uv = shutil.which("uv") or sys.exit("uv is wanted: run this through scripts/run.py.")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        python = scratch / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
        # Another numba must not replace the checkout's compiled solver.
        env = os.environ | {"PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": str(scratch / "cache"), "TAISHIN_DEBUG": "1"}
        env.pop("PYTHONDONTWRITEBYTECODE", None)  # Else each step compiles every library again.

        def call(*command: str | Path, cwd: Path = scratch) -> None:
            done = subprocess.run(command, cwd=cwd, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            if done.returncode:
                sys.exit(f"{done.stdout.decode(errors='replace')}\nFailed: {' '.join(map(str, command))}")

        call(uv, "venv", "--python", sys.executable, scratch / "env")
        install = (uv, "pip", "install", "--python", python)
        call(*install, "--resolution", "lowest-direct", "-r", ROOT / "pyproject.toml")
        call(*install, "-c", ROOT / "constraints.txt", *FOR_TESTS)
        for job in JOBS:
            call(python, "-m", "taishin", *job.split())
        call(python, "-m", "pytest", "-n0", "-k", "not whole_report", *TESTS, cwd=ROOT)
    print("the lowest allowed versions: the short job ran")


if __name__ == "__main__":
    main()
