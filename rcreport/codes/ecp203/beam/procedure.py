"""An ECP 203 beam: the shared procedure with this code's rules."""

from collections.abc import Sequence

from rcreport.codes.common.beam import stirrups
from rcreport.codes.common.beam.cage import SMALLEST_BAR
from rcreport.codes.common.beam.cases import Case, greatest, omit_other_axis
from rcreport.codes.common.beam.code import BeamCode, Longitudinal, in_scope
from rcreport.codes.common.beam.flange import BY_SPAN, flange_width, needs_width
from rcreport.codes.common.beam.procedure import calculate_beam
from rcreport.codes.common.beam.section import Extras
from rcreport.codes.common.job import Job
from rcreport.codes.common.omissions import NEVER_CHECKED, omit_torsion
from rcreport.codes.common.outcome import Outcome
from rcreport.codes.ecp203.beam import detailing
from rcreport.codes.ecp203.beam.check import check
from rcreport.codes.ecp203.beam.required import counted_force, required, size
from rcreport.codes.ecp203.beam.shear import least_stirrups, shear
from rcreport.codes.ecp203.editions import COMBINATIONS, PRACTICES, in_2018, millimetres
from rcreport.codes.ecp203.materials import give_materials
from rcreport.codes.ecp203.vocabulary import ECP
from rcreport.engine.formula import Formula
from rcreport.members.beam import EcpBeam

T_WIDTH = Formula("be_1", "b + span/5", BY_SPAN, in_2018("6-3-1-8"))
L_WIDTH = Formula("be_1", "b + span/10", BY_SPAN, in_2018("6-3-1-8"))
DEEP_SPAN = Formula("span_deep", "n*d", "A beam is deep up to a span of")
THINNEST_SLAB = 80  # mm


def _prepare(job: Job[EcpBeam], cases: Sequence[Case]) -> None:
    calc = job.calc
    if not needs_width(job.member, cases):
        return
    if calc["hf"] >= millimetres(calc, THINNEST_SLAB):
        flange_width(job, L_WIDTH if job.member.shape == "L" else T_WIDTH)
        return
    calc.step("Effective width of the flange")
    calc.equate("be", "b", f"A slab thinner than {THINNEST_SLAB} mm is no flange", T_WIDTH.clause)
    calc.advise(f"The slab is thinner than {THINNEST_SLAB} mm, so the web alone is counted.")


def _deep_beam(job: Job[EcpBeam], steel: Longitudinal) -> None:
    calc, beam = job.calc, job.member
    depths = [placed.aliases["d"] for placed in steel.placed.values()] + ["d"] * calc.has("d")
    if not beam.span or not depths:
        calc.omit("whether the beam is deep: no span was given")
        return
    calc.step("Deep beam")
    calc.compute(DEEP_SPAN, n=2 if beam.cantilever else 4, d=depths[0])
    remedy = "it is a deep beam, which these rules do not cover; design it by strut and tie"
    calc.check("deep_beam", "span > span_deep", "The beam is slender", None, remedy)


def _finish(job: Job[EcpBeam], cases: Sequence[Case], steel: Longitudinal) -> Extras:
    calc, beam = job.calc, job.member
    extras = Extras(
        job.stock(SMALLEST_BAR)[0], max(job.legs, 2), legs=job.legs, hooped=beam.stirrups != "none"
    )
    tied = detailing.compression_ties(job, steel)
    extras.stirrups = stirrups.provide(
        job, cases, tied, lambda: shear(job, cases, steel, tied), lambda: least_stirrups(job)
    )
    if in_scope(beam, "flexure"):
        detailing.hangers(job, steel, extras)
        detailing.shrinkage_bars(job, steel, extras)
    _deep_beam(job, steel)
    if any(case.Pu > 0 and case.Mu is None for case in cases):
        calc.omit("the strength under an axial compression that was given with no moment")
    calc.omit("deflection, cracking, and the anchorage of the bars")
    omit_other_axis(job, cases)
    omit_torsion(calc, greatest(job, cases, "Tu"))
    calc.omit(NEVER_CHECKED)
    return extras


ECP_BEAM = BeamCode(
    vocabulary=ECP,
    practices=PRACTICES,
    combinations=COMBINATIONS,
    give=give_materials,
    prepare=_prepare,
    axial=counted_force,
    size=size,
    required=required,
    outer_bars=lambda _: 2,
    check=check,
    finish=_finish,
)


def calculate(beam: EcpBeam) -> Outcome:
    return calculate_beam(beam, ECP_BEAM)
