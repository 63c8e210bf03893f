"""Concrete outlines. Depths run from the compression face."""

from dataclasses import dataclass
from typing import Protocol


class Shape(Protocol):
    @property
    def depth(self) -> float: ...

    def above(self, depth: float) -> tuple[float, float]:
        """The area down to `depth`, and the depth of its centroid."""


@dataclass(frozen=True)
class Flanged:
    """A rectangle, with or without a flange at the compression face."""

    web: float
    depth: float
    flange_width: float = 0.0
    flange_depth: float = 0.0

    def above(self, depth: float) -> tuple[float, float]:
        depth = min(depth, self.depth)
        in_flange = min(depth, self.flange_depth)
        web, overhang = self.web * depth, max(self.flange_width - self.web, 0) * in_flange
        area = web + overhang
        return area, (web * depth + overhang * in_flange) / (2 * area) if area else 0.0
