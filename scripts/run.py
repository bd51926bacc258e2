"""Run a command in the project's own environment, setting that up first if need be.

    python3 scripts/run.py taishin compare --example apartment -o out
    python3 scripts/run.py pytest

Needs only Python 3.11 or later. The environment is ``.venv`` in the checkout.
"""

import ctypes.util
import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOME = ROOT / ".venv"
BIN = HOME / ("Scripts" if os.name == "nt" else "bin")

#: System libraries and the Debian packages that hold them: Pango sets the PDF, and OpenSeesPy needs the others.
FOR_REPORTS = {"pango-1.0": "libpango-1.0-0", "pangoft2-1.0": "libpangoft2-1.0-0"}
FOR_TESTS = {"blas": "libblas3", "lapack": "liblapack3"}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode == 0


def install_libraries(libraries: dict[str, str]) -> None:
    """Only root on Debian or Ubuntu can; elsewhere the program says what is missing when it matters."""
    missing = [package for library, package in libraries.items() if not ctypes.util.find_library(library)]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        say(f"Installing {' '.join(missing)}")
        if succeeds("apt-get", "update", "-qq"):
            succeeds("apt-get", "install", "-y", "-qq", "--no-install-recommends", *missing)


def install(extra: str) -> None:
    """Install the project once for each state of its requirements."""
    wanted = (ROOT / "pyproject.toml").read_bytes() + (ROOT / "constraints.txt").read_bytes() + os.fsencode(ROOT)
    stamp = HOME / f"installed-{hashlib.sha256(wanted + extra.encode()).hexdigest()[:12]}"
    if stamp.exists():
        return
    say(f"Setting up {HOME}. This takes a minute or two, once.")
    if not shutil.which("pip", path=BIN):
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    pip = (BIN / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", f".{extra}")
    if not succeeds(*pip, "-c", "constraints.txt"):
        say("The pinned versions do not install on this Python; trying the newest that do.")
        if not succeeds(*pip):
            sys.exit("The installation failed; pip's messages are above.")
    stamp.touch()


def main(command: list[str]) -> int:
    if not command:
        sys.exit(__doc__)
    developing = command[0] != "taishin"
    install_libraries(FOR_REPORTS | (FOR_TESTS if developing else {}))
    install("[dev]" if developing else "")
    path = os.pathsep.join((str(BIN), os.environ.get("PATH", "")))
    program = shutil.which(command[0], path=path) or sys.exit(f"There is no command {command[0]}.")
    arguments, env = [program, *command[1:]], os.environ | {"PATH": path}
    if os.name != "nt":
        os.execve(program, arguments, env)
    # Windows cannot hand a process over. Ctrl-C reaches the command too, and is left to it.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(arguments, env=env, check=False).returncode


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("taishin needs Python 3.11 or later.")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
