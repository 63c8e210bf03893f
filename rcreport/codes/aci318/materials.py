"""Concrete and steel, and the factors that follow from them."""

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.editions import edition, stress, times_root
from rcreport.codes.common.job import Job
from rcreport.engine.calc import Calc
from rcreport.engine.formula import Formula
from rcreport.members.base import Aci
from rcreport.problems import Refusal
from rcreport.sections.strain import Materials
from rcreport.units import Kind

BLOCK_STRESS = 0.85
CRUSHING_STRAIN = 0.003
PHI_TENSION = 0.9
PHI_TIED = 0.65
PHI_SHEAR = 0.75
CONVERSION_SLACK = 1.01  # Grade 80 is 552 MPa, and Grade 420 is 60.9 ksi

STEEL_MODULUS = Formula("Es", "k", k=stress("29000000", "200000"))
WEAKEST_CONCRETE = Formula("fc", "k", k=stress("2500", "17"))
STRONG_CONCRETE = Formula("fc", "k", k=stress("8000", "55"))
BETA1 = Formula(
    "beta1",
    "min(0.85 - 0.05*(fc - k)/j, 0.85)",
    "",
    clauses.BETA1,
    k=stress("4000", "28"),
    j=stress("1000", "7"),
)
LEAST_BETA1 = Formula("beta1", "0.65", "", clauses.BETA1)
YIELD_STRAIN = Formula("eps_ty", "fy/Es", "", clauses.YIELD_STRAIN)
TRANSITION = Formula(
    "phi", "phi_c + (0.9 - phi_c)*(eps_t - eps_ty)/(eps_tc - eps_ty)", "", clauses.PHI
)
CONCRETE_MODULUS = Formula(
    "Ec", "k*sqrt(fc)", "", clauses.CONCRETE_MODULUS, k=times_root("57000", "4700")
)


def give_materials(job: Job[Aci]) -> None:
    calc, member = job.calc, job.member
    calc.given("fc", member.fc)
    calc.given("fy", member.fy)
    calc.given("Es", calc.peek(STEEL_MODULUS))
    calc.given("eps_cu", CRUSHING_STRAIN)
    calc.given("lambda_", member.lambda_ or 1.0, assumed=member.lambda_ is None)
    if member.Ec:
        calc.given("Ec", member.Ec)
    strongest = calc.peek(edition(calc).strongest_steel)
    if calc["fy"] > CONVERSION_SLACK * strongest:
        limit = calc.format(strongest, Kind.STRESS)
        raise Refusal("fy", f"{calc.code} designs with fy up to {limit}; write at most that")
    if calc["fc"] * CONVERSION_SLACK < (weakest := calc.peek(WEAKEST_CONCRETE)):
        limit = calc.format(weakest, Kind.STRESS)
        calc.advise(f"The concrete is weaker than the {limit} that is usual for structural work.")


def block_and_strains(calc: Calc) -> None:
    calc.compute(LEAST_BETA1 if calc["fc"] >= calc.peek(STRONG_CONCRETE) else BETA1)
    calc.compute(YIELD_STRAIN)
    calc.compute(edition(calc).tension_controlled)
    calc.adopt("phi_f", PHI_TENSION, clause=clauses.PHI)


def solver_materials(job: Job[Aci]) -> Materials:
    calc = job.calc
    return Materials(
        BLOCK_STRESS * calc["fc"],
        calc["beta1"],
        calc["eps_cu"],
        calc["fy"],
        calc["Es"],
        job.deducts(),
    )


def reduction_factor(calc: Calc, compression_controlled: float = PHI_TIED) -> float:
    """Record `phi` from `eps_t`."""
    if calc.decide("eps_t >= eps_tc", "the section is tension-controlled", "", clauses.PHI):
        return calc.adopt("phi", PHI_TENSION, clause=clauses.PHI)
    if calc.decide("eps_t <= eps_ty", "the section is compression-controlled", "", clauses.PHI):
        return calc.adopt("phi", compression_controlled, clause=clauses.PHI)
    calc.decide("eps_t < eps_tc", "the section is in the transition zone", "", clauses.PHI)
    return calc.compute(TRANSITION, phi_c=compression_controlled)
