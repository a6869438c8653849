from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    """What axe-core finds in the article. The inside of MathJax's formulas is not ours."""
    context = {"include": ["article"], "exclude": ["mjx-container"]}
    found = Axe().run(page, context=context, options={"resultTypes": ["violations"]})
    return [
        (violation["id"], node["html"][:120], node["failureSummary"][-160:])
        for violation in found.response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]
