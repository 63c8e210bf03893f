"""The shear that the concrete carries, and the shear up to which no stirrups are needed."""

from dataclasses import dataclass

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.editions import edition, length, times_root
from rcreport.engine.calc import Calc
from rcreport.engine.findings import Option
from rcreport.engine.formula import Formula, constant
from rcreport.units import Dimension, Kind

TWO = times_root("2", "0.17")
EIGHT = times_root("8", "0.66")
PLAIN = "phi_v*k*lambda_*sqrt(fc)*b*d"
CAPPED_CONCRETE = Formula(
    "fc_cap", "min(fc, k**2)", "Strength that counts in shear", clauses.ROOT_CAP,
    k=times_root("100", "8.3"),
)  # fmt: skip
SIMPLE = Formula("phiVc", PLAIN, "", clauses.CONCRETE_SHEAR, k=TWO)
COMPRESSED = Formula(
    "phiVc", f"{PLAIN}*(1 + Pu/(j*Ag))", "", clauses.SHEAR_IN_COMPRESSION,
    k=TWO, j=constant(Kind.STRESS, US="2000", SI="14"),
)  # fmt: skip
TENSED = Formula(
    "phiVc", f"{PLAIN}*max(1 + Pu/(j*Ag), 0)", "", clauses.SHEAR_IN_TENSION,
    k=TWO, j=constant(Kind.STRESS, US="500", SI="3.5"),
)  # fmt: skip
AXIAL_TERM = Formula("axial_stress", "min(Pu/(6*Ag), 0.05*fc)", "", clauses.AXIAL_STRESS_CAP)
EXPRESSION_A = Formula(
    "phiVc",
    "phi_v*(k*lambda_*sqrt(fc) + sum(axial_stress))*b*d",
    "Shear carried by the concrete, by expression (a)",
    clauses.CONCRETE_SHEAR,
    k=TWO,
)
EXPRESSION_B = Formula(
    "phiVc",
    "phi_v*(k*lambda_*rho_w**(1/3)*sqrt(fc) + sum(axial_stress))*b*d",
    "Shear carried by the concrete, by expression (b)",
    clauses.CONCRETE_SHEAR,
    k=EIGHT,
)
EXPRESSION_C = Formula(
    "phiVc",
    "phi_v*(k*lambda_s*lambda_*rho_w**(1/3)*sqrt(fc) + sum(axial_stress))*b*d",
    "Shear carried by the concrete without minimum stirrups, by expression (c)",
    clauses.CONCRETE_SHEAR,
    k=EIGHT,
)
UPPER_BOUND = Formula(
    "phiVc", PLAIN, "The most that the concrete may carry", clauses.CONCRETE_SHEAR_CAP,
    k=times_root("5", "0.42"),
)  # fmt: skip
SIZE_EFFECT = Formula(
    "lambda_s", "min(sqrt(2/(1 + d*k)), 1)", "", clauses.SIZE_EFFECT,
    k=constant(Dimension(0, -1), US="0.1", SI="0.004"),
)  # fmt: skip
BY_STEEL_RATIO = Option("Vc by expression (b)", frozenset({"shear", "shear_section"}))
WEB_RATIO = Formula("rho_w", "As/(b*d)")
HALF = Formula("V_free", "phiVc/2", "", clauses.STIRRUPS_NEEDED)
THRESHOLD = Formula(
    "V_free", f"min({PLAIN}, phiVc)", "", clauses.STIRRUPS_NEEDED, k=times_root("1", "0.083")
)
SHALLOW = Formula("h_shallow", "k", k=length("10", "250"))
SHALLOW_WITH_SLAB = Formula(
    "h_shallow", "max(k, min(max(2.5*hf, 0.5*b), j))", k=length("10", "250"), j=length("24", "600")
)


@dataclass(frozen=True)
class Web:
    """The keys of the tension steel and of the axial force, where there are any."""

    steel: str | None
    axial: str | None
    flanged: bool
    expression: str | None
    beam: bool = True
    joist: bool = False


def _once(calc: Calc, formula: Formula, **bound: str) -> None:
    if not calc.has(formula.key):
        calc.compute(formula, **bound)


def needs_its_steel(calc: Calc, web: Web) -> bool:
    """Whether Vc without minimum stirrups cannot be known."""
    return edition(calc).since_2019 and web.steel is None


def concrete_shear(calc: Calc, web: Web, key: str, minimum_stirrups: bool) -> None:
    strength = {}
    if not (minimum_stirrups and web.beam) and calc["fc"] > calc.peek(CAPPED_CONCRETE):
        _once(calc, CAPPED_CONCRETE)
        strength["fc"] = "fc_cap"
    if edition(calc).since_2019:
        _since_2019(calc, web, key, minimum_stirrups, strength)
    elif web.axial:
        calc.compute(COMPRESSED if calc[web.axial] > 0 else TENSED, key, Pu=web.axial, **strength)
    else:
        calc.compute(SIMPLE, key, **strength)


def _with_minimum_stirrups(calc: Calc, web: Web) -> Formula:
    calc.use("vc_expression")
    if web.expression or not web.steel:
        return EXPRESSION_B if web.expression == "b" else EXPRESSION_A
    scratch = calc.fork()
    scratch.compute(WEB_RATIO, As=web.steel)
    first, second = (scratch.peek(x, axial_stress=[]) for x in (EXPRESSION_A, EXPRESSION_B))
    return EXPRESSION_B if second > first and calc.takes(BY_STEEL_RATIO) else EXPRESSION_A


def _since_2019(calc: Calc, web: Web, key: str, minimum: bool, strength: dict[str, str]) -> None:
    formula = _with_minimum_stirrups(calc, web) if minimum else EXPRESSION_C
    if formula is not EXPRESSION_A:
        if web.steel:
            _once(calc, WEB_RATIO, As=web.steel)
        elif minimum:
            calc.text("Expression (b) needs the tension steel, which is not known, so (a) is used.")
            formula = EXPRESSION_A
        else:
            what = "Taken as nothing: without minimum stirrups it needs the tension steel"
            calc.adopt(key, 0.0, what, clauses.CONCRETE_SHEAR)
            return
    if not minimum:
        _once(calc, SIZE_EFFECT)
    if web.axial:
        _once(calc, AXIAL_TERM, Pu=web.axial)
    axial = ["axial_stress"] if web.axial else []
    found = calc.peek(formula, axial_stress=axial, **strength)
    if 0 <= found <= calc.peek(UPPER_BOUND, **strength):
        calc.compute(formula, key, axial_stress=axial, **strength)
        return
    calc.compute(formula, f"{key}_raw", axial_stress=axial, **strength)
    if found < 0:
        calc.adopt(
            key, 0.0, "The concrete carries no less than nothing", clauses.CONCRETE_SHEAR_CAP
        )
    else:
        calc.compute(UPPER_BOUND, key, **strength)


def shear_without_stirrups(calc: Calc, web: Web) -> None:
    """Record `V_free`. `phiVc` is on the record, and may be that with minimum stirrups."""
    scratch, bare = calc.fork(), "phiVc"
    concrete_shear(scratch, web, "phiVc_0", minimum_stirrups=False)
    if scratch["phiVc_0"] != calc["phiVc"]:
        bare = "phiVc_0"
        concrete_shear(calc, web, bare, minimum_stirrups=False)
    shallow = SHALLOW_WITH_SLAB if web.flanged else SHALLOW
    if web.joist:
        what = "A joist needs no stirrups while the concrete suffices"
        calc.equate("V_free", bare, what, clauses.STIRRUPS_NEEDED)
    elif web.beam and "h" in calc.entries and calc["h"] <= calc.peek(shallow):
        with calc.citing(clauses.STIRRUPS_NEEDED):
            calc.compute(shallow, "", "Depth up to which a beam is shallow")
        calc.decide("h <= h_shallow", "the beam needs no stirrups while the concrete suffices", "")
        calc.equate("V_free", bare)
    elif web.beam and edition(calc).since_2019:
        calc.compute(THRESHOLD, phiVc=bare, fc="fc_cap" if calc.has("fc_cap") else "fc")
    else:
        calc.compute(HALF, phiVc=bare)
