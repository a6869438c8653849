"""Exercises: check an answer in a notebook, and make student copies."""

from qlearn.classroom._check import CheckFailed, check

__all__ = ["CheckFailed", "check"]
