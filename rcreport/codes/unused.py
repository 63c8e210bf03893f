"""Which of a member's fields played no part in its calculation.

A field counts once the value under its name is read, or once a procedure says that it used it. So a
new field is named as unused until something uses it.
"""

from rcreport.engine.calc import Calc
from rcreport.members.base import Calculated, Member, Reinforced

# These say what the member is and how it is shown or marked.
NOT_CALCULATED = {*Member.model_fields, "ask", "code", "given", "steps", "then", "units", "vary"}
# Every case is resolved, and what is not checked of it is listed by its own name.
ALWAYS_RESOLVED = {
    "loads", "Pu", "PD", "PL", "Nt", "wu", "wD", "wL", "point_loads", "Mu_y", "Vu_y", "Tu", "Mtu",
    "bars", "bottom", "top", "scope", "fy",
}  # fmt: skip
OF_A_CASE = ("M1", "M1_y", "curvature", "curvature_y")


def unused_fields(member: Calculated, calc: Calc) -> list[str]:
    """Their public names. A part of a field is named as in `waive.cover`."""
    used = calc.used | NOT_CALCULATED | ALWAYS_RESOLVED | {"symbols", "waive"}
    if member.units == "US":
        used.add("moment_unit")
    names = [
        member.public(name) for name, value in member if value is not None and name not in used
    ]
    for case in getattr(member, "loads", None) or ():
        names += [f"loads.{x}" for x in OF_A_CASE if getattr(case, x, None) and x not in used]
    names += [f"symbols.{key}" for key in member.symbols or () if key not in calc.entries]
    if isinstance(member, Reinforced):
        waived = {check.key for check in calc.checks if check.waived}
        names += [f"waive.{key}" for key in member.waive or () if key not in waived]
    return list(dict.fromkeys(names))
