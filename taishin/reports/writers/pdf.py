"""The PDF, set by WeasyPrint from the HTML alone."""

import contextlib
import io
import re
from typing import Any

from messages.text import Text
from taishin.reports.writers.drawings import Drawings
from taishin.reports.writers.page import Page

_FONT = re.compile(r"data:font/\w+;base64,[\w+/=]+", re.ASCII)


def pdf(page: Page) -> tuple[bytes | None, tuple[Text, ...]]:
    """The file, or None where the system lacks Pango; and a notice for each address that was refused."""
    try:
        # Without Pango, WeasyPrint prints its own advice on standard output, where the JSON may be going.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        return None, ()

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

    drawings = Drawings(_FONT.sub(set_aside, page.html), page.font)
    source = weasyprint.HTML(string=drawings.html, url_fetcher=EmbeddedOnly(allowed_protocols=["data"]))
    content = source.write_pdf(finisher=drawings.add_to)
    return content, tuple(
        Text(
            f"The PDF leaves out {url}: a report loads nothing from outside. Embed it with image() in the template.",
            f"{url} は PDF に含めていません（外部からは読み込みません）。テンプレートの image() で埋め込んでください。",
        )
        for url in dict.fromkeys(refused)
    )
