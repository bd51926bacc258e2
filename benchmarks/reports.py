"""The time that the four reports take, from results to files: ``python benchmarks/reports.py [--large]``.

The apartment is compared as in the main job, which is not timed. The Japanese reports come first, so their time
includes importing WeasyPrint and the other writers. ``--large`` adds the diagnosis of 5,000 members, no two alike.
"""

import argparse
import json
import tempfile
import time
from pathlib import Path

import pypdf
from members import tables

import taishin


def measure(result: taishin.Result, lang: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        wall, cpu = time.perf_counter(), time.process_time()
        paths = taishin.report(result, folder, lang)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        pages = len(pypdf.PdfReader(Path(folder, "report.pdf")).pages)
        size = sum(path.stat().st_size for path in paths) / 2**20
    return {"seconds": round(wall, 1), "cpu_seconds": round(cpu, 1), "pages": pages, "MB": round(size, 1)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", action="store_true")
    large = parser.parse_args().large
    compared = taishin.compare(taishin.example("apartment"), quick=True)
    figures = {f"apartment_{lang}": measure(compared, lang) for lang in ("ja", "en")}
    if large:
        figures["5000_members"] = measure(taishin.diagnose(taishin.load(tables(25, 10))), "ja")
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
