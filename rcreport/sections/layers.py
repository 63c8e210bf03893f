"""Bars in layers at one face of a beam: what fits, how they are arranged, and where each lies."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise

from rcreport.sections.bars import Bar, describe, grouped

Layer = tuple[Bar, ...]  # from left to right
Face = tuple[Layer, ...]  # from the face inward
Mix = tuple[float, int, int, Bar, Bar]  # area, bars in all, larger bars, and the two sizes
# The share of its steel that a face would rather add than have each of these.
EXTRA_BAR, EXTRA_LAYER, SECOND_SIZE, HEAVY_BAR, OVERSIZE = 0.025, 0.18, 0.13, 0.04, 0.3
USUAL_COUNT, USUAL_WIDTH, HANDY_SIZE = 3, 300, 26  # bars in a web of so many mm; a size in mm
SLACK = 1e-9
CROWD = 16
MOST_SPLITS = 40


@dataclass(frozen=True)
class Room:
    """The space for bars in a web."""

    width: float
    cover: float
    stirrup: float
    least_gap: float  # between bars of a layer, unless their diameter is more
    layer_gap: float
    bend_radius: float = 0.0  # inside the stirrup's corner; 0 lets bars touch its legs

    def gap(self, layer: Layer) -> float:
        return max(self.least_gap, max(layer).diameter)

    def fits(self, layer: Layer) -> bool:
        in_bend = max(0.0, 2 * self.bend_radius - layer[0].diameter)
        bars = sum(bar.diameter for bar in layer) + (len(layer) - 1) * self.gap(layer)
        return 2 * (self.cover + self.stirrup) + in_bend + bars <= self.width + SLACK

    def offsets(self, face: Face) -> list[float]:
        """From the face to each layer's centre, which is that of its largest bar."""
        edge, centres = self.cover + self.stirrup, []
        for layer in face:
            centres.append(edge + max(layer).diameter / 2)
            edge += max(layer).diameter + self.layer_gap
        return centres

    def across(self, face: Face) -> list[list[float]]:
        """The x of every bar: above those of the layer before, where symmetry allows."""
        rows: list[list[float]] = []
        for index, layer in enumerate(face):
            if index and stacks(face[index - 1], layer):
                rows.append([rows[-1][i] for i in spread(len(layer), len(face[index - 1]))])
            else:
                rows.append(self._evenly(layer))
        return rows

    def _evenly(self, layer: Layer) -> list[float]:
        if len(layer) == 1:
            return [self.width / 2]
        edge = self.cover + self.stirrup
        gap = (self.width - 2 * edge - sum(bar.diameter for bar in layer)) / (len(layer) - 1)
        centres = []
        for bar in layer:
            centres.append(edge + bar.diameter / 2)
            edge += bar.diameter + gap
        return centres


def bars_of(face: Face) -> list[Bar]:
    return [bar for layer in face for bar in layer]


def area_of(face: Face) -> float:
    return sum(bar.area for bar in bars_of(face))


def describe_layers(face: Face) -> str:
    return " / ".join(map(describe, face))


def spread(count: int, places: int) -> list[int]:
    """`count` of `places` positions, evenly and, where the two allow it, symmetrically."""
    if count == 1:
        return [places // 2]
    half = [int(i * (places - 1) / (count - 1) + 0.5 - SLACK) for i in range(count // 2)]
    return [*half, *[places // 2] * (count % 2), *(places - 1 - i for i in reversed(half))]


def stacks(outer: Layer, inner: Layer) -> bool:
    """Whether each inner bar can lie over an outer one that is no smaller, symmetrically."""
    if len(inner) > len(outer) or (len(inner) % 2 and not len(outer) % 2):
        return False
    return all(
        bar <= outer[i] for bar, i in zip(inner, spread(len(inner), len(outer)), strict=True)
    )


def in_order(bars: Sequence[Bar]) -> Layer:
    """Pairs from the corners inward, largest first, and any odd bars in the middle."""
    groups = grouped(bars)
    half = [bar for bar, count in groups for _ in range(count // 2)]
    return (*half, *(bar for bar, count in groups if count % 2), *reversed(half))


def is_regular(face: Face) -> bool:
    """Symmetric, in line, and with two corner bars of its largest size in every layer."""
    tidy = all(len(x) > 1 and x == x[::-1] and x[0] == max(x) for x in face)
    return tidy and all(stacks(outer, inner) for outer, inner in pairwise(face))


def _splits(total: int, layers: int, most: int) -> Iterator[tuple[int, ...]]:
    """Counts that never rise from the face inward, the most even first."""
    if layers == 1:
        if 0 < total <= most:
            yield (total,)
        return
    for first in range(-(-total // layers), min(most, total - layers + 1) + 1):
        for rest in _splits(total - first, layers - 1, first):
            yield (first, *rest)


def _fitting(bars: Sequence[Bar], layers: int, room: Room) -> Iterator[Face]:
    ordered = sorted(bars, reverse=True)
    most = int((room.width + room.least_gap) / (ordered[-1].diameter + room.least_gap))
    for counts in islice(_splits(len(ordered), layers, most), MOST_SPLITS):
        starts = [sum(counts[:i]) for i in range(layers)]
        face = tuple(in_order(ordered[i : i + n]) for i, n in zip(starts, counts, strict=True))
        if all(map(room.fits, face)):
            yield face


def arrange(bars: Sequence[Bar], room: Room, most_layers: int = 4) -> Face:
    """Bars given by count alone: the fewest layers that hold them, filled evenly.

    Even layers give the smaller effective depth, which is the safe guess. Bars that cannot be
    made to fit come back spread over the most layers, for the check of fit to reject.
    """
    for layers in range(1, most_layers + 1):
        if faces := list(_fitting(bars, layers, room)):
            return next(filter(is_regular, faces), faces[0])
    ordered, size = sorted(bars, reverse=True), -(-len(bars) // most_layers)
    return tuple(in_order(ordered[i : i + size]) for i in range(0, len(ordered), size))


def arrangements(sizes: tuple[Bar, ...], room: Room, least: float, layers: int) -> Iterator[Face]:
    """Regular faces of so many layers, in one size or two adjacent ones, least steel first."""
    mixes = _mixes(sizes, room, layers)
    for _, total, larger, large, small in mixes[bisect_left(mixes, (least * (1 - SLACK),)) :]:
        if face := _regular((large,) * larger + (small,) * (total - larger), room, layers):
            yield face


@dataclass(frozen=True)
class Preference:
    """What an office would rather issue at one face."""

    largest: float  # mm: a larger bar does not suit the member
    few: int = 0  # if not 0, more bars than this in a layer would need more legs to hold them


def preferred(
    sizes: tuple[Bar, ...], room: Room, least: float, most_layers: int, preference: Preference
) -> Iterator[Face]:
    """Regular faces of at least that area, in the order in which an office would try them."""
    for _, layers, (area, total, larger, large, small) in _ranked(
        sizes, room, most_layers, preference
    ):
        if area >= least * (1 - SLACK) and (
            face := _regular((large,) * larger + (small,) * (total - larger), room, layers)
        ):
            yield face


@lru_cache(maxsize=64)
def _ranked(
    sizes: tuple[Bar, ...], room: Room, most_layers: int, preference: Preference
) -> list[tuple[float, int, Mix]]:
    widths = max(room.width * sizes[0].millimetres / sizes[0].diameter / USUAL_WIDTH, 1)

    def cost(layers: int, mix: Mix) -> float:
        area, total, _, large, small = mix
        factor = 1 + EXTRA_BAR * max(total / widths - USUAL_COUNT, 0)
        factor *= 1 + EXTRA_LAYER * (layers - 1)
        factor *= 1 if large == small else 1 + SECOND_SIZE
        factor *= 1 + HEAVY_BAR if large.millimetres > HANDY_SIZE else 1
        factor *= 1 + OVERSIZE if large.millimetres > preference.largest else 1
        return area * factor * (2 if 0 < preference.few * layers < total else 1)

    counts = range(1, most_layers + 1)
    return sorted((cost(n, mix), n, mix) for n in counts for mix in _mixes(sizes, room, n))


@lru_cache(maxsize=256)
def _mixes(sizes: tuple[Bar, ...], room: Room, layers: int) -> list[Mix]:
    found = []
    for small, large in [*zip(sizes, sizes, strict=True), *pairwise(sizes)]:
        in_layer = 0
        while room.fits((small,) * (in_layer + 1)):
            in_layer += 1
        for total in range(2 * layers, in_layer * layers + 1):
            # In a crowd of bars the count gives fine enough steps, so only the corners are larger.
            mixed = range(2, total if total <= CROWD else 3)
            for larger in [total] if large == small else mixed:
                area = round(larger * large.area + (total - larger) * small.area, 9)
                found.append((area, total, larger, large, small))
    return sorted(found)


@lru_cache(maxsize=4096)
def _regular(bars: tuple[Bar, ...], room: Room, layers: int) -> Face | None:
    if layers > 1 and next(_fitting(bars, layers - 1, room), None):
        return None
    return next(filter(is_regular, _fitting(bars, layers, room)), None)
