"""What is settled about a beam before its steel: materials, flange and the limits of scope."""

from collections.abc import Sequence

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.editions import edition, times_root
from rcreport.codes.aci318.materials import PHI_SHEAR, block_and_strains, give_materials
from rcreport.codes.common.beam_code import in_scope
from rcreport.codes.common.beam_section import gross_section, overall_depth
from rcreport.codes.common.cases import Case
from rcreport.codes.common.job import Job
from rcreport.codes.common.loading import clear_span
from rcreport.engine.formula import Formula
from rcreport.members.beam import AciBeam
from rcreport.problems import Refusal
from rcreport.units import Kind, Quantity

BY_SLAB, BY_SPACING = "Limit from the thickness of the slab", "Limit from the next beam"
T_LIMITS = (
    Formula("be_2", "b + 16*hf", BY_SLAB, clauses.T_FLANGE),
    Formula("be_3", "beam_spacing", BY_SPACING, clauses.T_FLANGE),
)
L_LIMITS = (
    Formula("be_2", "b + 6*hf", BY_SLAB, clauses.L_FLANGE),
    Formula("be_3", "b + (beam_spacing - b)/2", BY_SPACING, clauses.L_FLANGE),
)
LEAST_WIDTH = Formula("be", "min(be_limit)")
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


def give(job: Job[AciBeam]) -> None:
    calc, beam = job.calc, job.member
    give_materials(job)
    calc.given("lambda_", beam.lambda_ or 1.0, assumed=beam.lambda_ is None)
    if beam.Ec:
        calc.given("Ec", beam.Ec)


def prepare(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc, beam = job.calc, job.member
    steel = any(x is not None for x in (beam.As, beam.bottom, beam.top))
    bends = in_scope(beam, "flexure") and (steel or any(case.Mu is not None for case in cases))
    if beam.flanged and (beam.be or (beam.span and beam.beam_spacing)) and (bends or steel):
        _flange_width(job)
    if bends:
        calc.step("Materials")
        block_and_strains(calc)


def _flange_width(job: Job[AciBeam]) -> None:
    calc, beam, rules = job.calc, job.member, edition(job.calc)
    by_slab, by_spacing = L_LIMITS if beam.shape == "L" else T_LIMITS
    by_span = rules.l_width_by_span if beam.shape == "L" else rules.t_width_by_span
    formulas = [by_span] * bool(beam.span) + [by_slab] + [by_spacing] * bool(beam.beam_spacing)

    def limits(job: Job[AciBeam]) -> list[float]:
        clear = {"ln": clear_span(job)} if beam.span and "ln" in by_span.variables else {}
        with job.calc.scope(**clear):
            return [job.calc.compute(formula) for formula in formulas]

    allowed = max(min(limits(job.fork())), calc["b"])
    if beam.be and job.plain(beam.be) <= allowed * (1 + 1e-9):
        calc.given("be", beam.be)
        if len(formulas) < 3:
            calc.omit(
                "the flange's width against the span and the next beam: they were not both given"
            )
        return
    calc.step("Effective width of the flange")
    if min(limits(job)) < calc["b"]:
        calc.equate("be", "b", "Effective width, which is no less than the web")
    else:
        with calc.citing(by_slab.clause):
            calc.compute(LEAST_WIDTH, be_limit=[formula.key for formula in formulas])
    if beam.be:
        calc.given("be_given", beam.be, "Width of the flange")
        calc.advise(f"The flange given is wider than the code allows; {calc.shown('be')} is used.")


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

    def greatest(name: str) -> float:
        values: list[Quantity | None] = [getattr(case.loads, name) for case in cases]
        return max((abs(job.plain(value)) for value in values), default=0.0)

    if moment := greatest("Mu_y"):
        size = calc.format(moment, Kind.MOMENT)
        calc.omit(f"bending about the other axis: Mu_y = {size} was given, and is not designed for")
    _torsion(job, greatest("Tu"), any(case.tension for case in cases))
    calc.omit("seismic detailing, fire resistance and durability")


def _deep_beam(job: Job[AciBeam], cases: Sequence[Case]) -> None:
    calc, h = job.calc, overall_depth(job)
    remedy = "it is a deep beam, which these rules do not cover; design it by strut and tie"
    calc.step("Deep beam")
    ln, depth = clear_span(job), "h" if calc.has("h") else "h_est"
    if calc[ln] <= calc.peek(DEEP_SPAN, h=depth):
        calc.compute(DEEP_SPAN, h=depth)
        calc.check("deep_beam", f"{ln} > ln_deep", "The beam is slender", clauses.DEEP_BEAM, remedy)
        return
    face = calc["support_width"] / 2
    for span in (case.span for case in cases if case.span):
        ends = [span] if span.cantilever else [span, span.mirrored()]
        if any(face < p.x <= face + 2 * h and p.force for end in ends for p in end.points):
            reason = f"a point load lies within 2h of the face of a support, so {remedy}"
            calc.fail("deep_beam", "The beam is slender", reason, clauses.DEEP_BEAM)
            return


def shear_factor(job: Job[AciBeam]) -> None:
    if "phi_v" not in job.calc.entries:
        with job.calc.at_root():
            job.calc.adopt("phi_v", PHI_SHEAR, clause=clauses.PHI_SHEAR)


def _torsion(job: Job[AciBeam], torsion: float, tension: bool) -> None:
    calc = job.calc
    if not torsion:
        calc.omit("torsion: none was given")
        return
    if calc.has("h") and not tension:
        calc.step("Torsion")
        shear_factor(job)
        calc.adopt("Tu_max", torsion, "Greatest factored torsion")
        calc.compute(TORSION_THRESHOLD)
        no = "the beam needs a design for torsion, which is not made here"
        if calc.decide("Tu_max < phiTth", "torsion may be neglected", no):
            return
    size = calc.format(torsion, Kind.MOMENT)
    calc.omit(f"torsion: Tu = {size} was given, and is not designed for")
    calc.advise(f"Design for the torsion of {size} separately: the steel shown does not cover it.")
