"""Mathematics as lines of HTML, broken before `=` first and before an operator next."""

from collections.abc import Callable, Iterator, Sequence

from markupsafe import Markup

from rcreport.markup.tree import Row
from rcreport.render.boxes import NEVER, Box, joined, lay_out

Setter = Callable[[Box], str]  # gives a box as HTML
ROOM = 44.0  # em: the width of the text on a sheet, less the indent of a formula
DEEPEST_INDENT = 6.0
RUN_ON = 1.2  # further indent of a line that starts with an operator


def _segments(boxes: Sequence[Box]) -> list[Sequence[Box]]:
    """Cut at the cheapest breaks."""
    cheapest = min((box.cost for box in boxes[1:]), default=NEVER)
    cuts = [i for i, box in enumerate(boxes) if i and box.cost == cheapest < NEVER]
    return [boxes[a:b] for a, b in zip([0, *cuts], [*cuts, len(boxes)], strict=True)]


def _pieces(boxes: Sequence[Box], room: float) -> Iterator[tuple[Box, bool]]:
    """Each piece that stays whole, and whether it must start a line."""
    whole, segments = joined(boxes), _segments(boxes)
    if whole.width <= room or len(segments) == 1:
        yield whole, False
        return
    after_broken = False
    for index, segment in enumerate(segments):
        parts = list(_pieces(segment, room))
        broken = len(parts) > 1
        fresh = segment[0].cost == 0 and (
            (broken and index > 1) or (after_broken and index < len(segments) - 1)
        )
        yield parts[0][0], fresh
        yield from parts[1:]
        after_broken = broken


def as_elements(box: Box) -> str:
    return box.html


def _fitted(box: Box, room: float, setter: Setter = as_elements) -> str:
    if box.width <= room:
        return setter(box)
    return f'<span style="font-size:{room / box.width:.3f}em">{box.html}</span>'


def whole(row: Row) -> Box:
    """As HTML it wraps like any text."""
    return joined(lay_out(row, ROOM))


def phrase(row: Row, room: float, setter: Setter) -> Markup:
    """Words and symbols that stay on one line if they are no wider than `room`."""
    box = whole(row)
    return Markup(setter(box) if box.width <= room else box.html)


def inline(row: Row, room: float = ROOM) -> Markup:
    """Mathematics within a paragraph."""
    pieces = _pieces(lay_out(row, room), room / 2)
    return Markup("".join(f"<span class=math>{_fitted(box, room)}</span>" for box, _ in pieces))


def display(row: Row, room: float = ROOM) -> list[tuple[float, Markup]]:
    return measured_display(row, as_elements, room)[0]


def measured_display(
    row: Row, setter: Setter, room: float = ROOM
) -> tuple[list[tuple[float, Markup]], float]:
    """Each line with its indent, which puts a leading `=` under the first; and the whole width."""
    boxes = lay_out(row, room - DEEPEST_INDENT - RUN_ON - 1)
    if (unbroken := joined(boxes)).width <= room:
        return [(0.0, Markup(setter(unbroken)))], unbroken.width
    head = joined(_segments(boxes)[0]).width
    hang = head if head <= DEEPEST_INDENT else 1.0
    lines: list[tuple[float, list[Box]]] = [(0.0, [])]
    for box, fresh in _pieces(boxes, room - hang - RUN_ON):
        indent, line = lines[-1]
        if line and (fresh or indent + joined(line).width + box.width > room):
            lines.append((hang + RUN_ON * (box.cost > 0), []))
        lines[-1][1].append(box)
    fitted = [(round(x, 2), Markup(_fitted(joined(line), room - x, setter))) for x, line in lines]
    return fitted, unbroken.width
