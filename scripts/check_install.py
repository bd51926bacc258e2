"""Install the project as a user would and run the main job: ``python scripts/check_install.py wheel|git``.

The install is read-only and lies, with the working folder, under a name with Japanese characters and spaces. The
working folder has a ``templates`` and a ``dynamics`` of its own. The job runs under the C locale, then with
``--quick`` under CP932.
``git`` installs the last commit. For Linux.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NAME = "耐震 診断"


def call(*command: object, **options) -> None:
    subprocess.run([part if isinstance(part, bytes) else str(part) for part in command], check=True, **options)


def install(source: str, home: Path, scratch: Path) -> None:
    requirement = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        call(sys.executable, "-m", "build", "--outdir", scratch / "dist", ROOT, stdout=subprocess.DEVNULL)
        (requirement,) = map(str, (scratch / "dist").glob("*.whl"))
    venv.create(home, with_pip=True)
    call(home / "bin/python", "-m", "pip", "install", "--quiet", "-c", ROOT / "constraints.txt", requirement)


def locales(scratch: Path) -> dict[str, dict[str, str]]:
    plain = {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    # glibc calls the code page WINDOWS-31J, a name that Python does not know.
    table = gzip.decompress(Path("/usr/share/i18n/charmaps/WINDOWS-31J.gz").read_bytes())
    (scratch / "CP932").write_bytes(table.replace(b"<code_set_name> WINDOWS-31J", b"<code_set_name> CP932"))
    call("localedef", "--no-warnings=ascii", "-f", scratch / "CP932", "-i", "ja_JP", scratch / "ja_JP.CP932")
    return {"ascii": plain | {"LC_ALL": "C"}, "cp932": plain | {"LC_ALL": "ja_JP.CP932", "LOCPATH": str(scratch)}}


def spelt(name: str, encoding: str) -> bytes:
    """As the terminal types it. The C locale has no Japanese, and passes UTF-8 through."""
    return name.encode("utf-8" if encoding == "ascii" else encoding)


def run_job(home: Path, work: Path, env: dict[str, str], encoding: str) -> None:
    # Without this capability even root cannot write where the permissions forbid it.
    bound = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    probe = subprocess.run([*bound, "touch", home / "probe"], capture_output=True, check=False)
    assert probe.returncode, "the install is not read-only"
    book, out = spelt("団地 A.xlsx", encoding), spelt("報告 書", encoding)
    command = (home / "bin/taishin",) if encoding == "ascii" else (home / "bin/python", "-m", "taishin")
    call(*bound, *command, "new", book, "--example", "apartment", cwd=work, env=env)
    quick = ["--quick"] * (encoding != "ascii")
    done = subprocess.run(
        [*bound, *command, "compare", book, *quick, "-o", out], cwd=work, env=env, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode(encoding, "replace")
    assert ("Stacked" if encoding == "ascii" else "連層") in done.stdout.decode(encoding)
    folder = work / os.fsdecode(out)
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    existing, *braced = ([run["status"] for run in case["responses"]] for case in results["cases"])
    assert existing == ["collapsed"] * 6 and braced and all(each == ["completed"] * 6 for each in braced)
    assert quick or (results["recommended"] and (folder / "proposal.xlsx").exists())
    assert all((folder / f"report.{kind}").stat().st_size > 50_000 for kind in ("pdf", "xlsx", "html"))


def main(source: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        home, work = scratch / NAME / "program", scratch / NAME / "work"
        install(source, home, scratch)
        for package in ("templates", "dynamics"):
            (work / package).mkdir(parents=True)
            (work / package / "__init__.py").write_text("raise SystemExit('a folder of the user was imported')")
        (work / "templates/report.html").write_text("{{ not ours")
        call("chmod", "-R", "a-w", home)
        top = scratch / NAME
        for encoding, env in locales(scratch).items():
            top = top.rename(scratch / os.fsdecode(spelt(NAME, encoding)))
            run_job(top / home.name, top / work.name, {"PATH": os.environ["PATH"], "HOME": str(top)} | env, encoding)
            print(f"installed from {source}, read-only, locale {env['LC_ALL']}: the main job ran", flush=True)


if __name__ == "__main__":
    if sys.argv[1:] not in (["wheel"], ["git"]):
        sys.exit(__doc__)
    main(sys.argv[1])
