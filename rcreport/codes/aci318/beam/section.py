"""What is settled about a beam before its steel: materials, flange and the limits of scope."""

from collections.abc import Sequence

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.editions import edition, times_root
from rcreport.codes.aci318.materials import PHI_SHEAR, block_and_strains
from rcreport.codes.common.beam.cases import Case, greatest, omit_other_axis
from rcreport.codes.common.beam.flange import bends, flange_width, needs_width
from rcreport.codes.common.beam.loading import clear_span
from rcreport.codes.common.beam.section import gross_section, overall_depth
from rcreport.codes.common.job import Job
from rcreport.codes.common.omissions import NEVER_CHECKED, omit_torsion
from rcreport.engine.formula import Formula
from rcreport.members.base import Aci
from rcreport.members.beam import AciBeam
from rcreport.problems import Refusal
from rcreport.units import Kind

AXIAL_LIMIT = Formula("Pu_lim", "0.10*fc*Ag", "Axial force from which a member is a column")
DEEP_SPAN = Formula("ln_deep", "4*h", "A beam is deep up to a clear span of", clauses.DEEP_BEAM)
TORSION_THRESHOLD = Formula(
    "phiTth",
    "phi_v*k*lambda_*sqrt(min(fc, j**2))*(b*h)**2/(2*(b + h))",
    "Torsion below which it may be neglected, from the web alone",
    clauses.TORSION_THRESHOLD,
    k=times_root("1", "0.083"),
    j=times_root("100", "8.3"),
)


def prepare(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc, beam = job.calc, job.member
    if needs_width(beam, cases):
        rules = edition(calc)
        flange_width(job, rules.l_width_by_span if beam.shape == "L" else rules.t_width_by_span)
    if bends(beam, cases):
        calc.step("Materials")
        block_and_strains(calc)


def limit_axial_force(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc = job.calc
    case = max(cases, key=lambda case: case.Pu, default=None)
    if case is None or case.Pu <= 0:
        return
    calc.step("Axial compression")
    gross_section(job)
    with calc.citing(clauses.BEAM_STRAIN):
        limit = calc.compute(AXIAL_LIMIT)
    if case.Pu >= limit:
        field = "loads" if job.member.loads else "Pu" if job.member.Pu else "PD"
        raise Refusal(
            field,
            f"an axial force of {calc.format(case.Pu, Kind.FORCE)} is at least 0.10 f'c Ag = "
            f"{calc.shown('Pu_lim')}, too large for a beam; write kind: column",
        )
    calc.adopt("Pu_max", case.Pu, "Greatest axial compression")
    text = "the member is a beam, whose moment strength the code takes as that of pure bending"
    calc.decide("Pu_max < Pu_lim", text, "")


def limit_scope(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc = job.calc
    if job.member.span:
        _deep_beam(job, cases)
    else:
        calc.omit("whether the beam is deep: no span was given")

    omit_other_axis(job, cases)
    _torsion(job, greatest(job, cases, "Tu"), any(case.tension for case in cases))
    calc.omit(NEVER_CHECKED)


def _deep_beam(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc, h = job.calc, overall_depth(job)
    remedy = "it is a deep beam, which these rules do not cover; design it by strut and tie"
    calc.step("Deep beam")
    ln, depth = clear_span(job), "h" if calc.has("h") else "h_est"
    calc.compute(DEEP_SPAN, h=depth)
    if not calc.check(
        "deep_beam", f"{ln} > ln_deep", "The beam is slender", clauses.DEEP_BEAM, remedy
    ):
        return
    face = calc["support_width"] / 2
    for span in (case.span for case in cases if case.span):
        ends = [span] if span.cantilever else [span, span.mirrored()]
        if any(face < p.x <= face + 2 * h and p.force for end in ends for p in end.points):
            reason = f"a point load lies within 2h of the face of a support, so {remedy}"
            calc.fail("deep_beam", "The beam is slender", reason, clauses.DEEP_BEAM)
            return


def shear_factor(job: Job[Aci]) -> None:
    if "phi_v" not in job.calc.entries:
        with job.calc.at_root():
            job.calc.adopt("phi_v", PHI_SHEAR, clause=clauses.PHI_SHEAR)


def _torsion(job: Job[AciBeam], torsion: float, tension: bool) -> None:
    calc = job.calc
    if torsion and calc.has("h") and not tension:
        calc.step("Torsion")
        shear_factor(job)
        calc.adopt("Tu_max", torsion, "Greatest factored torsion")
        calc.compute(TORSION_THRESHOLD)
        no = "the beam needs a design for torsion, which is not made here"
        if calc.decide("Tu_max < phiTth", "torsion may be neglected", no):
            return
    omit_torsion(calc, torsion)
