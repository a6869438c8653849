import numpy as np
import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import exact
from qlearn.widgets._mirrors import Mirrors


def direction(degrees):
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


@pytest.mark.parametrize(
    "bad", [{"first": 181}, {"second": -1}, {"start": 2.5}, {"reflections": 25}]
)
def test_bad_settings_are_refused(bad):
    with pytest.raises(TraitError):
        Mirrors(**bad)


def test_the_browser_agrees_with_the_library(show):
    root = show(Mirrors())
    for case in [(0, 10, 10, 8), (70, 25, 359, 3), (180, 90, 0, 2), (33, 33, 200, 24)]:
        settings = dict(zip(("first", "second", "start", "reflections"), case, strict=True))
        for name, value in settings.items():
            root.locator(f"input[name={name}]").fill(str(value))
        mirrors = [np.array(exact.reflection(direction(a)), dtype=float) for a in case[:2]]
        product = np.eye(2)
        for count in range(settings["reflections"]):
            product = mirrors[count % 2] @ product

        def shown(name):
            texts = root.locator(f"[data-value={name}]").all_inner_texts()
            return [float(text.replace("−", "-").rstrip("°")) for text in texts]

        assert shown("entry") == pytest.approx(product.ravel(), abs=0.00051)
        assert shown("angle") == [Mirrors(**settings).angle]
        assert direction(*shown("angle")) == pytest.approx(product @ direction(settings["start"]))
        assert direction(*shown("turn")) == pytest.approx((mirrors[1] @ mirrors[0])[:, 0])


def test_buttons_and_dragging(show):
    root = show(Mirrors(first=0, second=30, start=50), motion="no-preference")
    for mirror in (1, 2):
        root.get_by_role("button", name=f"Reflect in mirror {mirror}").click()
    expect(root.locator("[data-value=turn]")).to_have_text("60°")
    root.get_by_role("button", name="Swap").click()
    expect(root.locator("[data-value=turn]")).to_have_text("−60°")

    box, mouse = root.locator("svg").first.bounding_box(), root.page.mouse
    root.locator("[data-drag=second]").hover()
    mouse.down()
    mouse.move(box["x"] + box["width"] / 2, box["y"])
    mouse.up()
    mouse.move(box["x"], box["y"])
    expect(root.locator("input[name=second]")).to_have_value("90")
