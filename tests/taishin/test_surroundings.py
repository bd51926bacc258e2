"""The user's machine: shared folders, files with our packages' names, Ctrl-C, and the limits of Windows."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from taishin import folders
from taishin.cli.main import run
from taishin.reports.output import FILES, ReportError, check_output, replace_all
from taishin.stock import pool

ROOT = Path(__file__).parents[2]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_two_runs_into_one_folder_leave_the_reports_of_one(tmp_path, monkeypatch):
    second = threading.Thread(target=replace_all, args=(tmp_path, dict.fromkeys(FILES, b"second")))
    real = os.replace

    def replace(source, target):
        real(source, target)
        if second.ident is None:
            second.start()
            second.join(0.3)  # Time enough to overtake the first, were it let in.

    monkeypatch.setattr(os, "replace", replace)
    replace_all(tmp_path, dict.fromkeys(FILES, b"first"))
    second.join()
    assert contents(tmp_path) == dict.fromkeys(FILES, b"second")


def test_the_lock_of_a_killed_run_is_outwaited(tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "_ABANDONED", 0.05)
    (tmp_path / folders.LOCK).touch()
    replace_all(tmp_path, {"report.pdf": b"new"})
    assert contents(tmp_path) == {"report.pdf": b"new"}


def test_files_are_staged_with_the_folders_own_permissions(tmp_path, monkeypatch):
    """Windows makes a folder private, and the files made in it, exactly when the mode asked for is 0o700."""
    modes, real = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), real(path, mode)))
    replace_all(tmp_path, {"report.pdf": b"new"})
    assert set(modes) == {0o777}


@pytest.mark.parametrize("denied", ["mkdir", "open"])
def test_a_denied_folder_is_refused_though_os_access_allows_it(tmp_path, monkeypatch, denied):
    def deny(path, *_):
        raise PermissionError(13, "Access is denied", str(path))

    assert os.access(tmp_path, os.W_OK)
    with monkeypatch.context() as patch, pytest.raises(ReportError, match="not writable: Access is denied"):
        patch.setattr(os, denied, deny)
        check_output(tmp_path)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(("platform", "most"), [("win32", 61), ("linux", 128)])
def test_a_pool_on_windows_has_at_most_61_workers(monkeypatch, platform, most):
    sizes = []
    monkeypatch.setattr(pool, "_pool", lambda size: sizes.append(size) or ThreadPoolExecutor(1))
    monkeypatch.setattr(sys, "platform", platform)
    assert list(pool.in_processes(abs, [-1], 128, None)) == [1] and sizes == [most]


def python(folder, *arguments):
    env = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=env, capture_output=True, encoding="utf-8")


def test_a_script_may_be_called_retrofit_and_a_module_of_that_name_is_named(tmp_path):
    script = "import taishin\ntaishin.plan\nimport retrofit.braces\nprint('ran')"
    for name in ("retrofit.py", "other.py"):
        (tmp_path / name).write_text(script)
    assert python(tmp_path, "retrofit.py").stdout == "ran\n"
    assert f"{tmp_path / 'retrofit.py'} hides taishin's own package" in python(tmp_path, "other.py").stderr


def test_a_file_that_ends_too_soon_is_not_taken_for_an_abort(capsys, monkeypatch):
    def cut_short(*_):
        raise EOFError("Ran out of input")

    monkeypatch.delenv("TAISHIN_DEBUG", raising=False)
    monkeypatch.setattr("taishin.api.example", cut_short)
    assert run(["check", "--example", "school", "--lang", "en"]) == 1
    assert "Ran out of input" in capsys.readouterr().err


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
@pytest.mark.parametrize("during", ["command", "installing"])
def test_ctrl_c_under_the_run_script_prints_no_traceback(tmp_path, during):
    wait = "print(flush=True); time.sleep(30)"
    command = f"import signal, time; signal.signal(signal.SIGINT, lambda *_: exit(130)); {wait}"
    installing = wait if during == "installing" else "pass"
    # The script itself, with its two installing steps replaced.
    steps = f"import time\nsignal.signal(signal.SIGINT, signal.default_int_handler)\ndef install(_): {installing}\n"
    source = (ROOT / "scripts/run.py").read_text(encoding="utf-8")
    (tmp_path / "run.py").write_text(source.replace("def main(", f"{steps}install_libraries = len\ndef main("))
    arguments = [sys.executable, tmp_path / "run.py", sys.executable, "-c", command]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)
