"""What the steps of a member's calculation share."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from rcreport.engine.calc import Calc
from rcreport.engine.formula import Clause, Formula
from rcreport.members.base import Reinforced
from rcreport.sections.bars import Bar, Catalogue, Series
from rcreport.sections.layers import Room
from rcreport.units import Kind, Quantity, tidy

T = TypeVar("T")
M = TypeVar("M", bound=Reinforced, covariant=True)


@dataclass(frozen=True)
class Practice:
    """A code's defaults and building habits in one unit system. Lengths are in its own unit."""

    series: Series
    cover: float
    aggregate: float
    layer_gap: float
    unit_weight: Quantity
    stirrup_millimetres: float
    assumed_bar_millimetres: float  # for a first effective depth
    spacing_step: float
    least_spacing: float  # closer stirrups cannot be built
    size_step: float
    width_step: float
    clear_gap: Formula
    fit_clause: Clause | None
    deducts: bool


@dataclass(frozen=True)
class Combination:
    dead: float
    live: float
    clause: Clause | None = None

    def __str__(self) -> str:
        return f"{self.dead:g}D" + (f" + {self.live:g}L" if self.live else "")


@dataclass(frozen=True)
class Trial:
    """What the program assumes before it starts, and may have to revise."""

    stirrup: Bar
    legs: int
    reason: str = ""  # why the stirrups are not the default ones
    b: float | None = None
    h: float | None = None


@dataclass
class Revision(Exception):
    """The stirrups that were assumed will not do: start again with these."""

    stirrup: Bar
    legs: int
    reason: str


@dataclass(frozen=True)
class Job(Generic[M]):
    calc: Calc
    member: M
    practice: Practice
    stirrup: Bar
    legs: int = 2

    def fork(self, *, carrying: bool = False) -> Self:
        return replace(self, calc=self.calc.fork(carrying=carrying))

    def plain(self, quantity: Quantity | None) -> float:
        return self.calc.system.to_plain(quantity) if quantity else 0.0

    def stock(self, least: float, most: float = 100) -> tuple[Bar, ...]:
        return stock_of(self.member, self.calc, self.practice, least, most)

    def assumed_bar(self, chosen: Bar | None) -> Bar:
        return chosen or self.stock(self.practice.assumed_bar_millimetres - 1)[0]

    def given(self, key: str, value: Quantity | float | None, default: Quantity | float) -> float:
        listed = key not in self.calc.entries
        taken = default if value is None else value
        return self.calc.given(key, taken, assumed=value is None, listed=listed)

    def rounded_up(self, size: float) -> float:
        step = self.practice.size_step
        return tidy(math.ceil(tidy(size / step)) * step)

    def give_detailing(self, *, listed: bool) -> None:
        """`listed` is false where there are no bars for the gaps to matter to."""
        calc, member, practice = self.calc, self.member, self.practice
        self.given("cover", member.cover, practice.cover)
        aggregate = member.aggregate or practice.aggregate
        calc.given("aggregate", aggregate, assumed=not member.aggregate, listed=listed)
        calc.given("layer_gap", practice.layer_gap, assumed=True, listed=listed)
        if member.bar_areas == "circle":
            calc.state("Bar areas", "those of circles")

    def deducts(self) -> bool:
        """Whether bars within the stress block displace its concrete."""
        given = self.member.displaced_concrete
        return given == "deduct" if given else self.practice.deducts

    def state_displaced_concrete(self) -> None:
        what, assumed = "Displaced concrete", self.member.displaced_concrete is None
        if all(row.what != what for row in self.calc.givens):
            self.calc.state(what, "deducted" if self.deducts() else "ignored", assumed=assumed)

    def bar_keys(self, bar: Bar) -> tuple[str, str]:
        """The keys of a bar's diameter and area, which join the given data when first used."""
        calc, tag = self.calc, str(bar.size)
        while f"db_{tag}" in calc.entries and calc[f"db_{tag}"] != bar.diameter:
            tag += bar.series[0]  # the same number in another series
        keys = f"db_{tag}", f"Ab_{tag}"
        if keys[0] not in calc.entries:
            calc.given(keys[0], bar.diameter, f"Diameter of a {bar.label} bar")
            calc.given(keys[1], bar.area, f"Area of a {bar.label} bar")
        return keys

    def room(self, *, bend: bool = False) -> Room:
        """With `bend`, corner bars sit in the stirrup's bend, of four diameters inside."""
        calc = self.calc
        least_gap = calc.peek(self.practice.clear_gap, db="ds")
        radius = 2 * calc["ds"] if bend else 0.0
        return Room(calc["b"], calc["cover"], calc["ds"], least_gap, calc["layer_gap"], radius)


def stock_of(
    member: Reinforced, calc: Calc, practice: Practice, least: float, most: float = 100
) -> tuple[Bar, ...]:
    """The sizes to choose from, between two diameters in millimetres."""
    catalogue = Catalogue(calc.system.shown[Kind.LENGTH].name, member.bar_areas == "circle")
    series: Series = member.bar_series or (member.bar.series if member.bar else practice.series)  # type: ignore[assignment]
    return tuple(catalogue.stock(series, least, most))


def settled(work: Callable[[Trial], T], trial: Trial) -> T:
    """Ends because a revision only ever adds legs or takes a larger bar."""
    while True:
        try:
            return work(trial)
        except Revision as new:
            trial = replace(trial, stirrup=new.stirrup, legs=new.legs, reason=new.reason)
