"""What the steps of a member's calculation share."""

from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from rcreport.engine.calc import Calc
from rcreport.engine.formula import Clause, Formula
from rcreport.members.base import Reinforced
from rcreport.sections.bars import Bar, Catalogue, Series
from rcreport.sections.layers import Room
from rcreport.units import Kind, Quantity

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

    def fork(self) -> Self:
        return replace(self, calc=self.calc.fork())

    def plain(self, quantity: Quantity | None) -> float:
        return self.calc.system.to_plain(quantity) if quantity else 0.0

    def stock(self, least: float, most: float = 100) -> tuple[Bar, ...]:
        return stock_of(self.member, self.calc, self.practice, least, most)

    def assumed_bar(self, chosen: Bar | None) -> Bar:
        return chosen or self.stock(self.practice.assumed_bar_millimetres - 1)[0]

    def given(self, key: str, value: Quantity | float | None, default: Quantity | float) -> float:
        return self.calc.given(key, default if value is None else value, assumed=value is None)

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
