"""What the tests that open the site in Chromium share."""

import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.support import built, program

PHONE = {"width": 340, "height": 600}


@pytest.fixture(name="page")
def browser_page():
    """Not shared between tests: the browser's threads would keep later ones from forking workers."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_context().new_page()
        page.set_default_timeout(20_000)
        expect.set_options(timeout=20_000)
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and errors.append(said.text))
        yield page
        browser.close()
        assert not errors


def visit(page, source, fragment="", **options):
    built(source, "my site/index.html", **options)
    page.goto(Path("my site/index.html").absolute().as_uri() + fragment)


def headwords(page):
    return expect(page.locator("article h2"))


def assert_accessible(page):
    found = Axe().run(page)
    assert not found.violations_count, found.generate_report()


@contextmanager
def hosted(folder):
    """A static host. It notes what is `asked` for, and drops each request for which `is_down` holds."""
    host = SimpleNamespace(asked=[], is_down=lambda _path: False)

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *arguments):
            super().__init__(*arguments, directory=folder)

        def do_GET(self):
            host.asked.append(self.path)
            # Its dates are in whole seconds, and a test builds twice in one.
            del self.headers["If-Modified-Since"]
            if not host.is_down(self.path):
                super().do_GET()

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")
            super().end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=[0.05])
        thread.start()
        host.url = f"http://127.0.0.1:{server.server_port}/"
        try:
            yield host
        finally:
            server.shutdown()
            thread.join()
