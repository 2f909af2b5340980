"""`calcdoc serve` in its own process, and its page in Chromium."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = (
    os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
)
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
needs_chromium = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"), reason="needs chromium on PATH"
)
expect.set_options(timeout=30_000)


@contextmanager
def served_to_chromium(path):
    command = [sys.executable, "-m", "calcdoc", "serve", path, "--port", "0", "--no-browser"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as driver,
    ):
        try:
            browser = driver.chromium.launch(executable_path=CHROMIUM, args=QUIET)
            yield browser, server.stdout.readline().strip()
        finally:
            server.terminate()


@contextmanager
def opened(browser, address):
    """Fails if a script does, or if the page asks anyone else for anything."""
    own = (address.partition("?")[0], "blob:")
    with browser.new_context(viewport={"width": 1360, "height": 800}) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.goto(address)
        yield page
        assert not faults


def field(page, key):
    return page.locator(f'[id="{key}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def status(page):
    return expect(page.locator("#status"))


def frame(page):
    return page.frame_locator("#result")
