"""The check that every section gets, whether its bars were given or chosen."""

import math

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.beam.detailing import crack_control, crack_spacing
from rcreport.codes.aci318.beam.minimum import ONE_THIRD_MORE, minimum_steel
from rcreport.codes.aci318.beam.required import (
    TIE_AREA,
    between_the_layers,
    for_strength,
    lever_rule,
    ratio_limits,
)
from rcreport.codes.aci318.beam.strength import moment_strength
from rcreport.codes.aci318.editions import edition
from rcreport.codes.common.beam_code import Bending, Want
from rcreport.codes.common.cage import tension_side
from rcreport.codes.common.job import Job
from rcreport.engine.formula import Formula
from rcreport.members.beam import AciBeam

TIE_STRENGTH = Formula("phiT", "phi_f*As*fy", "Design strength of that steel")


def outer_bars(job: Job[AciBeam]) -> int:
    """The fewest bars that could meet the spacing for crack control."""
    calc = job.calc.fork()
    limit = crack_spacing(calc)
    between = calc["b"] - 2 * (calc["cover"] + calc["ds"]) - job.stock(0)[-1].diameter
    return 1 + math.ceil(between / limit) if limit > 0 else 2


def check(job: Job[AciBeam], bending: Bending) -> Want | None:
    calc, case = job.calc, bending.case
    with calc.scope("_prov" if calc.has("Ms") else ""):  # the design has its own, at its own depth
        tie = case is not None and bool(case.tension) and between_the_layers(job, case)
        moment = {"Ms": calc.key_of("Ms")} if case and case.tension else {}
        want = _check_as_tie(job, bending) if tie else None
        needed = {"As_req": calc.key_of("As_req")} if tie and want is None else {}
    if not tie:
        want = _check_strength(job, bending)
    calc.step("Minimum steel and crack control" if bending.cage else "Minimum steel provided")
    with calc.scope(**moment, **needed):
        enough = _check_minimum(job, bending, tie)
    if bending.cage and bending.first:
        enough &= crack_control(job, bending.cage[tension_side(bending.hogging)])
    return want or (None if enough else Want.TENSION_STEEL)


def _check_strength(job: Job[AciBeam], bending: Bending) -> Want | None:
    calc = job.calc
    moment_strength(job, bending)
    remedy = "add tension steel, or deepen the beam"
    if calc["phi"] < calc["phi_f"]:
        remedy = "deepen the beam, or add compression steel"
    strong = bending.case is None or calc.check(
        "flexure", "phiMn >= Mu", "Flexural strength", clauses.BEAM_STRENGTH, remedy, strength=True
    )
    calc.compute(edition(calc).beam_strain)
    remedy = "add compression steel, use less tension steel, or enlarge the section"
    ductile = calc.check(
        "ductility", "eps_t >= eps_t_min", "Ductility", clauses.BEAM_STRAIN, remedy
    )
    if not ductile or (not strong and calc["phi"] < calc["phi_f"]):
        return Want.DUCTILITY
    return None if strong else Want.TENSION_STEEL


def _check_as_tie(job: Job[AciBeam], bending: Bending) -> Want | None:
    calc, want = job.calc, None
    if not bending.placed.compression:
        calc.fail(
            "flexure", "There is steel at both faces", "both are in tension; add steel at the other"
        )
        return Want.OPPOSITE_STEEL
    lever_rule(calc)
    for n, area, wanted in ((2, "As_prime", Want.OPPOSITE_STEEL), (1, "As", Want.TENSION_STEEL)):
        calc.compute(TIE_STRENGTH, f"phiT_{n}", As=area)
        what = "Tension at the " + ("nearer face" if n == 1 else "other face")
        condition, remedy = f"phiT_{n} >= T_{n}", "add steel at that face"
        if not calc.check("flexure", condition, what, clauses.BEAM_STRENGTH, remedy, strength=True):
            want = wanted
    if want is None:
        calc.compute(TIE_AREA, T="T_1")
    return want


def _check_minimum(job: Job[AciBeam], bending: Bending, tie: bool) -> bool:
    calc, case = job.calc, bending.case
    limit = "As_min_prov" if calc.has("As_min") else "As_min"
    minimum_steel(job, bending.hogging, limit)
    what, clause = "Minimum steel", clauses.MINIMUM_STEEL
    if case and not calc.failed & {"flexure"} and calc["As"] < calc[limit]:
        calc.decide(f"As < {limit}", "the steel must be one third more than strength needs", "")
        # The working would repeat the design at the real depth, so its result stands for it.
        scratch = job.fork()
        ratio_limits(scratch)
        with scratch.calc.scope("_real"):
            if not tie:
                for_strength(scratch, case)
            area = scratch.calc["As_req"]
        calc.adopt("As_req_real", area, "Steel that strength needs at the real depth")
        if calc.compute(ONE_THIRD_MORE, "As_43_real", As_req="As_req_real") < calc[limit]:
            limit, what, clause = "As_43_real", "Minimum steel, waived", clauses.WAIVER
    return calc.check("min_steel", f"As >= {limit}", what, clause, "add tension steel")
