"""Records as they are downloaded or kept: NIED's CSV, archives, spreadsheets, and formats that are not read."""

import datetime
import gzip
import io
import random
import tarfile
import tracemalloc
import zipfile

import pytest

from diagnosis.messages.text import InputError
from taishin.records import limits
from taishin.records.reader import read_record
from taishin.records.selection import select_motions
from tests.taishin.records.samples import FORMATS, GALS, TIME, column, knet, knet_csv, peer, table, wrapped
from tests.taishin.workbook.samples import damage, save_ods, save_xls, save_xlsx

PEAK = 10 * abs(GALS - GALS.mean()).max()
SHEET = [["時間(s)", "加速度(gal)"], *([float(t), float(g)] for t, g in zip(TIME, GALS, strict=True))]


def tar(files, mode="w:gz"):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode=mode) as archive:
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def station(code="TST001"):
    files = {f"a/{code}.{d[::2]}": knet(d, code, factor) for d, factor in (("E-W", 2), ("N-S", 1), ("U-D", 3))}
    return files | {f"a/{code}.wave.ps.gz": gzip.compress(b"%!PS\n" + column().encode())}


def test_kik_net_has_two_of_each_direction(write):
    path = write(knet_csv("123456"))
    assert [motion.name for motion in read_record(path).components] == ["NS1", "EW1", "UD1", "NS2", "EW2", "UD2"]
    (motion,) = select_motions([f"{path},component=NS2"]).motions
    assert motion.acceleration == pytest.approx(10 * GALS / 4, abs=0.006)
    for source in (path, write(tar({"a.NS1": knet("1"), "a.NS2": knet("4")}), name="a.tar.gz")):
        with pytest.raises(InputError, match="not NS"):
            select_motions([f"{source},component=NS"])
    assert select_motions([f"{write(knet('4'))},component=NS"]).items[0].component == "NS2"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("#100", "#200", "header gives 200 Hz"),
        ("#4\n", "#3\n", "duration and rate make 300"),
        (",30.00\n#Time", "\n#Time", "no offset for U-D"),
        ("RelativeTime(s),N-S(gal)", "RelativeTime(s),E-W(gal)", "wanted headings"),
        ("RelativeTime(s),N-S(gal)", "RelativeTime(s),N-S(count)", "wanted headings"),
        (",1.00,", ",1.01,", "dat:117: time goes from 0.99"),
    ],
)
def test_a_damaged_k_net_csv(write, old, new, message):
    with pytest.raises(InputError, match=message):
        read_record(write(knet_csv().replace(old, new)))


def test_the_peak_label_of_nieds_description(write):
    assert read_record(write(knet().replace("Max. Acc.", "Max Acc. "))).components[0].pga == pytest.approx(PEAK)


@pytest.mark.parametrize("name", FORMATS)
def test_gzip(write, name):
    record = read_record(write(gzip.compress(FORMATS[name].encode("cp932"))))
    assert (record.format, record.components[0].pga) == (name, pytest.approx(PEAK, rel=0.01))


@pytest.mark.parametrize("pack", [tar, zipped, lambda files: tar({"a.knt.tar.gz": tar(files)}, "w")])
def test_a_stations_files_are_one_record(write, pack):
    record = read_record(write(pack(station())))
    assert [motion.name for motion in record.components] == ["NS", "EW", "UD"] and not record.notices
    assert [motion.pga for motion in record.components] == pytest.approx([PEAK, 2 * PEAK, 3 * PEAK])


@pytest.mark.parametrize("others", [station("TST002"), station("TST002") | station("TST003"), {"b.AT2": peer()}])
def test_one_of_several_records_is_named(write, others):
    path = write(tar(station() | others | {"readme": "Enjoy."}), name="event.tar.gz")
    with pytest.raises(InputError, match=r"Name one, as in event\.tar\.gz/TST001\.EW"):
        read_record(path)
    assert len(read_record(path / "TST001").components) == 3
    assert read_record(path / "tst001.ew").components[0].pga == pytest.approx(2 * PEAK)
    with pytest.raises(InputError, match="not TST009"):
        read_record(path / "TST009")


@pytest.mark.parametrize("pack", [tar, zipped, lambda files: gzip.compress(knet().encode())])
def test_a_damaged_archive_is_read_rightly_or_refused(write, pack):
    data, chance, refused = pack({"a.NS": knet()}), random.Random(1), 0
    for spoilt in (data[:-5], data[: len(data) // 2], *(damage(data, chance) for _ in range(40))):
        try:
            assert read_record(write(spoilt)).components[0].pga == pytest.approx(PEAK)
        except InputError:
            refused += 1
    assert refused > 20


@pytest.mark.parametrize("save", [save_xlsx, save_xls, save_ods])
def test_a_sheet(save, tmp_path):
    record = read_record(save({"notes": [["From the 1995 report"]], "波形": [["Kobe"], [], *SHEET]}, tmp_path / "a"))
    assert record.components[0].acceleration == pytest.approx(10 * GALS)
    assert (record.components[0].dt, record.notices[0].en) == (0.01, "found no samples in notes.")


def test_a_sheet_is_named_where_there_are_several(tmp_path):
    start = datetime.datetime(1999, 12, 31, 23, 59, 59)
    clocked = [["時刻", "acc(m/s2)"], *([start + datetime.timedelta(seconds=t), g / 200] for t, g in SHEET[1:])]
    sheets = {"Kobe": SHEET, "Half": clocked, "Bad": [*SHEET[:9], [0.08, "=A1"]], "Gap": SHEET[:9] + SHEET[10:]}
    path = save_xlsx(sheets, tmp_path / "a.xlsx")
    (half,) = select_motions([f"{path}/half"]).motions
    assert half.dt == 0.01 and half.acceleration == pytest.approx(5 * GALS)
    for part, message in {
        "": "holds Kobe, Half, Bad, Gap. Name one, as in a.xlsx/Kobe",
        "Bad": "a.xlsx/Bad!B10: the formula has no saved value",
        "Gap": "a.xlsx/Gap:10: time goes from 0.07 to 0.09",
    }.items():
        with pytest.raises(InputError, match=message):
            read_record(path / part)


@pytest.mark.parametrize("name", ["K-NET CSV", "JMA CSV"])
def test_a_download_saved_as_a_workbook(name, tmp_path):
    rows = [line.split(",") for line in FORMATS[name].splitlines()]
    record = read_record(save_xlsx({"a": rows}, tmp_path / "a.xlsx"))
    assert record.format == name and record.components[0].acceleration == pytest.approx(10 * GALS, abs=1e-3)


@pytest.mark.parametrize(
    ("first", "name"),
    [
        ("Corrected acceleration    (Format v01.20 with 13 text lines)", "COSMOS"),
        ("Corrected accelerogram   12345-S6789-94017.02   Chan  1:  90 Deg", "CSMIP"),
        ("UNCORRECTED ACCELEROGRAM DATA   PROCESSED: 01/01/00", "CSMIP"),
        ("2 CORRECTED ACCELEROGRAM", "SMC"),
        ("3 VELOCITY", "SMC"),
        ("Corrected accelerogram 20000101_000000_TEST_20  GNS Science", "GeoNet"),
    ],
)
def test_other_formats_are_refused_by_name(write, first, name):
    path = write(f"{first}\nSite\n" + wrapped([f"{i:8d}" for i in range(20)] + [f"{g:8.1f}" for g in GALS], 10))
    for settings in ({}, {"unit": "gal", "dt": 0.01, "layout": "wrapped"}):
        with pytest.raises(InputError, match=f"dat:1: this is a .*{name}"):
            read_record(path, **settings)


def test_accelerations_copied_out_of_such_a_file_are_read(write):
    assert read_record(write("Corrected accelerogram, Kobe\n" + table())).components[0].samples == 400


@pytest.mark.parametrize(
    ("text", "settings"),
    [("0.1\n" * 250_000, {}), ("0.1 0.2 0.3 0.4 0.5\n" * 1500, {"layout": "wrapped"}), (peer() + "0.1 " * 5000, {})],
    ids=["column", "wrapped", "PEER"],
)
def test_too_many_samples_are_refused_as_they_are_met(write, monkeypatch, text, settings):
    monkeypatch.setattr(limits, "MAX_SAMPLES", 1000)
    monkeypatch.setattr(limits, "MAX_LINES", 2000)
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    path = write(text + "\nnever read\n")
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="1,000 samples at most"):
            read_record(path, **settings)
        assert tracemalloc.get_traced_memory()[1] < 4 * limits.MAX_BYTES
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("MAX_BYTES", 1000, "MB at most"),
        *((n, 1, "may unpack to") for n in ("MAX_UNPACKED", "MAX_MEMBERS", "MAX_DEPTH")),
    ],
)
def test_an_archive_is_limited_as_it_is_unpacked(write, monkeypatch, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=message):
        read_record(write(tar({"a.NS": knet()})))
