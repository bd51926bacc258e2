"""What every kind of file is held to: the limits on size and sheets, and no password."""

from collections.abc import Callable
from pathlib import Path

from diagnosis.messages.text import InputError, Origin
from taishin.workbook import limits
from taishin.workbook.grid import Grid

#: Says whether a sheet of that name is worth reading. The others come back without rows.
Wanted = Callable[[str], bool]


def read_bytes(path: Path) -> bytes:
    """A whole file, within the limit on size."""
    origin = Origin(str(path))
    try:
        if not path.is_file():
            raise InputError.of("there is no such file.", "ファイルが見つかりません。", origin)
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large(origin, limits.FILE_BYTES)
        data = path.read_bytes()
    except OSError as error:
        en, ja = f"cannot be read: {error.strerror}.", f"読み込めません: {error.strerror}。"
        raise InputError.of(en, ja, origin) from None
    return data


def too_large(origin: Origin, limit: int, unpacked: bool = False) -> InputError:
    en, ja = (" when unpacked", "展開後の") if unpacked else ("", "")
    return InputError.of(
        f"the file is too large{en}: the limit is {limit >> 20} MB. Delete pictures and sheets that are not input.",
        f"{ja}サイズが上限の {limit >> 20} MB を超えています。画像や入力以外のシートを削除してください。",
        origin,
    )


def password_protected(origin: Origin) -> InputError:
    return InputError.of(
        "the file is protected by a password. Save a copy without one.",
        "パスワードで保護されています。パスワードを外して保存したファイルを指定してください。",
        origin,
    )


def check_sheet_count(count: int, origin: Origin) -> None:
    if count > limits.SHEETS:
        raise InputError.of(f"the limit is {limits.SHEETS} sheets.", f"シート数の上限は {limits.SHEETS} です。", origin)


class Tally:
    """Counts the sheets as they are read: each may be within its own limit, and all together fill the memory."""

    def __init__(self) -> None:
        self.rows = self.cells = 0

    def add(self, grid: Grid) -> None:
        self.rows += len(grid.rows)
        self.cells += sum(map(len, grid.rows))
        if self.rows > limits.ALL_ROWS or self.cells > limits.ALL_CELLS:
            rows, cells = f"{limits.ALL_ROWS:,}", f"{limits.ALL_CELLS:,}"
            raise InputError.of(
                f"the sheets up to this one span more than {rows} rows or {cells} cells. "
                "Delete stray cells (Ctrl+End finds the last).",
                f"このシートまでの合計が {rows} 行または {cells} セルを超えています。"
                "不要なセルを削除してください（Ctrl+End で最終セルに移動できます）。",
                Origin(grid.name),
            )
