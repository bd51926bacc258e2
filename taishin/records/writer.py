"""Motions as CSV that states its units, so that it reads back without settings."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from diagnosis.messages.text import InputError
from dynamics.motions.motion import GAL, Motion
from taishin.filenames import storable


def wave_paths(motions: Sequence[Motion], folder: Path, sources: Sequence[Path] = ()) -> list[Path]:
    """Where `write_wave` is to put each motion. A record that was read is never among the paths."""
    paths: list[Path] = []
    for motion in motions:
        stem = re.sub(r"[^\w.-]+", "_", re.sub(r"\.csv\b", "", motion.name, flags=re.IGNORECASE)).strip("._")[:60]
        stem = storable(stem)
        if not stem or any(path.stem.lower() == stem.lower() for path in paths):
            stem += f"-{len(paths) + 1}"
        path = folder / f"{stem}.csv"
        if path.exists() and any(source.exists() and path.samefile(source) for source in sources):
            raise InputError.of(
                f"the output would replace the record {path}; choose another folder.",
                f"出力が記録ファイル {path} を上書きしてしまいます。別のフォルダを指定してください。",
            )
        paths.append(path)
    return paths


def write_wave(motion: Motion, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".part")
    table = np.column_stack([motion.time, motion.acceleration / GAL])
    np.savetxt(partial, table, fmt=("%.9g", "%.6e"), delimiter=",", header="time [s],acceleration [gal]", comments="")
    partial.replace(path)
