"""Which of a member's rows of forces can govern, whatever its steel.

A convex hull would drop too many: φ and slenderness make a design surface that is not convex. A row
is dropped only where others enclose it: some have as much shear and torsion with no more
compression, and in each quadrant of P and M3 about it there is one with as much M2.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from rcreport.reading.tables.force_rows import M2, M3, V2, V3, P, Row, T

Point = tuple[float, float, float]
# Of the least side. Ductility is checked only at a greater eccentricity than this: a tension must
# lie beyond half a side, and a compression light enough lies further out still.
SMALL_ECCENTRICITY = 0.35


def _front(points: Sequence[Point]) -> Iterator[int]:
    """The points that no other equals or exceeds in all three."""
    seconds: list[float] = []  # rising, as `thirds` fall
    thirds: list[float] = []
    for index in sorted(range(len(points)), key=points.__getitem__, reverse=True):
        _, second, third = points[index]
        at = bisect_left(seconds, second)
        if at < len(seconds) and thirds[at] >= third:
            continue
        start, end = at, bisect_right(seconds, second)
        while start and thirds[start - 1] <= third:
            start -= 1
        seconds[start:end], thirds[start:end] = [second], [third]
        yield index


def _for_ductility(rows: Sequence[Row], least_side: float) -> Iterator[int]:
    """Ductility rests on the eccentricity alone, so a light row may govern it."""
    for index, (force, *_, minor, major) in enumerate(row.forces for row in rows):
        if math.hypot(minor, major) > SMALL_ECCENTRICITY * least_side * abs(force):
            yield index


def governing(rows: Sequence[Row], kind: str, least_side: float) -> list[Row]:
    """In their order. A beam is not checked for M2 and V3 with its other forces."""
    forces, jointly = [row.forces for row in rows], kind != "beam"
    views = [[(-x[P], abs(x[V2]), jointly * abs(x[V3])) for x in forces]]
    views += [
        [(way * x[P], sign * x[M3], jointly * abs(x[M2])) for x in forces]
        for way in (1, -1)
        for sign in (1, -1)
    ]
    if any(x[T] for x in forces):
        views.append([(-x[P], abs(x[T]), 0.0) for x in forces])
    if not jointly:
        views += [
            [(abs(x[key]), 0.0, 0.0) for x in forces]
            for key in (V3, M2)
            if any(x[key] for x in forces)
        ]
    kept = {index for points in views for index in _front(points)}
    if jointly:
        kept.update(_for_ductility(rows, least_side))
    return [rows[index] for index in sorted(kept)]
