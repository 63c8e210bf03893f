"""The record as a PDF."""

import contextlib
import io
import sys
from functools import cache
from types import ModuleType
from typing import Any

from rcreport.problems import SetupError
from rcreport.record.model import Record
from rcreport.render.fonts import ALL_FONTS
from rcreport.render.html import page

PANGO_COMMANDS = {
    "darwin": "On macOS: brew install pango",
    "win32": (
        "On Windows: install MSYS2, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in its shell, and "
        r"set WEASYPRINT_DLL_DIRECTORIES to C:\msys64\ucrt64\bin"
    ),
    "linux": (
        "On Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 "
        "libharfbuzz-subset0\nOn Fedora: sudo dnf install pango\nOn Arch: sudo pacman -S pango"
    ),
}


@cache
def _weasyprint() -> ModuleType:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints its own advice there
            import weasyprint
    except OSError as error:
        how = PANGO_COMMANDS.get(sys.platform, "Install it with your system's package manager")
        raise SetupError(
            f"A PDF needs the Pango library, which could not be loaded.\n{how}\n"
            "Or build with --format html, which needs nothing more."
        ) from error
    return weasyprint  # type: ignore[no-any-return]


def _fetcher() -> Any:
    """Serves our fonts and data URIs, so that a user's SVG can reach no file or host."""
    urls = _weasyprint().urls
    fonts = {font.address: font for font in ALL_FONTS}

    def fetch(url: str, headers: Any = None) -> Any:
        if url in fonts:
            return urls.URLFetcherResponse(url, fonts[url].data())
        return urls.URLFetcher.fetch(fetcher, url, headers)

    fetcher = urls.URLFetcher(allowed_protocols=("data",))
    fetcher.fetch = fetch
    return fetcher


def lay_out(record: Record) -> Any:
    """WeasyPrint's document, with its pages and boxes."""
    weasyprint = _weasyprint()
    html = page(record, standalone=False)
    return weasyprint.HTML(string=html, url_fetcher=_fetcher()).render()


def to_pdf(record: Record) -> bytes:
    return bytes(lay_out(record).write_pdf())
