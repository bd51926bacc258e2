"""The program's version and the number of its workbook and JSON format."""

import hashlib
from functools import cache
from pathlib import Path

VERSION = "0.1.0"
FORMAT = 1


@cache
def fingerprint() -> str:
    """Changes with any source file, so that two builds under one version number are told apart."""
    root, digest = Path(__file__).resolve().parents[1], hashlib.sha256(VERSION.encode())
    for package in ("taishin", "retrofit", "steel_buildings", "diagnosis", "dynamics", "templates"):
        files = (path for path in (root / package).rglob("*.*") if path.suffix in (".py", ".toml", ".html", ".css"))
        for path in sorted(files, key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{VERSION}+{digest.hexdigest()[:12]}"
