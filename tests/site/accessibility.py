from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    """What axe-core finds in the article. The inside of MathJax's formulas is not ours."""
    context = {"include": ["article"], "exclude": ["mjx-container"]}
    options = {"resultTypes": ["violations"], "preload": False}  # or axe makes requests of its own
    found = Axe().run(page, context=context, options=options)
    return [
        (violation["id"], node["html"][:120], node["failureSummary"][-160:])
        for violation in found.response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]
