"""A compiler for reinforced-concrete calculations."""

__version__ = "0.1.0"
