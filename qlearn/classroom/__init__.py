"""Check an answer in a notebook. Handing out and grading are done with the `qlearn` command."""

from qlearn.classroom._check import CheckFailed, check

__all__ = ["CheckFailed", "check"]
