import random
from pathlib import Path

import numpy as np
import pytest

from diagnosis.building.motions import MotionSpec
from diagnosis.messages.text import InputError, Origin
from taishin.records import limits
from taishin.records.reader import read_record
from taishin.records.selection import select_motions
from taishin.records.settings import parse_motion
from tests.taishin.records.samples import FORMATS, GALS, TIME, column, jma, knet, peer, table, wrapped


@pytest.mark.parametrize(
    ("name", "settings", "dt", "samples", "peaks"),
    [
        ("El_centro_NS.csv", {"unit": "gal"}, 0.02, 2688, ["341.7"]),
        ("Taft_N021E.csv", {"unit": "gal"}, 0.02, 2719, ["152.7"]),
        ("elcentro_NS_full.dat", {"unit": "g"}, 0.02, 2688, ["342.0"]),
        ("hachi.txt", {"unit": "gal", "dt": 0.01}, 0.01, 3601, ["224.8"]),
        ("KOBE_NS", {"unit": "gal", "dt": 0.02}, 0.02, 2567, ["818.0"]),
        ("RSN1106_KOBE_KJM000.AT2", {}, 0.02, 7500, ["818.1"]),
        ("RSN6_IMPVALL.I_I-ELC180.AT2", {}, 0.01, 5372, ["275.4"]),
        ("NIS090.AT2", {}, 0.01, 4096, ["493.0"]),
        ("ARL360.at2", {}, 0.02, 2000, ["302.1"]),
        ("AOM0170806140843.NS", {}, 0.01, 11500, ["20.557"]),
        ("AOM0170806140843.EW", {}, 0.01, 11500, ["16.452"]),
        ("AOM0170806140843.UD", {}, 0.01, 11500, ["6.922"]),
        ("AICH040010061330.EW2", {}, 0.005, 28600, ["3.896"]),
        ("AA06EA01.csv", {}, 0.01, 30000, ["280.2", "219.1", "144.5"]),
        ("Q4149CF2.csv", {}, 0.01, 30000, ["327.0", "280.8", "220.8"]),
    ],
)
def test_real_records(shared, name, settings, dt, samples, peaks):
    components = read_record(shared / "motions" / name, **settings).components
    digits = len(peaks[0].partition(".")[2])
    assert [f"{c.pga / 10:.{digits}f}" for c in components] == peaks
    assert {(c.dt, c.samples) for c in components} == {(dt, samples)}


def test_el_centro_at_50_kine_has_the_published_510_gal(shared):
    (motion,) = select_motions([f"{shared}/motions/El_centro_NS.csv,unit=gal,pgv=50"]).motions
    assert (motion.pgv, motion.pga) == pytest.approx((500, 5100), rel=0.002)


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\n"), ("cp932", "\r\n"), ("utf-16", "\r")])
def test_formats_are_known_by_content(write, name, encoding, newline):
    record = read_record(write(FORMATS[name].replace("\n", newline), encoding))
    expected = GALS - GALS.mean() if name == "K-NET" else GALS
    assert (record.format, record.components[0].dt) == (name, 0.01)
    assert record.components[0].acceleration == pytest.approx(10 * expected, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (peer("400  0.0100  NPTS, DT"), {}),
        (peer().replace(" -", "-"), {}),
        (table("時刻（秒）\t加速度（ｃｍ／ｓ²）\n", "\t"), {}),
        (table("Title\n\nt;a (gal)\n", ";").replace(".", ","), {}),
        (table("# time [s]  acc [gal]\n", "  "), {}),
        (table("t a\n(s) (gal)\n", " "), {}),
        ("acc [gal],time\n" + "".join(f"{g},{t}\n" for t, g in zip(TIME, GALS, strict=True)), {}),
        (table("Kobe 1995\n", " "), {"unit": "gal"}),
        (table("", " ").rstrip(), {"unit": "gal"}),
        (table().replace("\n", ",,\n") + ",,,\n", {}),
        ("".join(f"{i},{g}\n" for i, g in enumerate(GALS)), {"unit": "gal", "dt": 0.01}),
        (column(), {"unit": "cm/s^2", "dt": 0.01}),
        (wrapped([f"{g:10.3f}" for g in GALS], 7), {"unit": "gal", "dt": 0.01}),
        (wrapped([f"{g:10.3f}" for g in GALS], 8), {"unit": "gal", "dt": 0.01, "layout": "wrapped"}),
    ],
    ids=range(14),
)
def test_spellings(write, text, settings):
    (motion,) = read_record(write(text), **settings).components
    assert motion.dt == 0.01
    assert motion.acceleration == pytest.approx(10 * GALS, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        (column(), {}, "unit .* or time step"),
        ("dt=0.01, in gal\n" + column(), {"unit": "gal"}, "time step"),
        (table(""), {}, "state its unit"),
        (table(), {"unit": "g"}, "another unit"),
        (table(), {"dt": 0.02}, "time step of 0.01"),
        (table(""), {"unit": "g"}, "above 10 g"),
        (table(""), {"unit": "kine"}, "not one of"),
        (table("t,v [cm/s]\n"), {"unit": "gal"}, "acceleration is wanted"),
        (table().replace("1.00,", "1.01,"), {}, r"dat:102: time goes from 0.99 to 1.01"),
        (table().replace("1.00,", "1.00,nan"), {}, r"dat:102: found 'nan"),
        (table().replace("0.00,0.000", "0.00,n.a."), {}, "dat:2: found 'n.a."),
        (table().replace("0.00,0.000", "0.00,"), {}, "dat:2: found 1 values"),
        (table("").replace("0.00,0.000", ",0.000"), {"unit": "gal"}, "dat:1: found ''"),
        (column() + "#N/A\n" + column(), {"unit": "gal", "dt": 0.01}, "dat:401: found '#N/A"),
        ("500\n" + column(), {"unit": "gal", "dt": 0.01}, "dat:1: .*number of samples"),
        (wrapped([f"{g:10.3f}" for g in GALS], 8), {"unit": "gal", "dt": 0.01}, "layout=wrapped"),
        (peer(kind="VELOCITY"), {}, "dat:3: this is a velocity"),
        (peer("NPTS= 300, DT= .01 SEC"), {}, "NPTS is 300"),
        (knet().replace("2(gal)", "4(gal)"), {}, "header gives a peak"),
        ("", {}, "empty"),
        (b"PK\x03\x04\0\0", {}, "not a text file"),
    ],
    ids=range(21),
)
def test_nothing_is_guessed(write, text, settings, message):
    with pytest.raises(InputError, match=message):
        read_record(write(text), **settings)


@pytest.mark.parametrize("name", ["K-NET", "K-NET CSV", "PEER AT2", "JMA CSV"])
def test_cut_off_files_are_refused(write, name):
    text = FORMATS[name].rstrip()
    for length in [*range(len(text) - 45, len(text)), *range(1, len(text), 397)]:
        with pytest.raises(InputError):
            read_record(write(text[:length]))


def test_size_limit(write, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="MB at most"):
        read_record(write(table()))


@pytest.mark.filterwarnings("error")
def test_damaged_records_give_a_motion_or_a_located_error(write):
    generator = random.Random(5)
    scraps = [b"", b"\n", b",", b";", b"\t", b"-", b"e999", b"0", b"\xff", b"\0", b"9" * 400, b"nan", b'"', b" 0 "]
    outcomes = set()
    for _ in range(800):
        data = bytearray(generator.choice([*FORMATS.values(), column()]).encode("cp932"))
        for _ in range(generator.randint(1, 4)):
            at = generator.randrange(min(len(data), generator.choice([60, 250, 10**6])) + 1)
            data[at : at + generator.choice([0, 1, 3, 40, 10**6])] = generator.choice(scraps)
        path = write(bytes(data))
        try:
            record = read_record(path, **generator.choice([{}, {"unit": "gal", "dt": 0.01}]))
        except InputError as error:
            assert error.problems[0].origin.sheet.startswith(str(path))
            outcomes.add("refused")
        else:
            assert all(np.isfinite([c.pga, c.pgv]).all() for c in record.components)
            outcomes.add("read")
    assert outcomes == {"refused", "read"}


def test_settings_after_the_name_replace_the_options():
    spec = parse_motion("a,b.csv,pgv=50,time-scale=0.5,fit", {"pga": 400.0, "unit": "gal", "dt": None})
    assert spec == MotionSpec("a,b.csv", unit="gal", time_scale=0.5, fit=True, pgv=500.0)


def test_looking_at_a_file_shows_every_component(write):
    assert [m.name for m in select_motions([write(jma())], every_component=True).motions] == ["NS", "EW", "UD"]


def test_processing_ends_with_the_scaling(write):
    path = write(jma())
    (item,) = select_motions([f"{path},component=ew,vertical=UD,start=0.5,end=3,time_scale=2,lowpass=5,pga=300"]).items
    assert (item.motion.name, item.motion.dt, item.motion.samples) == ("record.dat EW", 0.02, 251)
    assert (item.motion.pga, item.vertical.pga) == pytest.approx((3000, 1500), rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("", "holds NS, EW, UD. Choose"),
        (",component=Z", "not Z"),
        (",component=NS,pga=100,pgv=50", "only one of"),
        (",component=NS,pga=nan", "positive number"),
        (",component=NS,pgv=50kine", "bare number"),
        (",component=NS,end=9", "lasts 3.99 s"),
        (",component=NS,lowpass=60", "filter corner"),
        (",component=NS,scale=1000", "above 10 g"),
        (",compnent=NS", "The settings are"),
    ],
)
def test_bad_settings(write, settings, message):
    with pytest.raises(InputError, match=message):
        select_motions([f"{write(jma())}{settings}"])


def test_workbook_motions_start_at_its_folder_and_yield_to_the_command_line(write):
    path = write(table())
    listed = [MotionSpec(path.name), MotionSpec(path.name, scale=0.1), MotionSpec("random", scale=0.2)]
    found = select_motions(listed=listed, folder=path.parent, waves=1)
    assert [m.name for m in found.motions] == ["record.dat", "record.dat (2)", "wave-1", "wave-2"]
    assert "proves little" in found.warnings[0].en
    assert len(select_motions([path], listed=listed, folder=Path("elsewhere")).motions) == 1
    with pytest.raises(InputError, match=r"motions!A2: .*gone.csv: no such"):
        select_motions(listed=[MotionSpec("gone.csv", origin=Origin("motions", "A2"))])
