"""Many buildings in one run: locally, resumed, and on a Dask cluster on the loopback address."""

import json
import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import openpyxl
import pypdf
import pytest

from taishin.cli.main import run
from taishin.stock import batch
from taishin.stock.batch import run_batch
from taishin.stock.job import Options
from taishin.stock.pool import in_processes
from taishin.workbook.write import write_workbook

DATA = Path(__file__).parent / "data"


def small_frame(weight):
    return {
        "storeys": [["storey", "height", "weight", "structure", "Fc"], ["1-2", 3500, weight, "RC", 21]],
        "axes": [["direction", "name", "position"], *(["X", f"X{i + 1}", 6000 * i] for i in range(4)), ["Y", "Y1", 0]],
        "column_sections": [
            ["storey", "section", "Dx", "Dy", "bars", "bars_x", "bars_y", "hoop"],
            ["1-2", "C", 500, 900, "12-D22", 4, 4, "D10@200"],
        ],
        "columns": [["storey", "x", "y", "section"], ["1-2", "X1-X4", "Y1", "C"]],
        "beam_sections": [
            ["storey", "section", "b", "D", "top", "bottom", "stirrup"],
            ["1-2", "G", 400, 700, "6-D25", "6-D25", "D13@100"],
        ],
        "beams": [["storey", "frame", "bay", "section"], ["1-2", "Y1", "X1-X4", "G"]],
        "brace_types": [["storey", "name", "direction", "strength"], ["1-2", "B", "X", 1500]],
    }


@pytest.fixture
def stock(tmp_path):
    folder = tmp_path / "市の 建物"
    (folder / "north" / "csv").mkdir(parents=True)
    shutil.copy(DATA / "table3-existing.xlsx", folder / "north" / "団地.xlsx")
    shutil.copy(DATA / "table3-dispersed.xlsx", folder / "done.xlsx")
    (folder / "north/csv/storeys.csv").write_text("storey,height,weight,structure\n1,3000,1000,RC\n")
    (folder / "north/csv/strengths.csv").write_text("storey,direction,member,type,Qu,F\n1,Y,W,shear_wall,450,1\n")
    (folder / "broken.xlsx").write_bytes((DATA / "table3-stacked.xlsx").read_bytes()[:3000])
    for ignored in ("~$done.xlsx", "notes.txt", "photo.jpg"):
        (folder / ignored).write_text("not a building")
    return folder


def test_one_ranking_in_every_format_and_a_bad_file_stops_nothing(stock, capsys):
    out = stock / "out"
    arguments = ["batch", str(stock), "-o", str(out), "--retrofit", "--json", "--lang", "en"]
    assert run(arguments) == 2
    printed, err = capsys.readouterr()
    found = json.loads(printed)
    assert found == json.loads((out / "results.json").read_bytes()) and "broken.xlsx" in err
    *ranked, broken = found["buildings"]
    assert [
        (b["file"], round(b["Is_min"], 2), b["storey"], b["direction"], b["risk_class"], b["panels"]) for b in ranked
    ] == [
        ("north/団地.xlsx", 0.28, "6", "X", "I", 30),
        ("north/csv", 0.45, "1", "Y", "II", None),
        ("done.xlsx", 0.68, "11", "X", "III", 0),
    ]
    assert set(broken) == {"file", "error"} and "taishin-" not in broken["error"]
    rows = list(openpyxl.load_workbook(out / "report.xlsx").worksheets[0].values)
    assert [row[1:4:2] for row in rows[-3:]] == [("north/団地.xlsx", 0.28), ("north/csv", 0.45), ("done.xlsx", 0.67)]
    text = "".join(page.extract_text() for page in pypdf.PdfReader(out / "report.pdf").pages)
    assert text.index("0.28") < text.index("0.45") < text.index("0.67") and "broken.xlsx" in text

    # The reports now lie inside the folder, and are not taken for buildings.
    again = run_batch(stock, Options(task="retrofit"), out)
    assert (again.reused, len(again.entries)) == (4, 4)


@pytest.fixture
def worked(monkeypatch):
    """Runs the jobs in this process, and lists their files."""
    files = []

    def here(function, jobs, *_):
        for job in jobs:
            files.append(job.file)
            yield function(job)

    monkeypatch.setattr(batch, "in_processes", here)
    return files


def test_an_interrupted_run_resumes_and_only_changes_are_worked_out(stock, tmp_path, worked, monkeypatch):
    out = tmp_path / "out"

    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_batch(stock, Options(), out, progress=interrupt)
    with (out / "batch-journal.jsonl").open("a") as journal:
        journal.write('\n["cut off')

    def recomputed(options=None):
        worked.clear()
        ranking = run_batch(stock, options or Options(), out)
        return list(worked), ranking.entries

    files, resumed = recomputed()
    assert files == ["north/csv", "north/団地.xlsx"] and resumed == run_batch(stock, Options()).entries
    assert recomputed() == ([], resumed)
    shutil.copy(DATA / "table3-stacked.xlsx", stock / "broken.xlsx")
    files, mended = recomputed()
    assert files == ["broken.xlsx"] and not any(entry.error for entry in mended)
    assert len(recomputed(Options(level=3))[0]) == 4
    monkeypatch.setattr(batch, "fingerprint", lambda: "another version")
    assert len(recomputed(Options(level=3))[0]) == 4


def test_a_buildings_reports_never_outlast_its_result(tmp_path, worked):
    folder, out = tmp_path / "in", tmp_path / "out"
    folder.mkdir()
    shutil.copy(DATA / "table3-existing.xlsx", folder / "a.xlsx")
    (entry,) = run_batch(folder, Options(reports="en"), out).entries
    own = out / "buildings" / "a.xlsx"
    assert json.loads((own / "results.json").read_bytes())["Is_min"] == entry.Is_min and len(list(own.iterdir())) == 4
    (folder / "a.xlsx").write_text("damaged")
    assert run_batch(folder, Options(reports="en"), out).failures and not list(own.iterdir())


def test_the_ranking_never_replaces_a_workbook(stock, capsys):
    shutil.copy(stock / "done.xlsx", stock / "report.xlsx")
    assert run(["batch", str(stock), "-o", str(stock), "--lang", "en"]) == 2
    assert "would replace" in capsys.readouterr().err
    assert (stock / "report.xlsx").read_bytes() == (stock / "done.xlsx").read_bytes()


def test_a_job_that_kills_its_process_takes_no_other_with_it():
    jobs = ["1", "__import__('os')._exit(3)", "2", "3"]
    assert list(in_processes(eval, jobs, 2, lambda job, error: "lost")) == [1, "lost", 2, 3]


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers, each a process of its own. Nothing listens beyond the loopback address."""
    distributed = pytest.importorskip("distributed")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

    def start(name, *arguments):
        (tmp_path / name).mkdir(exist_ok=True)
        env = os.environ | {"TMPDIR": str(tmp_path / name)}
        command = [sys.executable, "-m", f"distributed.cli.dask_{name}", *arguments, *local]
        return subprocess.Popen(command, cwd=tmp_path / name, env=env, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", str(port))]
    processes += [start("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
    try:
        with distributed.Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
            yield address, processes[1:], client
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_local_results_though_a_worker_is_killed(cluster, tmp_path, worked, capsys):
    address, workers, client = cluster
    folder = tmp_path / "in"
    folder.mkdir()
    for i in range(16):
        write_workbook(small_frame(1500 + 50 * i), folder / f"{i}.xlsx")

    def kill_one(done, total):
        if done == 3:
            workers[0].kill()
            workers[0].wait()

    remote = run_batch(folder, Options(task="retrofit"), scheduler=address, progress=kill_one)
    assert worked == [] and len(client.nthreads()) == 1
    assert remote == run_batch(folder, Options(task="retrofit")) and not remote.failures

    def result(*arguments):
        assert run([*arguments, "--waves", "1", "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    book = str(folder / "15.xlsx")
    local = result("compare", book)
    assert local["cases"][1]["responses"][0]["status"] == "completed"
    assert result("compare", book, "--scheduler", address) == local
    assert result("optimize", book, "--scheduler", address)["cases"] == result("optimize", book)["cases"]
    for path in folder.glob("*.xlsx"):
        if path.stem != "15":
            path.unlink()
    (line,) = result("batch", str(folder), "--verify", "--scheduler", address)["buildings"]
    assert (line["Is_min"], line["recommended"]) == (local["Is_min"], local["recommended"])


def test_no_scheduler_at_the_address_is_a_plain_failure(stock, capsys, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.delenv("TAISHIN_DEBUG", raising=False)
    monkeypatch.setattr("taishin.cluster._PATIENCE", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert run(["batch", str(stock), "--scheduler", address, "--lang", "en"]) == 1
    assert "no scheduler answers" in capsys.readouterr().err
