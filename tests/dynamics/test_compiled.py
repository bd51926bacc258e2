import os
import shutil
import subprocess
import sys
from pathlib import Path

import dynamics.compiled

RULE = "from dynamics.compiled import inlined\n\n@inlined\ndef rule(x):\n    return {} * x\n"
SOLVER = """from dynamics.compiled import compiled
from dynamics.rule import rule

@compiled
def solve(x):
    return rule(x)
"""
# tempfile would never return from a folder that Windows denies.
RUN = """import tempfile
from dynamics.compiled import is_ready
tempfile.TemporaryFile = None
from dynamics.solver import solve
print(is_ready(solve), solve(1))
"""


def test_the_cache_follows_a_function_in_another_file_and_may_be_damaged_or_unwritable(tmp_path):
    package = tmp_path / "dynamics"
    package.mkdir()
    shutil.copy(dynamics.compiled.__file__, package)
    (package / "__init__.py").touch()
    (package / "solver.py").write_text(SOLVER)

    def run(factor, **variables):
        (package / "rule.py").write_text(RULE.format(factor))
        env = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"} | variables
        command = [sys.executable, "-B", "-c", RUN]
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, check=True).stdout.split()

    assert [run(2), run(2), run(3)] == [["False", "2"], ["True", "2"], ["False", "3"]]

    for pattern, size, ready in (("*.nbi", 0, "False"), ("*.nbc", 100, "True")):
        (damaged,) = (package / "__pycache__").glob(pattern)
        os.truncate(damaged, size)
        assert run(3) == [ready, "3"] and damaged.stat().st_size > size

    shutil.rmtree(package / "__pycache__")
    blocked = Path(package / "__pycache__")
    blocked.touch()  # a file where the folder should be stops even root
    assert run(4, XDG_CACHE_HOME=str(blocked), HOME=str(blocked)) == ["False", "4"]
