"""What no procedure checks."""

from rcreport.engine.calc import Calc
from rcreport.units import Kind

NEVER_CHECKED = "seismic detailing, fire resistance and durability"


def omit_torsion(calc: Calc, torsion: float) -> None:
    if not torsion:
        calc.omit("torsion: none was given")
        return
    size = calc.format(torsion, Kind.MOMENT)
    calc.omit(f"torsion: Tu = {size} was given, and is not designed for")
    calc.advise(f"Design for the torsion of {size} separately: the steel shown does not cover it.")
