"""Peak memory on files at and beyond the limits: ``python benchmarks/large_files.py``."""

import json
import tempfile
from pathlib import Path

import openpyxl
from measuring import run_command
from openpyxl.styles import Font

from taishin.examples import example_tables
from taishin.workbook.write import write_workbook


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        record, source = folder / "long.txt", folder / "far.xlsx"
        record.write_text("0.12\n-0.3\n" * 3_250_000)
        write_workbook(example_tables("school"), source)
        book = openpyxl.load_workbook(source)
        book["階"]["XFD1048576"].font = Font(bold=True)
        book["階"]["B2"] = 2.7
        book.create_sheet("faults", 0)  # as in a marked copy
        book.save(source)
        figures = {
            "record of 31 MB": run_command("motion", record, "--unit", "gal", "--dt", 0.01, status=2),
            "format in the last cell": run_command("check", source, "-o", folder / "copy.xlsx", status=2),
        }
        assert (folder / "copy.xlsx").exists()
    print(json.dumps(figures, indent=1))


if __name__ == "__main__":
    main()
