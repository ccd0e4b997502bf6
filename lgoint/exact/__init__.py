"""Exact numbers and vectors, and the adapters for FLINT, cddlib and Normaliz."""

from lgoint import _attach

__getattr__, __dir__, __all__ = _attach(__name__, __file__)
