"""The Python examples of the manual work as written."""

import doctest
import re
from pathlib import Path

import pytest

import ffr

CHECKOUT = Path(__file__).parents[3]
PAGES = ["README.md", "docs/python.md", "crates/ffr-python/README.md"]


@pytest.mark.parametrize("page", PAGES)
def test_pages(page: str) -> None:
    """A session must print what it shows, and a script must pass its assertions."""
    text = (CHECKOUT / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```(?:python|pycon)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    if not blocks:
        assert "import ffr" not in text, "an example must be fenced as python or pycon"
        pytest.skip("the page has no Python example")
    names: dict[str, object] = {}
    for block in blocks:
        if block.startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs
        else:
            exec(block, names)


def test_the_docstring() -> None:
    failed, attempted = doctest.testmod(ffr)
    assert failed == 0 < attempted
