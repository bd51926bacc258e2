"""``taishin export``, run as a user would, with its script run as a user would."""

import json
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest
from pytest import approx

from benchmarks.random_frames import random_case
from diagnosis.building.grid import Direction
from dynamics.motions.motion import Motion
from retrofit.analysis.export import export
from retrofit.analysis.structure import frame_models
from taishin.cli.main import run

needs_opensees = pytest.mark.skipif(not find_spec("openseespy"), reason="OpenSeesPy is not installed")


def wave():
    t = np.arange(150) * 0.01
    return 500 * np.sin(2 * np.pi * t / 0.4) * np.sin(np.pi * t / 1.5)


@pytest.fixture
def motion(tmp_path):
    np.savetxt(tmp_path / "wave.txt", wave())
    return ["--motion", f"{tmp_path / 'wave.txt'},unit=gal,dt=0.01"]


@pytest.fixture
def building(tmp_path):
    """Two weak storeys of three bays, as a folder of CSV files."""
    tables = {
        "storeys": "storey,height [mm],weight [kN],structure,Fc [N/mm2]\n1-2,3500,3000,RC,18",
        "axes": "direction,name,position [mm]\nX,X1,0\nX,X2,6000\nX,X3,12000\nX,X4,18000\nY,Y1,0\nY,Y2,8000",
        "column_sections": "storey,section,Dx [mm],Dy [mm],bars,bars_x,bars_y,bar_grade,hoop,hoop_grade\n"
        "1-2,C,500,500,12-D22,4,4,SD345,D10@250,SD295",
        "columns": "storey,x,y,section\n1-2,X1-X4,Y1-Y2,C",
        "beam_sections": "storey,section,b [mm],D [mm],top,bottom,bar_grade,stirrup,stirrup_grade\n"
        "1-2,G,350,700,5-D22,4-D22,SD345,D10@200,SD295",
        "beams": "storey,frame,bay,section\n1-2,Y1-Y2,X1-X4,G",
        "brace_types": "storey,name,strength [kN]\n1-2,B,1500",
    }
    (tmp_path / "building").mkdir()
    for name, table in tables.items():
        (tmp_path / "building" / f"{name}.csv").write_text(table)
    return str(tmp_path / "building")


@needs_opensees
@pytest.mark.parametrize("seed", [26, 29])  # with walls and braces
def test_opensees_finds_what_we_do(seed, tmp_path):
    script = tmp_path / "model.py"
    case = random_case(seed)
    script.write_text(
        export(case, *frame_models(case, Direction.X), Motion("波", 0.01, 30 * wave()), 0.005).source, "utf-8"
    )
    theirs = json.loads(subprocess.run([sys.executable, "-I", script], capture_output=True, check=True).stdout)
    ours = theirs["taishin"]
    assert ours["period_s"] == approx(theirs["period_s"], rel=0.005)
    assert ours["base_shear_kN"] == approx(theirs["base_shear_kN"], rel=0.01)
    assert ours["peak_drift"] == approx(theirs["peak_drift"], rel=0.03)


def test_a_folder_gets_every_case(building, tmp_path, motion, capsys):
    assert run(["export", building, *motion, "-o", str(tmp_path / "models"), "--json"]) == 0
    rows = {row["case"]: row for row in json.loads(capsys.readouterr().out)["scripts"]}
    assert rows["stacked"]["base_shear_kN"] > 1.3 * rows["existing"]["base_shear_kN"]
    source = (tmp_path / "models" / "stacked-X.py").read_text("utf-8")
    assert repr(rows["stacked"]["peak_drift"]) in source and '"Truss"' in source.replace("'", '"')

    assert run(["export", building, *motion, "--case", "stacked"]) == 0
    assert capsys.readouterr().out == source


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--case", "stack"], "wanted one of existing, stacked"),
        (["--direction", "y"], "no beams"),
        (["--wave", "2"], "there are 1 motions"),
        (["--time-step", "0.5"], "time step"),
    ],
)
def test_bad_options_write_nothing(options, words, building, tmp_path, motion, capsys):
    target = tmp_path / "model.py"
    assert run(["export", building, *motion, *options, "-o", str(target), "--lang", "en"]) == 2
    assert words in capsys.readouterr().err and not target.exists()
