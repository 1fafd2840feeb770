"""The manual's links lead somewhere, and it names all that a user can set."""

import re

import pytest

from colourbench.solvers.registry import ALGORITHMS
from colourbench.workflow.config import Config
from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", x).lower().replace(" ", "-") for x in headings}


def links(page):
    for address in re.findall(r"\]\(([^):]*)\)", prose(page)):
        path, _, anchor = address.partition("#")
        yield page.parent / path if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for target, anchor in links(page):
        assert target.is_file(), target
        assert not anchor or anchor in anchors(target), f"{target.name}#{anchor}"


def test_the_readme_leads_to_every_page():
    assert {target for target, _ in links(PAGES[0])} >= {*PAGES[1:]}


def code_words(name):
    return {*re.findall(r"`([\w+-]+)[`:]", prose(ROOT / "docs" / name))}


def test_every_algorithm_and_parameter_is_described():
    params = {key for x in ALGORITHMS.values() for key in x.params.model_fields}
    assert (ALGORITHMS.keys() | params) - code_words("algorithms.md") == set()


def test_every_config_key_is_described():
    assert Config.model_fields.keys() - code_words("studies.md") == set()
