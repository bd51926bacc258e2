"""Running a benchmark on the release too, side by side."""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "3d02cd0"


@contextmanager
def checked_out(commit: str = RELEASE) -> Iterator[Path]:
    """A folder that holds the source of that commit."""
    packed = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(packed)) as archive:
        archive.extractall(folder)
        yield Path(folder)


def environment(source: Path) -> dict[str, str]:
    """In which that source is imported, and not the installed one."""
    return os.environ | {"PYTHONPATH": str(source)}


def figures(source: Path, script: str, *arguments: str) -> Any:
    """The JSON that a source's own benchmark prints."""
    command = [sys.executable, str(source / "benchmarks" / script), "--json", *arguments]
    return json.loads(
        subprocess.run(command, cwd=source, env=environment(source), check=True, capture_output=True).stdout
    )
