"""Writing a file whole or not at all."""

import os
from pathlib import Path

from diagnosis.messages.text import InputError, Origin


def check_free(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError.of(
            "the file already exists. Choose another name, or add --force to replace it.",
            "ファイルがすでにあります。別の名前にするか、置き換える場合は --force を付けてください。",
            Origin(str(path)),
        )


def save(data: bytes, path: Path, overwrite: bool) -> None:
    if not overwrite:
        check_free(path)
    draft = path.with_name(f".{os.getpid()}.taishin.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError.of(
            f"cannot be written: {error.strerror}. Is it open in Excel?",
            f"書き込めません: {error.strerror}。Excel で開いたままではありませんか。",
            Origin(str(path)),
        ) from None
