"""Minimum depth, and immediate and long-term deflection."""

from collections.abc import Sequence

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.editions import edition, stress, times_root
from rcreport.codes.aci318.materials import CONCRETE_MODULUS
from rcreport.codes.common.beam import elastic
from rcreport.codes.common.beam.cage import Placed
from rcreport.codes.common.beam.cases import Case
from rcreport.codes.common.beam.code import Longitudinal
from rcreport.codes.common.beam.loading import enter_inputs
from rcreport.codes.common.job import Job
from rcreport.engine.formula import Formula
from rcreport.members.beam import AciBeam
from rcreport.problems import Refusal

GRADE_60 = Formula("fy", "k", k=stress("60000", "420"))
MINIMUM_DEPTH = Formula("h_min", "span/n", "", clauses.MINIMUM_DEPTH)
MINIMUM_DEPTH_BY_GRADE = Formula(
    "h_min", "span/n*(0.4 + fy/k)", "", clauses.MINIMUM_DEPTH, k=stress("100000", "700")
)
SPAN_OVER_DEPTH = {False: 16, True: 8}  # by whether the beam is a cantilever
RUPTURE = Formula("fr", "k*lambda_*sqrt(fc)", "", clauses.RUPTURE, k=times_root("7.5", "0.62"))
CRACKING_MOMENT = Formula("Mcr", "fr*Ig/y_t", "", clauses.CRACKING_MOMENT)
BRANSON = Formula(
    "Ie", "min((Mcr/Ma)**3*Ig + (1 - (Mcr/Ma)**3)*Icr, Ig)", "", clauses.EFFECTIVE_INERTIA
)
REDUCED_CRACKING = Formula(
    "Mcr_23", "2/3*Mcr", "Moment up to which the section counts as uncracked"
)
BISCHOFF = Formula(
    "Ie", "min(Icr/(1 - (Mcr_23/Ma)**2*(1 - Icr/Ig)), Ig)", "", clauses.EFFECTIVE_INERTIA
)
LIVE_DEFLECTION = Formula("defl_L", "defl_DL - defl_D", "Immediate deflection under live load")
COMPRESSION_RATIO = Formula("rho_prime", "As_prime/(bc*d)")
LONG_TERM_FACTOR = Formula("lambda_lt", "2/(1 + 50*rho_prime)", "", clauses.LONG_TERM)
LATER_DEFLECTION = Formula(
    "defl_LT", "lambda_lt*defl + defl_L", "Deflection after partitions and finishes are in place"
)
LIMIT = Formula("defl_max", "span/n", "Limit", clauses.DEFLECTION_LIMITS)
LIVE_LIMITS = {False: 360, True: 180}  # by whether it is a roof
LATER_LIMITS = {"sturdy": 240, "fragile": 480}
REMEDY = "deepen the beam, or add steel"


def deflection(job: Job[AciBeam], cases: Sequence[Case], steel: Longitudinal) -> bool:
    """Returns whether the beam is shallower than the table allows, with nothing to show for it."""
    calc, beam = job.calc, job.member
    if not beam.span or not calc.has("h"):
        calc.omit("deflection: " + ("no overall depth" if beam.span else "no span") + " was given")
        return False
    calc.step("Minimum depth")
    calc.state("Partitions", beam.partitions or "sturdy", assumed=beam.partitions is None)
    graded = abs(calc["fy"] / calc.peek(GRADE_60) - 1) > 0.02
    calc.compute(
        MINIMUM_DEPTH_BY_GRADE if graded else MINIMUM_DEPTH, n=SPAN_OVER_DEPTH[beam.cantilever]
    )
    light = calc["lambda_"] < 1
    barred = "the partitions are fragile" if beam.partitions == "fragile" else ""
    barred = barred or ("the concrete is lightweight" if light else "")
    deep_enough = calc["h"] >= calc["h_min"] and not barred
    service = [case for case in cases if case.service and case.combination.live]
    placed = steel.placed.get(beam.cantilever)
    lacking = (
        "service loads wD and wL" if not service else "the tension steel" if not placed else ""
    )
    if light and not lacking and not beam.Ec:
        raise Refusal("lambda_", "the deflection of lightweight concrete needs its modulus; add Ec")
    if barred:
        calc.text(f"That depth is not enough by itself, since {barred}.")
        if lacking and beam.scope:
            reason = f"the code asks for it, since {barred}; give {lacking}"
            calc.fail("deflection", "The deflection is calculated", reason, clauses.MINIMUM_DEPTH)
            return calc["h"] < calc["h_min"]
    elif lacking and (deep_enough or beam.scope):
        remedy = f"deepen the beam, or give {lacking} so that the deflection can be calculated"
        calc.check("deflection", "h >= h_min", "Minimum depth", clauses.MINIMUM_DEPTH, remedy)
        return False
    else:
        no = "the deflection must be calculated"
        calc.decide("h >= h_min", "the depth meets the table", no, clauses.MINIMUM_DEPTH)
    if lacking or placed is None:
        calc.omit(f"deflection: the code asks for it to be calculated, which needs {lacking}")
        calc.advise(f"The minimum depth does not settle this beam's deflection: give {lacking}.")
        return calc["h"] < calc["h_min"]
    # On a default that nobody chose, a beam that the code's table accepts is not failed.
    lenient = deep_enough and beam.partitions is None
    with calc.scope(**placed.aliases):
        _stiffness(job, placed)
        worst = (
            max(service, key=lambda case: _severity(job, placed, case))
            if service[1:]
            else service[0]
        )
        _deflections(job, placed, worst, lenient)
    if any(case.tension for case in service):
        calc.omit("the effect of axial tension on deflection")
    if any(case.span and not case.service for case in cases):
        calc.omit("deflection under the cases whose loads are factored")
    return False


def _severity(job: Job[AciBeam], placed: Placed, case: Case) -> float:
    trial = job.fork()
    _deflections(trial, placed, case, lenient=False)
    return max(check.ratio or 0.0 for check in trial.calc.checks)


def _stiffness(job: Job[AciBeam], placed: Placed) -> None:
    calc = job.calc
    calc.step("Stiffness of the section")
    if not calc.has("Ec"):
        calc.compute(CONCRETE_MODULUS)
    calc.compute(RUPTURE)
    elastic.gross_inertia(job)
    calc.compute(CRACKING_MOMENT)
    if edition(calc).since_2019:
        calc.compute(REDUCED_CRACKING)
    elastic.cracked_inertia(job, placed)


def _immediate(job: Job[AciBeam], case: Case, suffix: str, live: float | str, title: str) -> None:
    calc, since_2019 = job.calc, edition(job.calc).since_2019
    calc.step(f"Immediate deflection under {title}")
    with calc.scope(suffix):
        loads = elastic.service_moment(job, case, live)
        limit = "Mcr_23" if since_2019 else "Mcr"
        if calc.decide(f"Ma > {limit}", "the section is cracked", "the section is uncracked"):
            calc.compute(BISCHOFF if since_2019 else BRANSON)
        else:
            calc.equate("Ie", "Ig", clause=clauses.EFFECTIVE_INERTIA)
        elastic.deflect(job, loads)


def _deflections(job: Job[AciBeam], placed: Placed, case: Case, lenient: bool) -> None:
    calc, beam = job.calc, job.member
    if case.tabled:
        calc.state("Case for deflection", case.name.rpartition(",")[0] or case.name)
    with calc.at_root():
        enter_inputs(job, case)
    elastic.find_lowest_point(job, case)
    _immediate(job, case, "_D", 0.0, "dead load")
    _immediate(job, case, "_DL", 1.0, "dead and live load")
    calc.compute(LIVE_DEFLECTION)
    calc.state("Use", "flat roof" if beam.roof else "floor", assumed=beam.roof is None)
    calc.compute(LIMIT, "defl_L_max", n=LIVE_LIMITS[bool(beam.roof)])
    clause = clauses.DEFLECTION_LIMITS
    calc.check("deflection", "defl_L <= defl_L_max", "Deflection under live load", clause, REMEDY)
    sustained = "defl_D"
    if job.given("sustained_live", beam.sustained_live, 0.0):
        _immediate(job, case, "_sus", "sustained_live", "sustained load")
        sustained = "defl_sus"
    calc.step("Long-term deflection")
    if placed.compression:
        calc.compute(COMPRESSION_RATIO, bc="be" if beam.flanged and not beam.cantilever else "b")
    else:
        calc.adopt("rho_prime", 0.0)
    calc.compute(LONG_TERM_FACTOR)
    calc.compute(LATER_DEFLECTION, defl=sustained)
    if beam.partitions == "none":
        calc.text("With no partitions or finishes to harm, the code sets no limit on this.")
        return
    calc.compute(LIMIT, "defl_LT_max", n=LATER_LIMITS[beam.partitions or "sturdy"])
    text = "partitions may suffer, though the code accepts the beam by its depth"
    if lenient and calc.decide("defl_LT > defl_LT_max", text, "", clause):
        calc.advise(
            f"The long-term deflection of {calc.shown('defl_LT')} exceeds "
            f"{calc.shown('defl_LT_max')}. "
            "The code accepts the beam by its depth; set partitions to have this checked."
        )
    else:
        calc.check("deflection", "defl_LT <= defl_LT_max", "Long-term deflection", clause, REMEDY)
