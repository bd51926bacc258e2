import os
import shutil
import threading

import pytest

from taishin.page.desk import Desk
from taishin.page.server import Server

#: Milliseconds. The first time history may have to wait for the compiler.
PATIENCE = 300_000


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("google-chrome")
    if not (program or os.environ.get("CI")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def serve():
    """Starts a server on a workbook, and gives its address."""
    running = []

    def start(path, lang="en"):
        server = Server(Desk(path, lang=lang))
        running.append((server, threading.Thread(target=server.run)))
        running[-1][1].start()
        return server.address

    yield start
    for server, thread in running:
        server.stop()
        thread.join()


class Tab:
    """A browser tab, worked as a user would."""

    def __init__(self, page):
        self.page = page

    def open(self, address):
        self.page.goto(address)
        return self.settle()

    def settle(self):
        self.page.wait_for_selector("body[aria-busy=false]")
        return self

    def control(self, key):
        return self.page.locator(f'[data-key="{key}"]')

    def click(self, *keys):
        for key in keys:
            self.control(key).click()
            self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def choose(self, key, value):
        self.control(key).select_option(value)
        self.settle()

    def text(self, selector):
        return self.page.locator(selector).first.inner_text()

    def figure(self, name):
        return self.text(f"[data-figure={name}]")

    def table(self, within):
        rows = self.page.locator(f"{within} table").first.locator("tbody tr")
        return [row.split("\t") for row in rows.all_inner_texts()]

    def wait(self, selector, state="attached"):
        self.page.wait_for_selector(selector, state=state)
        self.settle()


@pytest.fixture
def tab(browser):
    """It must see no error of the scripts, and no request to anywhere but the page's own address."""
    context = browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    page, errors, asked = context.new_page(), [], set()
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda message: "Content Security" in message.text and errors.append(message.text))
    page.on("request", lambda request: asked.add(request.url))
    yield Tab(page)
    address = page.url.partition("#")[0]
    context.close()
    assert errors == []
    assert [url for url in asked if not url.startswith(address)] == []
