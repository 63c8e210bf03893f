"""Clause numbers by edition. One that could not be confirmed is left out, and never printed."""

from rcreport.engine.formula import Clause
from rcreport.members.base import ACI_CODES


def clause(in_2011: str | None, in_2014: str | None, in_2019: str | None = "=") -> Clause:
    numbers = in_2011, in_2014, in_2014 if in_2019 == "=" else in_2019
    return {code: number for code, number in zip(ACI_CODES, numbers, strict=True) if number}


COMBINATIONS = clause("9.2.1", "Table 5.3.1")
STEEL_MODULUS = clause(None, "20.2.2.2")
CONCRETE_MODULUS = clause(None, "19.2.2.1")
RUPTURE = clause(None, "19.2.3.1")
STRESS_BLOCK = clause(None, "22.2.2.4.1")
BETA1 = clause("10.2.7.3", "Table 22.2.2.4.3")
YIELD_STRAIN = clause(None, "21.2.2.1")
PHI = clause("9.3.2", "Table 21.2.2")
PHI_SHEAR = clause("9.3.2", "Table 21.2.1")
TENSION_CONTROLLED = clause("10.3.4", "Table 21.2.2")
BEAM_STRAIN = clause("10.3.5", "9.3.3.1")
BEAM_STRENGTH = clause(None, "9.5.1.1")
MINIMUM_STEEL = clause("10.5.1", "9.6.1.2")
FLANGE_IN_TENSION = clause(None, None, "9.6.1.2")
WAIVER = clause("10.5.3", "9.6.1.3")
T_FLANGE = clause("8.12.2", "Table 6.3.2.1")
L_FLANGE = clause("8.12.3", "Table 6.3.2.1")

BAR_GAP = clause("7.6.1", "25.2.1")
CRACK_CONTROL = clause("10.6.4", "Table 24.3.2")
SKIN_STEEL = clause("10.6.7", "9.7.2.3")
COMPRESSION_TIES = clause("7.11.1", None, "9.7.6.4")
MINIMUM_DEPTH = clause(None, "Table 9.3.1.1")
DEEP_BEAM = clause(None, "9.9.1.1")

SHEAR_STRENGTH = clause(None, "9.5.1.1")
CRITICAL_SECTION = clause("11.1.3.1", "9.4.3.2")
CONCRETE_SHEAR = clause("11.2.1.1", "22.5.5.1", "Table 22.5.5.1")
SHEAR_IN_COMPRESSION = clause(None, "22.5.6.1", None)
SHEAR_IN_TENSION = clause(None, "22.5.7.1", None)
SIZE_EFFECT = clause(None, None, "22.5.5.1.3")
CONCRETE_SHEAR_CAP = clause(None, None, "22.5.5.1.1")
AXIAL_STRESS_CAP = clause(None, None, "22.5.5.1.2")
ROOT_CAP = clause("11.1.2", "22.5.3.1")
STIRRUP_GRADE = clause("11.4.2", None, "Table 20.2.2.4(a)")
STIRRUP_SHEAR = clause("11.4.7.2", "22.5.10.5.3", "22.5.8.5.3")
MINIMUM_STIRRUPS = clause("11.4.6.3", "Table 9.6.3.3", "Table 9.6.3.4")
STIRRUPS_NEEDED = clause("11.4.6.1", "9.6.3.1")
STIRRUP_SPACING = clause("11.4.5.1", "Table 9.7.6.2.2")
HALVED_SPACING = clause("11.4.5.3", "Table 9.7.6.2.2")
SHEAR_SECTION = clause("11.4.7.9", "22.5.1.2")
TORSION_THRESHOLD = clause(None, "Table 22.7.4.1(a)")

CRACKING_MOMENT = clause(None, "Eq. 24.2.3.5b", "24.2.3.5")
EFFECTIVE_INERTIA = clause("9.5.2.3", "Eq. 24.2.3.5a", "Table 24.2.3.5")
LONG_TERM = clause("9.5.2.5", "24.2.4.1")
DEFLECTION_LIMITS = clause(None, "Table 24.2.2")
DEVELOPMENT = clause("12.2.3", "25.4.2.3", "25.4.2.4")
DEVELOPMENT_FACTORS = clause(None, "Table 25.4.2.4", "Table 25.4.2.5")
DEVELOPMENT_ROOT_CAP = clause(None, "25.4.1.4")
HOOK = clause("12.5.2", "25.4.3.1")
HOOK_FACTORS = clause(None, "Table 25.4.3.2")
HOOK_SHAPE = clause(None, "Table 25.3.1")
