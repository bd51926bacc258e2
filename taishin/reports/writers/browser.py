"""Printing HTML with the Edge or Chrome that is installed: headless, offline, and apart from the user's own profile."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

_COMMANDS = ("msedge", "microsoft-edge", "chrome", "google-chrome", "chromium", "chromium-browser")
_WINDOWS_HOMES = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
#: Seconds for one printing.
_PATIENCE = 180
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-extensions",
    "--use-mock-keychain",
    "--password-store=basic",
    # Else Edge may start itself anew, and return before it has printed.
    "--edge-skip-compat-layer-relaunch",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)


class BrowserError(Exception):
    """A browser did not print."""


def browsers() -> list[str]:
    """The programs to try, in order. ``TAISHIN_BROWSER`` names the only one."""
    if chosen := os.environ.get("TAISHIN_BROWSER"):
        return [chosen]
    homes = [home for name in _WINDOWS_HOMES if (home := os.environ.get(name))]
    places = [os.path.join(home, program) for program in _WINDOWS for home in homes]
    places += [f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _MACOS]
    found = [*filter(os.path.isfile, places), *filter(None, map(shutil.which, _COMMANDS))]
    return list({os.path.realpath(path): path for path in found}.values())


def print_html(browser: str, html: str) -> bytes:
    try:
        with tempfile.TemporaryDirectory(prefix="taishin-", ignore_cleanup_errors=True) as scratch:
            source, target, profile = (Path(scratch, name) for name in ("report.html", "report.pdf", "profile"))
            source.write_bytes(html.encode("utf-8-sig", errors="replace"))
            # Chromium refuses to start as root with its sandbox on.
            as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
            places = f"--user-data-dir={profile}", f"--print-to-pdf={target}", source.as_uri()
            # No pipes: a helper process that outlives the browser would hold them open.
            nowhere = subprocess.DEVNULL
            command = [browser, *_FLAGS, *as_root, *places]
            done = subprocess.run(command, stdin=nowhere, stdout=nowhere, stderr=nowhere, timeout=_PATIENCE)
            if done.returncode or not target.is_file():
                raise BrowserError(f"exit status {done.returncode}, no PDF")
            return target.read_bytes()
    except subprocess.TimeoutExpired:
        raise BrowserError(f"no PDF in {_PATIENCE} s") from None
    except OSError as error:
        raise BrowserError(error.strerror or str(error)) from error
