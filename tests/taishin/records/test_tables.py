"""Tables with more than time and acceleration in them, and the lines that lead them."""

from pathlib import Path

import pytest

from diagnosis.messages.text import InputError
from taishin.records.reader import read_record
from taishin.records.selection import select_motions
from tests.taishin.records.samples import GALS, TIME, column, lines, table, wrapped

CASES = Path(__file__).resolve().parents[2] / "cases" / "import"
GAL, BOTH = {"unit": "gal"}, {"unit": "gal", "dt": 0.01}
WRAPPED = wrapped([f"{g:10.3f}" for g in GALS], 7)


@pytest.mark.parametrize(
    ("name", "settings", "components"),
    [
        ("knet.csv", {}, ["NS", "EW", "UD"]),
        ("count_header.txt", BOTH, ["1"]),
        ("numbered.csv", {}, ["acc"]),
        ("numbered.csv", BOTH, ["acc"]),
    ],
)
def test_cases(name, settings, components):
    found = read_record(CASES / name, **settings).components
    assert [motion.name for motion in found] == components
    assert (f"{found[0].pga / 10:.1f}", found[0].dt, found[0].samples) == ("299.5", 0.01, 1000)


def over_midnight():
    stamps = (f"23:59:{58 + t:05.2f}" if t < 2 else f"00:00:{t - 2:05.2f}" for t in TIME)
    return "".join(f"{stamp},{g}\n" for stamp, g in zip(stamps, GALS, strict=True))


READ = [
    ("番号,時間(秒),加速度(ガル),備考\n" + lines("{n},{t:.2f},{g}", {1: ",開始", 399: ',"最大; 1,5"'}), {}),
    ("備考,加速度【cm/秒2】,経過時間[ミリ秒],No.\n" + lines(",{g},{ms:.0f},{n}", {}), {}),
    (",time_s,acc_gal\n" + lines("{n},{t:.2f},{g}"), {}),
    ("時間 s\t加速度gal\n" + lines("{t:.2f}\t{g}"), {}),
    ("time,acc (m s-2)\n" + lines("{t:.2f},{m}"), {}),
    ("時刻,加速度(単位:gal(cm/s/s))\n" + lines("{t:.2f},{g}"), {}),
    ("No.,time,acc\n,s,gal\n" + lines("{n},{t:.2f},{g}"), {}),
    ("time(s)  acc(gal)\n-------  --------\n" + table("", " "), {}),
    ("\ttime\tacc(gal)\n" + lines("\t{t:.2f}\t{g:10.3f}\t"), {}),
    (lines("{g:.3f};").replace(".", ","), BOTH),
    ("T\n" + column(), BOTH),
    ("# time acc(gal)\n" + lines("{n} {t:.2f} {g}"), {}),
    ("Elapsed time (s)   Ground acceleration (gal)\n" + lines("{t:.2f} {g}"), {}),
    ("Ground acceleration (gal)\n" + column(), {"dt": 0.01}),
    ("time(s),acc(gal),vel(cm/s),変位\n" + lines("{t:.2f},{g},{m},{m}"), {}),
    ("time(s),acc(gal),temperature\n" + lines("{t:.2f},{g},20.5"), {}),
    ("No.,acc(gal)\n" + lines("{n},{g}"), {"dt": 0.01}),
    ("acc(gal),remarks\n" + lines("{g}", {1: ",start", 2: ",5"}), {"dt": 0.01}),
    ("station,time(s),acc(gal)\n" + lines("AOM017,{t:.2f},{g}"), {}),
    ("Time,acc(gal)\n" + lines("2000-01-01T09:00:{t:06.3f}+09:00,{g}"), {}),
    ("日付,時刻,加速度(gal)\n" + lines("2000/1/1,9:00:{t:05.2f},{g}"), {}),
    ("Date Time acc(gal)\n" + lines("2000/01/01 09:00:{t:05.2f} {g}"), {}),
    ("時刻,時間(s),加速度(gal)\n" + lines("2000/1/1 9:00,{t:.2f},{g}"), {}),
    ("".join(f"9:00:0{n // 100},{g}\n" for n, g in enumerate(GALS)), GAL),
    (over_midnight(), GAL),
    (lines("{n} {t:.2f} {g}"), GAL),
    (lines("{g},{t:.2f}"), GAL),
    (lines("{t:.2f} {g}", {1: " start here", 2: " P", 400: " end; at last, 1.5 s late"}), GAL),
    (lines(",,{t:.2f},{g}", {1: ",,max,199.5", 2: ",,min,-150"}), GAL),
    ("t;a(gal);memo\n" + lines("{t:.2f};{g};ok").replace(".", ",").replace("ok", "ver. 2"), {}),
    (lines('"{t:.2f},{g}"'), GAL),
    ("400\n" + column(), BOTH),
    ("400\n0.01\n" + column(), GAL),
    ("0.01\n400.0\n199.5\n" + column(), BOTH),
    ("0.01\n" + column(), BOTH),
    ("400 0.01\n" + column(), GAL),
    ("400 points\n0.01 sec\n" + column(), GAL),
    ("400\n0.01\nacc(gal)\n" + column(), {}),
    ("データ数,400\n時間刻み(ms),10\n" + column(), GAL),
    ("NPTS = 400\nDT = 0.01 sec\n" + column(), GAL),
    ("400,0.01\n" + table(""), GAL),
    ("time(s),acc(gal)\n400\n" + table(""), {}),
    ("1995 1 Kobe\n" + table("", " "), GAL),
    ("400 0.01\n" + WRAPPED, GAL),
    ("\ufeff" + column(), BOTH),
]


@pytest.mark.parametrize(("text", "settings"), READ, ids=range(len(READ)))
def test_one_component_is_found(write, text, settings):
    (motion,) = read_record(write(text), **settings).components
    assert motion.dt == 0.01
    assert motion.acceleration == pytest.approx(10 * GALS, abs=1e-6)


REFUSED = [
    ("400\n0.02\n" + column(), BOTH, "time step of 0.02 s, not 0.01"),
    ("DT=0.02\n" + column(), BOTH, "time step of 0.02 s, not 0.01"),
    ("450\n0.01\n" + column(), BOTH, "dat:1: 450 is far above"),
    ("0.01\n450\n" + column(), BOTH, "dat:2: 450 is far above"),
    ("450 0.01\n" + column(), GAL, "state its time step"),
    (
        "No.,acc(gal)\n" + lines("{n},{g}").replace("\n200,", "\n201,"),
        {"dt": 0.01},
        "dat:201: the number goes from 199",
    ),
    (over_midnight().replace("00:00:01.00", "00:00:01.01"), GAL, "dat:301: time goes from 00:00:00.99 to 00:00:01.01"),
    (over_midnight().replace("00:00:01.00", "late"), GAL, "dat:301: found 'late' where a time"),
    (lines("2000/1/1 9:00,{g}"), GAL, "state its time step"),
    ("PGA 0.35 (g)\n" + table("", " "), {}, "state its unit"),
    ("time,a_g\n" + table(""), {}, "state its unit"),
    (";Peak in unit [g]\n" + column(), {"dt": 0.01}, "state its unit"),
    ("time,速度\n" + table(""), GAL, "acceleration is wanted"),
    ("周期(s),Sa(gal)\n" + table(""), {}, "that of a spectrum"),
    ("time,NS,EW\n" + lines("{t:.2f},{g} gal,{g}"), GAL, "dat:2: found '0.0 gal'"),
    ("time,NS,EW\n" + lines("{t:.2f},{g}", dict.fromkeys(range(1, 100), ",1.5")), GAL, "found . values"),
    (lines("{t:.2f},{g}", {9: ",234.5"}), GAL, "dat:9: found 3 values"),
    (lines("{t:.2f} {g}", {9: " E+02"}), GAL, "dat:9: found 3 values"),
    (lines("{t:.2f},lost"), BOTH, "rises evenly"),
    ("t,NS,t,EW\n" + lines("{t:.2f},{g},{ms:.0f},{g}"), GAL, "different steps"),
    ("No.,t,a,memo\n1,0.00,n.a.,x\n" + lines("{n},{t:.2f},{g}").partition("\n")[2], GAL, "dat:2: found 'n.a."),
    ("memo,acc\n" + lines(",{g}") + "Total,12.5\n", BOTH, "dat:402: this row is labelled 'Total'"),
    ("t,NS(gal),EW(g),UD\n" + lines("{t:.2f},{g},0.1,{g}"), {"unit": "m/s2"}, "another unit"),
]


@pytest.mark.parametrize(("text", "settings", "message"), REFUSED, ids=range(len(REFUSED)))
def test_a_doubtful_table_is_refused(write, text, settings, message):
    with pytest.raises(InputError, match=message):
        read_record(write(text), **settings)


@pytest.mark.parametrize(
    ("text", "settings", "notice"),
    [
        ("400\n0.01\n" + column(), BOTH, "lines 1 to 2 were taken as a header"),
        ("400\n0.01\n" + column(), GAL, "0.01 s is taken from line 2"),
        ("NPTS=500\n" + column(), BOTH, "announce 500 samples, but there are 400"),
        ("Kobe, dt=0.02, NS\n" + column(), BOTH, "mentions a time step of 0.02"),
        (lines("{t:.2f},{g}", {9: ",P wave"}), GAL, "column 3 was taken for remarks"),
        ("ca. 0.5\n" + column(), BOTH, "lines 1 to 1 were taken as a header"),
        (lines("{g}", {9: "\n"}), BOTH, "line 10 is empty"),
        ("t,NS(gal),EW\n" + lines("{t:.2f},{g},{g}"), {}, "EW: not read"),
    ],
    ids=range(8),
)
def test_what_is_passed_over_is_told(write, text, settings, notice):
    assert notice in " ".join(each.en for each in read_record(write(text), **settings).notices)


@pytest.mark.parametrize(("component", "peak"), [("2", 1), ("NS", 1), ("NS_gal", 1), ("3", 0.01), ("ew", 0.01)])
def test_a_column_of_row_numbers_still_counts_in_a_components_number(write, component, peak):
    path = write("No.,time,NS_gal,EW_gal\n" + lines("{n},{t:.2f},{g},{m}"))
    (motion,) = select_motions([f"{path},component={component}"]).motions
    assert motion.pga == pytest.approx(10 * peak * abs(GALS).max())
    with pytest.raises(InputError, match="holds NS_gal, EW_gal, not 1"):
        select_motions([f"{path},component=1"])
