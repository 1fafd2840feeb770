"""The report as Chromium shows it, with no network."""

import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from colourbench.analysis.csv_study import compare_file

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")

LABEL = "<img src=x onerror=alert(1)></td><script>alert(2)</script>&amp;" + "W" * 60
OPEN_ALL = "document.querySelectorAll('details').forEach(x => x.open = true)"


@pytest.fixture
def visit():
    """Fails the test on a script's error, a dialogue, or a request for anything but a file."""
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--host-resolver-rules=MAP * ~NOTFOUND"], timeout=0
        )

        def open_page(path, width=1400, lacks_files=False):
            page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
            page.set_default_timeout(300_000)
            page.on("pageerror", faults.append)
            if not lacks_files:
                page.on("console", lambda x: x.type == "error" and faults.append(x.text))
            page.on("dialog", lambda x: (faults.append(x.message), x.dismiss()))
            page.on("request", lambda x: x.url.startswith("file:") or faults.append(x.url))
            page.goto(path.as_uri())
            return page

        yield open_page
    assert faults == []


@pytest.fixture(scope="module")
def study_report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    rows = [
        f"g{size},{label},{size + gap + seed % 2}"
        for size in (100, 9, 20)
        for label, gap in ((LABEL, 0), ("rival", 3), ("weak", 5))
        for seed in range(6)
    ]
    (folder / "runs.csv").write_text("\n".join(["instance,algorithm,colours", *rows]))
    compare_file(folder / "runs.csv", folder / "out", "colours")
    return folder / "out/report.html"


def fold(page, title):
    found = page.locator(f'details:has(> summary:text-matches("^{title}"))').first
    if found.get_attribute("open") is None:
        found.locator("> summary").click()
    return found


def column(table, number):
    return table.locator(f"tbody tr:visible td:nth-child({number})").all_text_contents()


@pytest.mark.parametrize("width", [400, 1400])
def test_no_page_scrolls_sideways_and_the_contents_stay_in_view(
    visit, paper_report, study_report, width
):
    for page in (visit(paper_report, width), visit(study_report, width)):
        for step in ("0", OPEN_ALL):
            page.evaluate(step)
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        heights = page.eval_on_selector_all(".side", "x => x.map(y => y.offsetHeight)")
        assert len(set(heights)) <= 1, "no word such as “open” is broken over two lines"
        page.evaluate("scrollTo(0, 1500)")
        assert page.evaluate("scrollY") == 1500
        assert page.locator("nav").bounding_box()["y"] == 0


def test_on_a_phone_the_contents_follow_the_reader(visit, paper_report):
    page = visit(paper_report, 400)
    page.evaluate(OPEN_ALL)
    page.set_viewport_size({"width": 400, "height": 500})
    page.evaluate("document.querySelector('#what-the-verdicts-mean').scrollIntoView()")
    box = page.locator("nav a.here", has_text="What the verdicts mean").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= 401


def test_a_frame_says_that_it_scrolls_only_while_it_does(visit, study_report):
    page = visit(study_report, 400)
    frame = fold(page, "Who won where").locator(".scroll")
    hint = "x => getComputedStyle(x, '::before').content"
    for width, height, words in (
        (400, 900, '"Scroll sideways for the rest."'),
        (400, 100, '"Scroll sideways and down for the rest."'),
        (1400, 900, "none"),
    ):
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_function(
            f"([x, words]) => ({hint})(x) === words", arg=[frame.element_handle(), words]
        )
        assert frame.evaluate(hint) == words


def test_a_table_sorts_by_number_in_both_directions_and_back(visit, study_report):
    table = fold(visit(study_report), "Who won where")
    button = table.get_by_role("button", name="Its mean").first
    for wanted in (["g9", "g20", "g100"], ["g100", "g20", "g9"], ["g100", "g9", "g20"]):
        button.click()
        assert column(table, 1) == wanted


def test_a_table_filters_by_each_sides_verdict(visit, paper_report):
    page = visit(paper_report)
    assert not page.get_by_text("queen9_9").first.is_visible()
    table = fold(page, "The telling values")
    everything = column(table, 2)
    table.get_by_label("Your runs").select_option("worse")
    assert column(table, 2) == ["flat300_26_0"]
    cells = table.locator("tbody tr:visible")
    assert cells.locator("td.own").all_inner_texts()[0] == "46"
    assert cells.locator("td.reference").all_inner_texts()[0] == "26"
    table.get_by_label("Reference").select_option("better")
    assert column(table, 2) == []
    table.get_by_label("Your runs").select_option("")
    table.get_by_label("Reference").select_option("")
    assert column(table, 2) == everything
    table.get_by_label("Find").fill("QUEEN9")
    assert set(column(table, 2)) == {"queen9_9"}
    table.get_by_label("Find").fill("amacol  300_26")
    assert column(table, 2) == ["flat300_26_0"]
    table.get_by_label("Find").fill("")
    table.get_by_role("button", name="Verdict").first.click()
    assert column(table, 2)[0] == "flat300_26_0"


def test_on_a_phone_the_first_screen_leads_to_the_reason_for_a_claim(visit, paper_report):
    page = visit(paper_report, 400)
    link = page.locator(".contradicted-claims a", has_text="at least as good as long-tabu")
    assert link.bounding_box()["y"] < 900
    link.click()
    claim = page.locator("details.claim:target")
    reason = claim.locator(".own .reason")
    box = reason.bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= 400
    assert 0 < box["y"] < box["y"] + box["height"] < 900
    assert "flat300_26_0 (46 colours against 26)" in reason.inner_text()
    assert "Section 3.3" in claim.inner_text()
    readings = claim.locator(".own .readings > li")
    assert readings.locator("p:first-child > b").all_inner_texts() == ["main", "keep", "stalled"]
    assert re.match(r"\d+ wins, \d+ ties?, \d+ loss", readings.locator(".tally").first.inner_text())
    claim.locator("> .notes a").click()
    table = page.locator(":target table").first
    table.wait_for()
    assert table.locator("small.gap").first.is_visible()
    name = table.locator("tbody td").first
    left = name.bounding_box()["x"]
    assert table.evaluate("x => (x.parentElement.scrollLeft = 300, x.parentElement.scrollLeft)")
    assert name.bounding_box()["x"] == left
    assert fold(page, "Table 1").locator("small.p").first.is_visible()


def test_a_box_plot_has_its_title_above_it_and_its_p_values_beside_it(visit, study_report):
    page = visit(study_report)
    page.evaluate(OPEN_ALL)
    figure = page.locator("figure:has(.pairs)").first
    assert (
        figure.locator("figcaption").bounding_box()["y"] < figure.locator("img").bounding_box()["y"]
    )
    shown = figure.locator(".pairs td.number").all_inner_texts()
    pairs = pd.read_csv(study_report.with_name("pairwise.csv"))
    assert [float(x) for x in shown if x] == pytest.approx([*pairs["holm_p"]], abs=0.001)


def test_a_page_that_is_sent_alone_says_which_pictures_it_lacks(visit, study_report, write):
    text = re.sub('src="data:[^"]*"', 'src="./a%20b.png"', study_report.read_text("utf-8"), count=1)
    assert not visit(study_report).locator(".lacking").count()
    notice = visit(write("alone.html", text), lacks_files=True).locator(".lacking")
    notice.locator("summary").click()
    assert "lacks 1 picture." in notice.inner_text()
    assert "(a b.png)" in notice.inner_text()


def test_a_label_with_html_stays_text_and_every_link_leads_somewhere(visit, study_report):
    page = visit(study_report)
    assert LABEL in page.locator(".lead").inner_text()
    assert column(page.locator(".standings"), 1) == [LABEL, "rival", "weak"]
    assert page.locator("script").count() == 1
    page.locator("nav").get_by_text("Every comparison").click()
    assert page.locator("details:target table").is_visible()
    links = [urlparse(x) for x in page.eval_on_selector_all("a", "x => x.map(a => a.href)")]
    assert {Path(x.path).suffix for x in links} == {".html", ".csv", ".tex", ".bib", ".pdf", ".png"}
    for link in links:
        assert Path(unquote(link.path)).exists()
        assert not link.fragment or page.locator(f'[id="{link.fragment}"]').count() == 1
