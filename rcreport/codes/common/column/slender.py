"""What the codes' rules for slenderness share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from rcreport.codes.common.column.cases import Case, Demand, demand_of
from rcreport.codes.common.job import Job
from rcreport.codes.common.point import Sizes
from rcreport.members.column import Column


@dataclass(frozen=True)
class Ends:
    """The keys of the sizes of the end moments about one axis."""

    larger: str | None
    smaller: str | None
    single: bool


def give_length(job: Job[Column]) -> None:
    calc, member = job.calc, job.member
    if not member.length:
        calc.omit("slenderness: no length was given, so the column is taken as short")
        return
    calc.given("length", member.length)
    calc.given("k_length", member.k or 1.0)
    if member.length_y:
        calc.given("length_y", member.length_y, "Length across the width")
    if member.k_y:
        calc.given("k_length_y", member.k_y, "Factor across the width")
    calc.state("Frame", "braced" if member.braced else "unbraced")


def axes(job: Job[Column], sizes: Sizes) -> list[str]:
    """The suffixes of the axes about which slenderness is to be judged."""
    member = job.member
    if not member.length or job.calc["Pu"] <= 0:
        return []
    if member.As:
        job.calc.omit("slenderness across the width: the steel was given as an area")
    alike = member.circular and not (sizes.My or member.length_y or member.k_y)
    return [""] if alike or member.As else ["", "_y"]


@contextmanager
def about_axis(job: Job[Column], case: Case, sizes: Sizes, suffix: str) -> Iterator[Ends]:
    """Here `h` is the side in the plane of bending."""
    calc, circular = job.calc, job.member.circular
    way = "" if circular and not suffix else "across the " + ("width" if suffix else "depth")
    calc.step(f"Slenderness {way}".strip())
    larger = sizes.My if suffix else sizes.Mx
    smaller = f"M1{suffix}" if case.get(f"M1{suffix}") is not None else larger
    name = f"curvature{suffix}"
    single = (getattr(case.actions, name, None) or getattr(job.member, name)) != "double"
    if larger:
        equal = "equal" if smaller == larger else "unequal"
        calc.text(f"The end moments are {equal}, in {'single' if single else 'double'} curvature.")
    swapped = {"b": "h", "h": "b"} if suffix and not circular else {}
    with calc.scope(suffix, **swapped), calc.concerning(way):
        yield Ends(larger, smaller, single)


def either_way(job: Job[Column], case: Case, sizes: Sizes, note: str = "") -> list[Demand]:
    """A moment that comes from slenderness alone may act toward either face."""
    member, moment = job.member, case.get("Mu")
    demands = [demand_of(job.calc, case, sizes, note)]
    uneven = (
        member.alpha not in (None, 1) or member.top != member.bottom or member.As or member.top_bar
    )
    odd = member.bars is not None and len(member.bars.layers[0]) % 2
    if sizes.Mx and not (moment and moment.value) and (uneven or odd):
        demands.append(demand_of(job.calc, case, sizes, f"{note} reversed".strip(), reverse=True))
    return demands
