"""An .xlsx file with its formats and formulas, for openpyxl to change, where that fits in the memory."""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from taishin.workbook import limits

#: openpyxl makes an object of every cell in the range of each of these, filled or not.
_RANGE = re.compile(rb"""[<:](?:mergeCell|hyperlink|comment)\s(?:[^<>]*?\s)?ref\s*=\s*["']([^"']*)""")
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14


def open_editable(data: bytes) -> Any:
    """None for another type of file, and for one beyond the limits of a full copy."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if sum(part.file_size for part in parts) > limits.COPY_BYTES:
                return None
            if sum(_objects(archive.read(part)) for part in parts) > limits.COPY_RANGE_CELLS:
                return None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return openpyxl.load_workbook(io.BytesIO(data))
    except Exception:  # another file type, or a part that openpyxl does not understand
        return None


def _objects(xml: bytes) -> int:
    """The rows, and the cells of ranges: what costs openpyxl far more than the bytes that describe it."""
    return xml.count(b"<row ") + sum(_area(found[1].decode()) for found in _RANGE.finditer(xml))


def _area(reference: str) -> int:
    """The cells in a range, which may be whole rows or columns."""
    left, top, right, bottom = range_boundaries(reference)
    return (abs((bottom or _LAST_ROW) - (top or 1)) + 1) * (abs((right or _LAST_COLUMN) - (left or 1)) + 1)
