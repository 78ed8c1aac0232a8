"""The stepping page, with one result in it and no need of a network."""

import base64
import html
import json
import os
import pathlib
import urllib.parse
import zlib

PAGE = pathlib.Path(__file__).with_name("page.html")
LINK_TAG = '<meta name="pinlay-link" content="'


class Page:
    """As the last value of a notebook's cell, it shows itself."""

    def __init__(self, problem_file: str, stage: str, height: int) -> None:
        if not PAGE.is_file():
            raise RuntimeError(
                "explore() needs the built wheel, which holds the page, and this pinlay was installed from source: "
                "run ./build.sh package, and install the wheel that it leaves in target/package"
            )
        # A link, as docs/reference/formats.md describes one.
        record = json.dumps({"title": "graph", "file": problem_file, "settings": {}})
        data = base64.urlsafe_b64encode(zlib.compress(record.encode())).decode().rstrip("=")
        self._link = urllib.parse.urlencode({"v": 1, "stage": stage, "data": data})
        self._height = int(height)

    def _html(self, link: str) -> str:
        return PAGE.read_text(encoding="utf-8").replace(LINK_TAG, LINK_TAG + html.escape(link), 1)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the whole page as one HTML file, for use outside a notebook."""
        pathlib.Path(path).write_text(self._html(self._link), encoding="utf-8")

    def _repr_html_(self) -> str:
        # Embedded, the page stores nothing in the notebook server's storage.
        page = self._html(self._link + "&embed=1").replace("&", "&amp;").replace('"', "&quot;")
        return f'<iframe title="pinlay" style="width:100%;height:{self._height}px;border:0" srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        return "<pinlay page: a notebook shows it, and save(path) writes it as HTML>"
