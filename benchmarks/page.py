"""The page on the apartment, in Chromium: ``python benchmarks/page.py``.

A click is timed from the mouse to the painted answer, on the dispersed layout. The time histories are timed from the
button to the verdict, with the pushovers, for that layout and again after the clicks.
"""

import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time

from playwright.sync_api import Page, sync_playwright

from dynamics.cores import cores

_PAINTED = """selector => new Promise(done => {
    const start = performance.now();
    new MutationObserver((_, observer) => {
        if (document.body.ariaBusy !== "false") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
    }).observe(document.body, {attributeFilter: ["aria-busy"]});
    document.querySelector(selector).dispatchEvent(new MouseEvent("click", {bubbles: true}));
})"""


def press(page: Page, key: str) -> float:
    page.wait_for_selector("body[aria-busy=false]")
    return page.evaluate(_PAINTED, f'[data-key="{key}"]')


def verify(page: Page) -> dict[str, float]:
    press(page, "view verify")
    page.select_option('[data-key="right"]', "A")
    start = time.perf_counter()
    press(page, "verify")
    page.wait_for_function("() => document.querySelector('[data-side][data-state=verified]')", polling=20)
    judged = time.perf_counter()
    page.wait_for_function("() => document.querySelector('#film[data-ready]')", polling=20)
    return {"verdict_s": round(judged - start, 2), "sway_s": round(time.perf_counter() - judged, 2)}


def measure(page: Page) -> dict[str, object]:
    press(page, "view try")
    press(page, "newdispersed")
    first = verify(page)
    press(page, "view try")
    bays = page.locator(".spot.open").evaluate_all("spots => spots.map(spot => spot.dataset.key)")
    clicks = [press(page, bay) for bay in bays[:: max(len(bays) // 12, 1)]]
    figures = {"clicks": len(clicks), "median_s": round(statistics.median(clicks), 3), "worst_s": round(max(clicks), 3)}
    return {"click": figures, "first_run": first, "next_run": verify(page)}


def main() -> None:
    command = [sys.executable, "-m", "taishin", "open", "--example", "apartment", "--no-browser"]
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.set_default_timeout(300_000)
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
            try:
                page.goto(server.stdout.readline().decode().strip())
                page.wait_for_selector("#stage svg")
                figures = {"open_s": round(time.perf_counter() - start, 1)} | measure(page)
            finally:
                server.terminate()
    print(json.dumps(figures | {"cores": cores()}))


if __name__ == "__main__":
    main()
