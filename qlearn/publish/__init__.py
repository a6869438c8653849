"""Build the site, with its student downloads and solution pages. Use it through `qlearn book`."""

__all__: list[str] = []
