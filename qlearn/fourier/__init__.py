"""The quantum Fourier transform and its inverse."""

from qlearn.fourier._transform import inverse_transform, transform

__all__ = ["inverse_transform", "transform"]
