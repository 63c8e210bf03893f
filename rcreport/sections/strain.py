"""Strain compatibility with a rectangular stress block and elastic-plastic steel.

Compression is positive, and depths run from the compression face.
"""

from dataclasses import dataclass

from rcreport.sections.roots import rising_root
from rcreport.sections.shapes import Shape

# The neutral axis is sought between these multiples of the section's depth.
SHALLOWEST, DEEPEST = 1e-9, 1e3


@dataclass(frozen=True)
class Materials:
    block_stress: float
    block_ratio: float  # a / c
    crushing_strain: float
    fy: float
    Es: float
    deduct: bool  # whether bars within the block displace its concrete


@dataclass(frozen=True)
class Steel:
    depth: float
    area: float


@dataclass(frozen=True)
class Section:
    shape: Shape
    steel: tuple[Steel, ...]
    materials: Materials

    def stress(self, c: float, depth: float) -> float:
        m = self.materials
        return max(-m.fy, min(m.fy, m.Es * m.crushing_strain * (c - depth) / c))

    def resultants(self, c: float) -> tuple[float, float]:
        """The axial force, and the sagging moment about the compression face."""
        m = self.materials
        a = m.block_ratio * c
        area, centroid = self.shape.above(a)
        force = m.block_stress * area
        moment = -force * centroid
        for steel in self.steel:
            displaced = m.block_stress if m.deduct and steel.depth < a else 0.0
            in_steel = steel.area * (self.stress(c, steel.depth) - displaced)
            force += in_steel
            moment -= in_steel * steel.depth
        return force, moment

    def neutral_axis(self, axial: float = 0.0) -> float | None:
        """The depth at which the section is in equilibrium with an axial force, if any."""
        low, high = SHALLOWEST * self.shape.depth, DEEPEST * self.shape.depth

        def surplus(c: float) -> float:
            return self.resultants(c)[0] - axial

        if surplus(self.shape.depth) > 0:
            high = self.shape.depth
        c = rising_root(surplus, low, high)
        return c if low < c < high else None
