"""A small site, written as Sphinx writes one, is printed and read back."""

import io
import re

import pytest
import yaml
from pypdf import PdfReader

from qlearn import identities, publish, widgets
from qlearn._typeset import TypesetError, pdf
from qlearn.publish._print import book
from qlearn.publish._print.stills import Shown
from tests.print.reading import addresses, bookmarks, overruns, texts

SVG = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="9"><path d="M0 0H2000V9"/></svg>'
)
PARTS = [
    {"caption": "Before you start", "chapters": [{"file": "book/conventions"}]},
    {"caption": "II. Middle", "numbered": 1, "chapters": [{"file": "book/part/lesson"}]},
    {
        "caption": "Appendices",
        "chapters": [{"file": "book/appendix/api"}, {"file": "book/appendix/errata"}],
    },
]
SOURCES = {
    "_toc.yml": yaml.safe_dump({"root": "book/intro", "parts": PARTS}).encode(),
    "_config.yml": b"{title: 'A #1 *course*', author: Us, copyright: 2026, logo: logo.svg}",
    "logo.svg": SVG,
}
PROBLEM = """<section id="p"><h3>Problem 1. Count</h3><p><em>Hard.</em></p><p>How many?</p>
<div class="hint dropdown admonition"><p class="admonition-title">Hint</p><p>Use fingers.</p></div>
<div class="seealso dropdown admonition"><p class="admonition-title">Solution</p><p>Ten.</p></div>
<div class="cell tag_hide-cell"><p>The check.</p></div></section>"""


def site_with(lesson):
    def page(title, body=""):
        return f'<article><section id="top"><h1>{title}</h1>{body}</section></article>'.encode()

    return {
        "book/intro.html": page("Front"),
        "book/conventions.html": page("Conventions"),
        "book/part/lesson.html": page('<span class="section-number">13. </span>Lesson', lesson),
        "book/appendix/errata.html": page("Errata", '<p id="slip">A slip.</p>'),
        "_images/wide.svg": SVG,
    }


def html_of(widget):
    return widget._repr_mimebundle_()[0]["text/html"]


@pytest.fixture
def printed(monkeypatch):
    """Without a browser, so the only widget may be one quiz."""
    monkeypatch.setattr(book, "take_stills", lambda pages, _: {name: [Shown()] for name in pages})
    return lambda lesson, url=None: pdf(*book.manuscript(SOURCES, site_with(lesson), url))


def page_with(words, made):
    """The number and text of the last page that has these words."""
    return [(n, page) for n, page in enumerate(texts(made), 1) if words in page][-1]


def test_the_book_has_its_title_its_parts_and_the_sites_numbers(printed):
    made = printed(
        '<section id="s"><h2>A section</h2><div class="proof theorem admonition">'
        '<p class="admonition-title"><span class="caption-number">Theorem 13.4 </span> (Ours)</p>'
        "<p>It holds.</p></div></section>"
    )
    assert "A #1 *course*" in texts(made)[0]
    marks = bookmarks(made)
    titles = ["Contents", "Front", "Conventions", "II. Middle", "13. Lesson", "A section"]
    assert list(marks) == [*titles, "Appendices", "Errata"]
    number, page = page_with("It holds.", made)
    assert "Theorem 13.4 (Ours)" in page
    assert marks["13. Lesson"] == number
    assert re.search(rf"13 Lesson[ .]*{number} A section {number}", texts(made)[2])


def test_a_hint_and_a_solution_go_to_the_back_and_each_end_names_the_other(printed):
    made = printed(PROBLEM)
    (asked, question), (hinted, hint), (solved, _) = (
        page_with(words, made) for words in ("How many?", "Use fingers.", "Ten.")
    )
    assert asked < hinted < solved
    assert f"Hint, p. {hinted} Solution, p. {solved} Hard. How many?" in question
    assert f"Problem 1. Count (p. {asked})" in hint
    assert "The check." not in "".join(texts(made))


def test_without_solutions_there_is_no_appendix_of_them(printed):
    marks = bookmarks(printed(re.sub('<div class="seealso.*', "", PROBLEM)))
    assert "Hints for the problems" in marks
    assert "Solutions to the problems" not in marks


def test_a_quiz_is_asked_in_one_place_and_answered_in_another(printed):
    quiz = widgets.Quiz.choice("Is $1 #2?", {"Yes": "Too bold.", "No": "Quite so."}, "No")
    made = printed(html_of(quiz))
    _, question = page_with("Is $1 #2? (a) Yes (b) No", made)
    assert "Quiz 13.1" in question
    assert "Quite so" not in question
    assert "(b) No. Quite so. Not (a): Too bold." in page_with("Quite so", made)[1]


@pytest.mark.parametrize(
    ("answer", "tolerance", "shown"),
    [(-4.5, 0, "−4.5"), (2**40, 0, "1,099,511,627,776"), (2**-0.5, 1e-6, "about 0.707107")],
)
def test_a_number_is_printed_as_one_that_the_quiz_accepts(printed, answer, tolerance, shown):
    quiz = widgets.Quiz.number("What?", answer, explanation="Why.", hint="h", tolerance=tolerance)
    assert f"It is {shown}. Why." in page_with("Why.", printed(html_of(quiz)))[1]


def test_a_card_keeps_its_verdict(printed):
    card = identities.Result("1 < 0", "false", "in row 2", "A claim")._repr_html_()
    assert re.search("A claim 1 ?< ?0 ✗ False: in row 2", page_with("A claim", printed(card))[1])


@pytest.mark.parametrize(
    ("url", "start"), [(None, ""), ("https://example.org/q", "https://example.org/q/")]
)
def test_a_link_gives_a_page_of_the_book_or_an_address_on_the_site(printed, url, start):
    links = '<a href="../appendix/errata.html#slip">Mend</a> <a href="../../composer.html">it</a>'
    made = printed(f"<p>{links}</p>", url)
    _, page = page_with("Mend", made)
    assert f"Mend (p. {page_with('A slip.', made)[0]})" in page
    assert f"{start}composer.html" in page
    assert f"{start}composer.html" in addresses(made)


def test_what_is_wide_is_made_to_fit(printed):
    made = printed(
        '<div class="math">\\[' + "+".join(["abc"] * 30) + "\\]</div>"
        f'<div class="highlight-ipython3"><pre>{"x" * 250}</pre></div>'
        '<figure><img src="../../_images/wide.svg"><figcaption><p>Wide.</p></figcaption></figure>'
        f"<table><tr><th>A</th><th>B</th></tr><tr><td>{'word ' * 60}</td><td>b</td></tr></table>"
    )
    assert overruns(made) == []
    assert page_with("Wide.", made)[1].count("x") == 250


def test_the_check_of_the_margins_can_fail(printed):
    assert overruns(printed(f"<p>{'8' * 200}</p>"))


@pytest.mark.parametrize(
    ("lesson", "cause"),
    [
        ("<video></video>", "no form for <video>"),
        ("<script>draw()</script>", "no form for <script>"),
        ('<span class="math">\\(\\nosuch\\)</span>', r"formula \$\\nosuch\$"),
        ('<a href="../intro.html#gone">There</a>', "book/intro.html#gone leads nowhere"),
        ('<img src="https://example.org/a.png">', "not a file of the site"),
    ],
)
def test_what_cannot_be_printed_is_an_error_that_names_the_page(printed, lesson, cause):
    with pytest.raises(TypesetError, match=f"In book/part/lesson.html: .*{cause}"):
        printed(lesson)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--pdf"], "needs Chromium"),
        (["--pdf", "--site-url", "example.org"], "not 'example.org'"),
        (["--site-url", "https://example.org"], "Ask for the PDF too"),
    ],
)
def test_a_refusal_comes_before_any_work(qlearn, tmp_path, monkeypatch, options, cause):
    monkeypatch.setenv("QLEARN_CHROMIUM", str(tmp_path / "absent"))
    status, said, error = qlearn("book", tmp_path / "site", *options)
    assert (status, said) == (2, "")
    assert cause in error
    assert not (tmp_path / "site").exists()


def test_so_does_that_of_a_title_that_no_font_has(tmp_path):
    (tmp_path / "course.yml").write_text(
        "title: 量子\nchapters: [qubits]\nsolutions: no", encoding="utf-8"
    )
    with pytest.raises(ValueError, match="No font has the character 量"):
        publish.build(tmp_path / "site", course=tmp_path / "course.yml", pdf=True)


def test_a_widget_and_a_puzzle_are_pictured_and_the_front_page_is_linked(browser):
    puzzle = widgets.Puzzle(
        "Make Z.",
        wires={"q": 1},
        solution="s q; s q",
        gates="s",
        hint="Turn.",
        explanation="Twice.",
    )
    site = site_with(html_of(widgets.GroverExplorer()) + html_of(puzzle))
    gained = book.printer(None, "", print)(SOURCES, site)
    assert b'<a href="../qlearn.pdf">' in gained["book/intro.html"]
    made = gained["qlearn.pdf"]
    assert sum(len(page.images) for page in PdfReader(io.BytesIO(made)).pages) == 3
    assert "Make Z. You may use: S." in page_with("Make Z.", made)[1]
    assert "book/part/lesson.html#top" in addresses(made)
