"""The library behind the qlearn book. Import the package you need: `from qlearn import search`."""

__version__ = "0.1.0"
__all__ = ["__version__"]
