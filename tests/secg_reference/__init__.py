"""A second decoder of .secg files, which follows docs/secg-format.md line by line."""

from .container import decode

__all__ = ["decode"]
