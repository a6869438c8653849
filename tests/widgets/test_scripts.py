"""How the widgets' modules reach a page."""

import re
from pathlib import Path
from types import SimpleNamespace

from playwright.sync_api import expect

from qlearn import _scripts
from qlearn.publish._sphinx import _share_widget_code
from qlearn.widgets import GroverExplorer, Quiz


def html_of(widget):
    return widget._repr_mimebundle_()[0]["text/html"]


def test_a_widget_brings_what_it_imports_in_order_and_nothing_else():
    modules = [Path(name).name for name in _scripts.modules("widgets/static/stepper.js")]
    assert modules[-1] == "stepper.js"
    assert modules.index("elements.js") < modules.index("plot.js") < modules.index("circuit.js")
    assert _scripts.sheets("widgets/static/stepper.js").count("widgets/static/circuit.css") == 1
    assert "widgets/static/plot.js" not in _scripts.modules("widgets/static/quiz.js")


def test_widgets_on_one_page_share_their_code_and_not_their_state(visit, tmp_path):
    quiz = Quiz.choice("?", {"a": "why a", "b": "why b"}, "b")
    outputs = [html_of(w) for w in (quiz, GroverExplorer(), quiz, GroverExplorer(iterations=2))]
    context = {"body": "".join(outputs), "pathto": lambda name, resource: name}
    _share_widget_code(SimpleNamespace(outdir=tmp_path), "page", "page.html", context, None)
    files = re.findall(r'<script data-qlearn-shared src="(.*?)"', context["body"])
    fetched = context["body"] + "".join((tmp_path / file).read_text("utf-8") for file in files)
    for code in ("function mount(", "--ql-paper: ", "function groverState(", "function link("):
        assert "".join(outputs).count(code) > 1
        assert fetched.count(code) == 1
    path = tmp_path / "page.html"
    path.write_text(f'<!doctype html><meta charset="utf-8">{context["body"]}', encoding="utf-8")

    page = visit(path.as_uri())
    expect(page.locator(".qlearn")).to_have_count(4)
    page.locator("input[name=iterations]").first.fill("1")
    expect(page.locator("[data-value=success]")).to_have_text(["78.1%", "94.5%"])
    assert sum("--ql-paper: " in css for css in page.locator("style").all_text_contents()) == 1
    expect(page.locator(".qlearn-quiz").last).to_have_css("border-left-width", "4px")


def test_a_script_links_modules_across_folders_on_a_page_opened_as_a_file(
    visit, tmp_path, monkeypatch
):
    files = {
        "a/entry.js": 'import { word } from "../b/word.js";\ndocument.title = word;',
        "b/word.js": 'export { word } from "./deep/word.js";',
        "b/word.css": "p { margin-left: 7px; }",
        "b/deep/word.js": 'export const word = "</script>";',
        _scripts.LINKER: _scripts.read(_scripts.LINKER),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(_scripts, "_PACKAGE", tmp_path)
    path = tmp_path / "page.html"
    path.write_text(f"<script>{_scripts.script('a/entry.js')}</script><p>Text", encoding="utf-8")

    page = visit(path.as_uri())
    expect(page).to_have_title("</script>")
    expect(page.locator("p")).to_have_css("margin-left", "7px")
