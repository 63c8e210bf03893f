"""Ties, crossties and spirals, and the shear that they carry."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from rcreport.codes.common.beam.stirrups import LARGEST_STIRRUP, WHOLE_STEPS
from rcreport.codes.common.column.cage import Cage, plan_of
from rcreport.codes.common.column.cases import Case
from rcreport.codes.common.job import Job, Revision
from rcreport.engine.calc import Calc
from rcreport.engine.formula import Clause, Formula
from rcreport.members.column import Axial
from rcreport.members.steel import Spaced
from rcreport.record.figures import Hoop
from rcreport.sections.interaction import Plan
from rcreport.sections.perimeter import held
from rcreport.units import tidy

CORE = Formula("D_core", "D - 2*cover")
CORE_AREA = Formula("A_core", "pi*D_core**2/4")
CIRCLE_AREA = Formula("Ag", "pi*D**2/4")
ROUND_DEPTH = Formula("d_v", "0.8*D", "Effective depth of a circle")
# Checks the shear `Vu` on `b` and `d`, with `legs` at `s`; it is told the key of the axial force.
ShearCheck = Callable[[Job[Any], str | None], None]


@dataclass(frozen=True)
class Crossties:
    """The x of the inner legs that run along the depth, and the y of those across the width."""

    along: tuple[float, ...] = ()
    across: tuple[float, ...] = ()

    @property
    def words(self) -> str:
        counts = ((len(self.along), "along the depth"), (len(self.across), "across the width"))
        parts = [f"{n} inner leg{'s' * (n > 1)} {way}" for n, way in counts if n]
        return ", with " + " and ".join(parts) if parts else ""


def given_hoop(member: Axial) -> Spaced | str | None:
    return getattr(member, "spiral", None) or member.ties


def larger_bar(job: Job[Axial], reason: str, least: float = 0.0) -> None:
    """Start again with a heavier tie or spiral, if the input leaves its size open."""
    larger = job.stock(max(job.stirrup.millimetres + 0.1, least), LARGEST_STIRRUP)
    if larger and given_hoop(job.member) is None and job.member.stirrup_bar is None:
        raise Revision(larger[0], job.legs, reason)


def check_size(job: Job[Axial], least: float, clause: Clause | None) -> None:
    """`least` is in millimetres."""
    if job.stirrup.millimetres < least:
        larger_bar(job, "the bars are large", least)
        reason = f"use {job.stock(least)[0].label} or larger"
        job.calc.fail("tie_size", "Size of the ties", reason, clause)


def with_given_legs(job: Job[Axial], needed: Crossties) -> Crossties:
    """Legs beyond those that hold bars are spread evenly."""
    calc, inner = job.calc, (job.member.legs or 2) - 2
    if job.member.circular:
        return needed

    def spread(held: tuple[float, ...], side: float) -> tuple[float, ...]:
        even = (
            calc["cover"] + (side - 2 * calc["cover"]) * i / (inner + 1)
            for i in range(1, inner + 1)
        )
        return held if len(held) >= inner else tuple(even)

    return Crossties(spread(needed.along, calc["b"]), spread(needed.across, calc["h"]))


def crossties(job: Job[Axial], cage: Cage | None, reach: float, clause: Clause | None) -> Crossties:
    """`reach` is how far, between centres, a bar may lie from one that a leg holds."""
    calc = job.calc
    if cage is None or job.member.circular:
        return Crossties()
    rows = [[p.x for p in cage.row(job, side)] for side in ("bottom", "top")]
    fewest = job.member.legs is not None
    along = sorted({round(x, 6) for row in rows for x in held(row, reach, fewest)})
    across = held([p.y for p in cage.row(job, "left")], reach, fewest)
    needed = 2 + max(len(along), len(across))
    legs = with_given_legs(job, Crossties(tuple(along), tuple(across)))
    if legs.words:
        calc.text(
            f"Every other bar, and any bar far from a held one, is "
            f"held by a leg: ties{legs.words}.",
            clause,
        )
    if job.member.legs and job.member.legs < needed:
        calc.fail(
            "crossties", "The bars are held", f"they need {needed} legs; add inner ties", clause
        )
    elif legs.words and job.member.ties and not job.member.legs:
        calc.advise(f"The verdict rests on ties{legs.words}, as drawn.")
    return legs


def hoop_of(job: Job[Axial], cage: Cage | None, legs: Crossties, spiral: bool = False) -> Hoop:
    calc = job.calc
    beside = (max(cage.bars).diameter + calc["ds"]) / 2 if cage else 0.0

    def outside(positions: Sequence[float], side: float) -> tuple[float, ...]:
        return tuple(tidy(x + (beside if 2 * x >= side else -beside)) for x in positions)

    inner = outside(legs.along, calc["b"]), outside(legs.across, calc["h"])
    return Hoop(calc["cover"], calc["ds"], *inner, form="spiral" if spiral else "closed")


def _shears(job: Job[Axial], cases: Sequence[Case], name: str) -> list[tuple[float, Case]]:
    """The cases that no other exceeds in shear with as little compression to help."""

    def size(case: Case) -> float:
        if job.member.circular:
            return math.hypot(*(job.plain(case.get(x)) for x in ("Vu", "Vu_y"))) * (name == "Vu")
        return abs(job.plain(case.get(name)))

    kept: list[tuple[float, Case]] = []
    for case in sorted(cases, key=lambda case: (case.P, -size(case))):
        if size(case) > (kept[-1][0] if kept else 0):
            kept.append((size(case), case))
    return kept


def _outer_third(plan: Plan, suffix: str) -> float:
    """The steel that counts as tension steel for shear: the lesser of the two faces'."""
    shares = [(x.x / plan.b if suffix else x.y / plan.h, x.area) for x in plan.steel]
    near, far = (sum(area for at, area in shares if abs(at - face) < 1 / 3) for face in (0, 1))
    return min(near, far) or max(near, far)


@dataclass(frozen=True)
class Shear:
    """A member's shear in both directions, to be checked at any spacing."""

    job: Job[Axial]
    cage: Cage | None
    cases: Sequence[Case]
    legs: Crossties
    check: ShearCheck
    together: Callable[[Calc], None] = lambda _: None  # once both directions are checked

    def directions(self) -> Iterator[tuple[str, list[tuple[float, Case]]]]:
        for suffix in ("", "_y"):
            if shears := _shears(self.job, self.cases, f"Vu{suffix}"):
                yield suffix, shears

    @contextmanager
    def _web(self, job: Job[Axial], suffix: str) -> Iterator[None]:
        calc, plan = job.calc, plan_of(job, self.cage)
        inner = self.legs.across if suffix else self.legs.along
        with calc.scope(suffix):
            if job.member.circular:
                calc.compute(ROUND_DEPTH)
            else:
                side = plan.b if suffix else plan.h
                depths = [spot.x if suffix else spot.y for spot in plan.steel]
                depth = min(max(depths), side - min(depths)) if self.cage else max(depths)
                calc.adopt("d_v", depth, "Effective depth, to the outer bars")
            with calc.unprinted():
                calc.adopt("As_v", _outer_third(plan, suffix))
            calc.adopt("legs_v", 2 + len(inner), "Legs that cross a crack")
            aliases = {"d": calc.key_of("d_v"), "legs": calc.key_of("legs_v")}
        with calc.scope(suffix, **aliases, **({"b": "h"} if suffix else {})):
            yield

    def _work(self, job: Job[Axial], suffix: str, size: float, case: Case) -> None:
        calc = job.calc
        with self._web(job, suffix):
            shear = "Vu"
            if not calc.has("Vu") or calc["Vu"] != size:
                shear = "Vu_all" if calc.has("Vu") else "Vu"
                calc.adopt(shear, size, "Resultant shear" if job.member.circular else "")
            axial = None
            if case.P:
                axial = "Pu"
                if not math.isclose(calc["Pu"], case.P):
                    axial = "Pu_v"
                    calc.adopt(axial, case.P, "Axial force in that case")
            with calc.scope(Vu=calc.key_of(shear)):
                self.check(job, axial and calc.key_of(axial))

    def _severity(self, spacing: float, suffix: str, size: float, case: Case) -> tuple[bool, float]:
        trial = self.job.fork()
        trial.calc.adopt("s", spacing)
        self._work(trial, suffix, size, case)
        return bool(trial.calc.failed), trial.calc.utilization or 0.0

    def _worst(self, job: Job[Axial]) -> None:
        """The worst case of each direction, at the spacing `s`."""
        calc = job.calc
        for suffix, shears in self.directions():
            size, case = shears[0]
            if shears[1:]:
                size, case = max(shears, key=lambda x: self._severity(calc["s"], suffix, *x))
            way = "" if job.member.circular else "along the width" if suffix else "along the depth"
            with calc.concerning(", ".join(filter(None, (way, case.name * (len(self.cases) > 1))))):
                calc.step("Shear")
                self._work(job, suffix, size, case)
        self.together(calc)

    def allows(self, spacing: float) -> bool:
        trial = self.job.fork()
        trial.calc.adopt("s", spacing)
        self._worst(trial)
        return not trial.calc.failed or "shear_section" in trial.calc.failed

    def _limit_section(self) -> None:
        """What no ties could mend is known without them."""
        trial = self.job.fork()
        trial.calc.adopt("s", self.job.practice.least_spacing)
        self._worst(trial)
        if "shear_section" in trial.calc.failed:
            self.job.calc.fail(
                "shear_section",
                "The section is large enough",
                "no ties can carry this shear; enlarge it",
            )

    def record(self) -> None:
        calc = self.job.calc
        if not any(self.directions()):
            calc.omit("shear: no Vu was given")
        elif calc.has("s") and (self.cage or self.job.member.d):
            self._worst(self.job)
        else:
            self._limit_section()
            calc.incomplete("shear", "Shear", "it needs the steel's depth and the ties; give bars")


def space(shear: Shear, key: str, limits: Sequence[str], least: float, step: float) -> None:
    """Record a spacing or a pitch within `limits` that also suits the shear."""
    job, calc = shear.job, shear.job.calc
    calc.given("s_step", step, assumed=True)
    widest = calc.peek(WHOLE_STEPS, s_limit=limits)
    options = [tidy(widest - step * i) for i in range(int(tidy((widest - least) / step) + 1))]
    found = next(filter(shear.allows, options), None)
    if found is None:
        larger_bar(job, "a lighter one would be too close to build")
    if found == widest:
        calc.compute(WHOLE_STEPS, key, s_limit=limits)
    elif found:
        calc.adopt(key, found, "Widest spacing that also suits the shear, as checked below")
    else:
        calc.adopt(
            key, tidy(math.ceil(tidy(least / step)) * step), "Closest spacing that can be built"
        )


def lacks_ties(job: Job[Axial]) -> bool:
    if given_hoop(job.member) == "none":
        job.calc.fail("tie_spacing", "There are ties", "the bars must be tied; add ties")
    return given_hoop(job.member) == "none"


def space_ties(shear: Shear, limits: Sequence[str], clause: Clause | None) -> str:
    """Design or check the ties against `s_tie`, then their shear. Returns them in words."""
    job, calc = shear.job, shear.job.calc
    if job.member.ties is None:
        space(shear, "s", limits, job.practice.least_spacing, job.practice.spacing_step)
    calc.check("tie_spacing", "s <= s_tie", "Spacing of the ties", clause, "space the ties closer")
    return f"{job.stirrup.label} ties at {calc.shown('s')}{shear.legs.words}"


def check_pitch(calc: Calc, clause: Clause | None) -> None:
    calc.check(
        "spiral_pitch", "pitch <= pitch_max", "Greatest pitch", clause, "close up the spiral"
    )
    remedy = "use a larger spiral, wider apart"
    calc.check("spiral_pitch", "pitch >= pitch_min", "Least pitch", clause, remedy)


def spiral_words(job: Job[Axial]) -> str:
    """For shear, the pitch is the spacing."""
    with job.calc.unprinted():
        job.calc.equate("s", "pitch")
    return f"{job.stirrup.label} spiral at a pitch of {job.calc.shown('pitch')}"
