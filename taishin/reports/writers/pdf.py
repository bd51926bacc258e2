"""The PDF, set from the HTML alone: by WeasyPrint or, where the system lacks Pango, by a browser."""

import contextlib
import io
import re
from collections.abc import Iterable
from importlib.util import find_spec
from typing import Any, NamedTuple

from diagnosis.messages.text import Text
from taishin.reports.writers.drawings import Drawings

_FONT = re.compile(r"data:font/\w+;base64,[\w+/=]+", re.ASCII)
_NO_PDF = Text(
    "The PDF was not written: it needs Edge or Chrome 131 or later, or the Pango library. Print the HTML file from a "
    "browser, name a browser's program in TAISHIN_BROWSER, or install Pango: "
    "`apt install libpango-1.0-0 libpangoft2-1.0-0` (Debian, Ubuntu), `brew install pango` (macOS).",
    "PDF は出力していません。Edge か Chrome（131 以降）、または Pango ライブラリが必要です。HTML ファイルをブラウザで"
    "印刷するか、環境変数 TAISHIN_BROWSER にブラウザの実行ファイルを指定するか、Pango を導入してください: "
    "`apt install libpango-1.0-0 libpangoft2-1.0-0`（Debian, Ubuntu）、`brew install pango`（macOS）。",
)


class Page(NamedTuple):
    html: str
    #: As the page embeds them, the first choice first.
    fonts: tuple[bytes, ...] = ()


def finds_weasyprint() -> bool:
    """Without the time that loading it takes, and so without knowing whether it has its libraries."""
    with contextlib.suppress(OSError, ImportError, ValueError), contextlib.redirect_stdout(io.StringIO()):
        return find_spec("weasyprint") is not None
    return False


def has_weasyprint() -> bool:
    try:
        # Without Pango, WeasyPrint prints its own advice on standard output, where the JSON may be going.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def pdf(page: Page) -> tuple[bytes | None, tuple[Text, ...]]:
    """The file, with a notice for each address that was refused; or None, with the reason."""
    if not has_weasyprint():
        return _by_browser(page.html)
    import weasyprint

    refused: list[str] = []

    # The fonts stand aside under short addresses while the page is parsed, which is slow over so long a string.
    fonts: dict[str, str] = {}

    def set_aside(found: re.Match[str]) -> str:
        fonts[short := f"data:font/{len(fonts)}"] = found[0]
        return short

    class EmbeddedOnly(weasyprint.URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not url.startswith("data:"):
                refused.append(url)
                raise ValueError(f"{url} is not embedded in the report")
            return super().fetch(fonts.get(url, url), headers)

    drawings = Drawings(_FONT.sub(set_aside, page.html), page.fonts)
    source = weasyprint.HTML(string=drawings.html, url_fetcher=EmbeddedOnly(allowed_protocols=["data"]))
    content = source.write_pdf(finisher=drawings.add_to)
    return content, _left_out(refused)


def _by_browser(html: str) -> tuple[bytes | None, tuple[Text, ...]]:
    from taishin.reports.writers.browser import BrowserError, browsers
    from taishin.reports.writers.browser_pdf import browser_pdf, outside_addresses

    failures = []
    for browser in browsers():
        try:
            return browser_pdf(browser, html), _left_out(outside_addresses(html))
        except BrowserError as error:
            failures.append(Text(f"{browser} did not print ({error}).", f"{browser} で印刷できません（{error}）。"))
    return None, (*failures, _NO_PDF)


def _left_out(refused: Iterable[str]) -> tuple[Text, ...]:
    return tuple(
        Text(
            f"The PDF leaves out {url}: a report loads nothing from outside. Embed it with image() in the template.",
            f"{url} は PDF に含めていません（外部からは読み込みません）。テンプレートの image() で埋め込んでください。",
        )
        for url in dict.fromkeys(refused)
    )
