"""The widgets' code on the built pages."""

import re

import pytest

from qlearn._assignments.source import slugs
from tests.site.pages import PAGES


def shared_files(page):
    addresses = re.findall(r'<script data-qlearn-shared\S* src="(.*?)"', page.read_text("utf-8"))
    return [(page.parent / address).resolve() for address in addresses]


@pytest.mark.parametrize("name", [*PAGES, *(f"slides/{slug}" for slug in slugs())])
def test_shared_code_comes_once_from_files_and_only_with_a_widget(site, name):
    page = (site / f"{name}.html").read_text(encoding="utf-8")
    fetched = "".join(file.read_text("utf-8") for file in shared_files(site / f"{name}.html"))
    has_widget = "qlearnWidgets.start(" in page or "data-widget" in page
    for code in ("function mount(", "--ql-paper: "):
        assert code not in page
        assert fetched.count(code) == has_widget


def test_a_module_has_one_address_in_the_whole_site(site):
    files = {file for page in site.rglob("*.html") for file in shared_files(page)}
    assert sum("function mount(" in file.read_text("utf-8") for file in files) == 1
