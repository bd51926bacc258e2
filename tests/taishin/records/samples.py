"""One made-up motion in each format."""

import numpy as np

TIME = np.arange(400) * 0.01
GALS = np.round(200 * np.sin(7 * TIME) * np.exp(-4 * (TIME - 1) ** 2), 3)


def wrapped(fields, width):
    return "".join("".join(fields[i : i + width]) + "\n" for i in range(0, len(fields), width))


def knet(direction="N-S", station="TST001", factor=1):
    header = {
        "Origin Time": "2000/01/01 00:00:00",
        "Station Code": station,
        "Sampling Freq(Hz)": "100Hz",
        "Duration Time(s)": "4",
        "Dir.": direction,
        "Scale Factor": f"{2 * factor}(gal)/2000",
        "Max. Acc. (gal)": f"{factor * np.abs(GALS - GALS.mean()).max():.3f}",
        "Memo.": "",
    }
    counts = [f"{round(g * 1000) + 5000:8d} " for g in GALS]
    return "".join(f"{key:18}{value}\n" for key, value in header.items()) + wrapped(counts, 8)


def knet_csv(channels=("N-S", "E-W", "U-D")):
    """Channel k, counted from 1, is the motion divided by k, with an offset of 10 k."""
    titles, numbers = ",".join(f"{name}(gal)" for name in channels), range(1, len(channels) + 1)
    head = (
        "K-NET CSV|Event|OriginTime,Latitude|2000/01/01 00:00:00,35.0|Station|Code,Latitude|TST001,35.1|Record|"
        f"SamplingFrequency(Hz)|100|DurationTime(s)|4|Offset|{titles}|{','.join(f'{10 * k:.2f}' for k in numbers)}|"
        f"Time,RelativeTime(s),{titles}"
    )
    return "".join(f"#{line}\n" for line in head.split("|")) + "".join(
        f"2000/01/01 00:00:{t:05.2f},{t:.2f},{','.join(f'{g / k + 10 * k:.3f}' for k in numbers)}\n"
        for t, g in zip(TIME, GALS, strict=True)
    )


def peer(sizes="NPTS=  400, DT= .0100 SEC", kind="ACCELERATION"):
    values = wrapped([f"{g / 980.665:15.7E}" for g in GALS], 5)
    return f"PEER\nTest, 1/1/2000, Site, 090\n{kind} TIME SERIES IN UNITS OF G\n{sizes}\n{values}"


def jma():
    head = "SITE CODE= 001試験,35,135\n SAMPLING RATE= 100Hz\n UNIT  = gal(cm/s/s)\nINITIAL TIME = 2000\n NS,EW,UD\n"
    return head + "".join(f"{g:.3f},{g / 2:.3f},{g / 4:.3f}\n" for g in GALS)


def table(heading="time [s],acc [gal]\n", separator=","):
    return heading + "".join(f"{t:.2f}{separator}{g:.3f}\n" for t, g in zip(TIME, GALS, strict=True))


def column():
    return "".join(f"{g:.3f}\n" for g in GALS)


def lines(row, remarks=None):
    """``row`` formats a sample's number n, time t and value g. ``remarks`` are added to the lines of those numbers."""
    samples = enumerate(zip(TIME, GALS, strict=True), 1)
    return "".join(
        row.format(n=n, t=t, ms=1000 * t, g=g, m=g / 100) + (remarks or {}).get(n, "") + "\n" for n, (t, g) in samples
    )


FORMATS = {"K-NET": knet(), "K-NET CSV": knet_csv(), "PEER AT2": peer(), "JMA CSV": jma(), "text": table()}
