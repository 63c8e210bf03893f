"""Figures for notes on theory. Their sizes are those of a typical beam, in millimetres."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from rcreport.record.figures import (
    Force,
    Hoop,
    Label,
    Outline,
    PlacedBar,
    SectionFigure,
    StrainFigure,
)
from rcreport.render.figures.canvas import Canvas
from rcreport.render.figures.section import draw_concrete, draw_steel, frame_of, strain

DEPTH, COVER, STIRRUP, BAR = 560.0, 40.0, 10.0, 28.0
INSET = COVER + STIRRUP + BAR / 2
D = DEPTH - INSET


def _row(width: float, count: int, y: float) -> tuple[PlacedBar, ...]:
    xs = (
        [INSET + (width - 2 * INSET) * i / (count - 1) for i in range(count)]
        if count > 1
        else [width / 2]
    )
    return tuple(PlacedBar(x, y, BAR, 0.0, "main") for x in xs)


def _drawn(figure: SectionFigure) -> Canvas:
    canvas, frame = Canvas(), frame_of(figure.outline, 70)
    draw_concrete(canvas, frame, figure.outline.shape)
    draw_steel(canvas, frame, figure)
    return canvas


def _stirrup(legs: int) -> Markup:
    width = {1: 180.0, 2: 300.0, 4: 480.0, 6: 680.0}[legs]
    bars = _row(width, legs, INSET) + _row(width, legs, D)
    beside = (BAR + STIRRUP) / 2
    inner = tuple(
        bar.x + (beside if i % 2 else -beside) for i, bar in enumerate(bars[1 : legs - 1])
    )
    hoop = Hoop(COVER, STIRRUP, inner, form="single" if legs == 1 else "closed")
    if legs == 1:
        bars = tuple(
            PlacedBar(x.x + s * beside, x.y, BAR, 0.0, "main")
            for x, s in zip(bars, (1, -1), strict=True)
        )
    return _drawn(SectionFigure(Outline("rect", width, DEPTH), "", bars, hoop=hoop)).svg()


def _flanged_section(outline: Outline) -> SectionFigure:
    return SectionFigure(outline, "", _row(outline.b, 3, D))


def _flanged(outline: Outline) -> Markup:
    canvas, frame = _drawn(_flanged_section(outline)), frame_of(outline, 70)
    canvas.across(frame.left, frame.right, -8, "$b_e$", -1)
    canvas.across(0, frame.b, frame.h + 8, "$b_w$")
    canvas.down(frame.right + 8, 0, frame.hf, "$h_f$", "start")
    canvas.down(frame.left - 8, 0, D * frame.scale, "$d$")
    return canvas.svg()


def _block(a: float) -> Markup:
    forces = [Force(a / 2, "$C$ = 0.85 $f'_c$ $b_e$ $a$", True)]
    if a > FLANGE:
        forces = [
            Force(FLANGE / 2, "$C_f$ = 0.85 $f'_c$ ($b_e$ − $b_w$) $h_f$", True),
            Force(a / 2, "$C_w$ = 0.85 $f'_c$ $b_w$ $a$", True),
        ]
    forces.append(Force(D, "$T$ = $A_s$ $f_y$", False))
    strains = Label(0, "$ε_cu$"), Label(D, "$ε_t$")
    return strain(
        StrainFigure(_flanged_section(TEE), a / 0.85, a, strains, tuple(forces), "0.85 $f'_c$"), 64
    )


FLANGE = 120.0
TEE = Outline("T", 300, DEPTH, 900, FLANGE)
DRAWINGS: dict[str, Callable[[], Markup]] = {
    "stirrup-1-leg": partial(_stirrup, 1),
    **{f"stirrup-{legs}-legs": partial(_stirrup, legs) for legs in (2, 4, 6)},
    "t-beam": partial(_flanged, TEE),
    "l-beam": partial(_flanged, Outline("L", 300, DEPTH, 620, FLANGE)),
    "block-in-flange": partial(_block, 80),
    "block-below-flange": partial(_block, 210),
}


def built_in(name: str) -> Markup:
    return DRAWINGS[name]()
