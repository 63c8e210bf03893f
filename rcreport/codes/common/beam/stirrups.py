"""What the design of stirrups shares between codes."""

from collections.abc import Callable, Sequence
from typing import NoReturn

from rcreport.codes.common.beam.cage import DEPTH, assume_depth
from rcreport.codes.common.beam.cases import Case
from rcreport.codes.common.beam.code import Longitudinal, in_scope
from rcreport.codes.common.job import Job, Revision
from rcreport.engine.formula import Formula
from rcreport.members.beam import Beam
from rcreport.members.steel import Spaced
from rcreport.sections.bars import Bar

LEGS_AREA = Formula("Av", "legs*Ab")
WHOLE_STEPS = Formula("s", "floor(min(s_limit)/s_step)*s_step", "Spacing, rounded down")
LEAST = Formula("s_max", "min(s_limit)")
LEAST_DEPTH = Formula("d_v", "min(d)", "Effective depth for shear: the least of these")
LARGEST_STIRRUP = 16  # mm
MOST_LEGS = 6
LEG_ROOM = 1.5  # least spacings between legs


def may_revise_bar(beam: Beam) -> bool:
    return beam.stirrups is None and beam.stirrup_bar is None


def may_revise_legs(job: Job[Beam], legs: int) -> bool:
    calc, beam = job.calc, job.member
    room = (calc["b"] - 2 * calc["cover"]) / (legs - 1) >= LEG_ROOM * job.practice.least_spacing
    return beam.stirrups is None and beam.legs is None and legs <= MOST_LEGS and room


def revise(
    job: Job[Beam], reason: str, bar: Bar | None = None, legs: int | None = None
) -> NoReturn:
    raise Revision(bar or job.stirrup, legs or job.legs, reason)


def strengthen(job: Job[Beam]) -> None:
    """Start again with more legs or a larger bar, if the input leaves either open."""
    reason = "lighter ones would be too close to build"
    if may_revise_legs(job, legs := job.legs + 2 - job.legs % 2):
        revise(job, reason, legs=legs)
    larger = job.stock(job.stirrup.millimetres + 0.1, LARGEST_STIRRUP)
    if larger and may_revise_bar(job.member):
        revise(job, reason, bar=larger[0])


def in_words(job: Job[Beam]) -> str:
    return f"{job.stirrup.label} stirrups of {job.legs} leg" + "s" * (job.legs > 1)


def shear_depth(job: Job[Beam], steel: Longitudinal) -> str:
    """The key of the lesser of the assumed depth and the real ones."""
    calc = job.calc
    keys = [f"d{suffix}" for suffix in ("", "_hog", "_sag") if calc.has(f"d{suffix}")]
    keys += [placed.aliases["d"] for placed in steel.placed.values()]
    if not keys:
        assume_depth(job, job.assumed_bar(job.member.bar), 1)
        calc.compute(DEPTH, y="y_assumed")
        return "d"
    if len({calc[key] for key in keys}) == 1:
        return keys[0]
    calc.compute(LEAST_DEPTH, d=keys)
    return "d_v"


def distinct_shears(cases: Sequence[Case]) -> list[Case]:
    """The cases with shear, less given ones that another exceeds at the same axial force."""
    direct: dict[float, Case] = {}
    for case in sorted(
        (x for x in cases if x.sheared and not x.span), key=lambda x: x.end_shear or 0
    ):
        direct[case.Pu] = case
    return [case for case in cases if case.span or direct.get(case.Pu) is case]


def similar_triangles(cases: Sequence[Case], lead: Case) -> bool:
    """Whether one uniform load governs all along the span, so that its diagram gives the zones."""
    spans = [case.span for case in cases if case.span]
    return (
        lead.span is not None
        and lead.span.uniform > 0
        and all(
            not span.points
            and (span.cantilever or not span.movable)
            and span.uniform <= lead.span.uniform
            for span in spans
        )
    )


def choose_spacing(job: Job[Beam], limits: list[str], by_area: list[str]) -> bool:
    """Record `s` within `limits`. Heavier stirrups would ease those in `by_area`."""
    calc, least = job.calc, job.practice.least_spacing
    calc.given("s_step", job.practice.spacing_step, assumed=True)
    if any(calc[key] < least for key in by_area):
        strengthen(job)
    if calc.peek(WHOLE_STEPS, s_limit=limits) >= least:
        calc.compute(WHOLE_STEPS, s_limit=limits)
        if calc["s"] < 1.5 * least:
            calc.advise(
                "The stirrups are crowded: larger ones, or more legs, would be easier to build."
            )
        return True
    calc.compute(LEAST, "s_allowed", "Spacing that would be needed", s_limit=limits)
    calc.adopt("s_least", least, "Closest spacing that can be built")
    remedy = "use larger stirrups or more legs, or enlarge the section"
    return calc.check(
        "stirrup_spacing", "s_allowed >= s_least", "The stirrups can be built", None, remedy
    )


def ties_alone(job: Job[Beam], limits: list[str]) -> str:
    """The ties in words, where no stirrups are designed for shear."""
    calc = job.calc
    calc.given("s_step", job.practice.spacing_step, assumed=True)
    calc.compute(
        WHOLE_STEPS, "s_tie_prov", "Spacing of the ties, rounded down", s_limit=["s_tie", *limits]
    )
    legs = f" with {job.legs} legs" if job.legs != 2 else ""
    spacing = calc.shown("s_tie_prov")
    return f"{job.stirrup.label} closed ties{legs} at {spacing} round the compression bars"


def provide(
    job: Job[Beam],
    cases: Sequence[Case],
    tied: bool,
    shear: Callable[[], str | None],
    limits: Callable[[], list[str]] = list,
) -> str | None:
    """The stirrups in words: those for shear, those given, or ties round compression bars.

    `limits` records what else bounds the spacing of such ties, and returns its keys.
    """
    calc, beam = job.calc, job.member
    spaced, sheared = isinstance(beam.stirrups, Spaced), any(case.sheared for case in cases)
    if not (in_scope(beam, "shear") and sheared):
        calc.omit("shear: " + ("no Vu was given" if in_scope(beam, "shear") else "out of scope"))
    if in_scope(beam, "shear") and (sheared or spaced):
        return shear()
    if spaced:
        return f"{in_words(job)} at {calc.shown('s')}"
    return ties_alone(job, limits()) if tied and beam.stirrups != "none" else None
