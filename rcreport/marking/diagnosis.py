"""The likely cause of a wrong answer, named only where it reproduces that answer."""

import math
from collections.abc import Iterator
from contextlib import suppress

from rcreport.marking.key import Key
from rcreport.members.base import ACI_CODES, ECP_CODES
from rcreport.problems import InputError
from rcreport.record.model import MemberRecord, ValueLine

MATCH = 0.004
FACTORS = ("phi", "phi_f", "phi_v", "phi_c")
UNIT_SLIPS = {
    "in": (12, 25.4), "ft": (12,), "kip-in": (12, 12_000), "kip-ft": (12, 12_000), "in2": (144, 645.16),
}  # fmt: skip


def _close(given: float, value: float) -> bool:
    return math.isclose(given, value, rel_tol=MATCH)


def _slips(record: MemberRecord) -> Iterator[tuple[str, dict[str, float]]]:
    """Each common slip, as the values that it amounts to."""
    value = {key: result.value for key, result in record.results.items()} if record.code else {}
    if factors := {key: value[key] for key in FACTORS if key in value}:
        yield "φ was left out", dict.fromkeys(factors, 1.0)
        yield "φ was taken twice", {key: x * x for key, x in factors.items()}
    if "be" in value and "b" in value:
        yield "the width of the web was used for that of the flange", {"be": value["b"]}
        yield "the width of the flange was used for that of the web", {"b": value["be"]}
    depths = [key for key in ("d", "d_prov", "d_v") if key in value]
    if depths and (h := value.get("h") or value.get("h_est")):
        yield "the overall depth was used for the effective depth", dict.fromkeys(depths, h)
    if "fs_prime" in value or "fs_prime_req" in value:
        stresses = dict.fromkeys(("fs_prime", "fs_prime_req"), value.get("f_yd", value["fy"]))
        yield "the compression steel was assumed to yield", stresses
        strain = {"eps_ty": value["eps_ty"]} if "eps_ty" in value else {}
        yield "the compression steel was assumed to yield", {"Es": 1e4 * value["Es"]} | strain


def _reworked(key: Key, name: str) -> Iterator[tuple[str, float]]:
    """What each slip makes of one result: made in that line alone, or all the way to it."""
    true = {x: key.record.results[x].value for x in key.lines}
    for cause, values in _slips(key.record):
        for start in (true | values, values):
            record = key.from_values(start)
            if name in values and "yield" in cause:
                yield cause, values[name]
            elif record and name in record.results:
                yield cause, record.results[name].value
    own = key.record.code
    for code in ACI_CODES if own in ACI_CODES else ECP_CODES if own else ():
        with suppress(InputError):
            if code != own and (result := key.with_fields({"code": code}).record.results.get(name)):
                yield f"this is the value under {code}", result.value


def _is_transposed(given: float, expected: float) -> bool:
    written = f"{abs(given):.8e}".partition("e")[0].replace(".", "").rstrip("0")
    for count in range(max(len(written), 3), max(len(written), 3) + 2):
        mine, yours = (f"{abs(x):.{count - 1}e}".replace(".", "") for x in (expected, given))
        swaps = (mine[:i] + mine[i + 1] + mine[i] + mine[i + 2 :] for i in range(count - 1))
        if yours in swaps:
            return True
    return False


def _rounded_unsafely(line: ValueLine | None, given: float, expected: float) -> bool:
    formula = (line.formula or "") if line else ""
    if formula.startswith("ceil("):
        return given == expected - 1
    return formula.startswith("floor(") and expected < given <= 1.2 * expected


def diagnose(key: Key, name: str, given: float, expected: float) -> str | None:
    """`expected` is what follows from the student's own earlier values."""
    if not (given and expected) or name not in key.record.results:
        return None
    result, line, ratio = key.record.results[name], key.lines.get(name), given / expected
    if _rounded_unsafely(line, given, expected):
        return "it was rounded the unsafe way"
    if _close(ratio, -1):
        return "the sign is reversed"
    if ratio < 0:
        return None
    if (power := round(math.log10(ratio))) and _close(ratio, 10.0**power):
        return (
            f"a unit or a power of ten: it is {10 ** abs(power):,} times "
            f"too {'large' if power > 0 else 'small'}"
        )
    for factor in UNIT_SLIPS.get(result.unit, ()):
        if _close(ratio, factor) or _close(ratio, 1 / factor):
            return f"a unit was not converted: it is out by a factor of {factor:,}"
    for cause, value in _reworked(key, name):
        distinct = result.value and not math.isclose(value, result.value, rel_tol=2 * MATCH)
        if distinct and (_close(given, value) or _close(ratio, value / result.value)):
            return cause
    results = key.record.results
    if (
        name == "rho"
        and "be" in results
        and _close(ratio, results["be"].value / results["b"].value)
    ):
        return "the width of the web was used for that of the flange"
    return "two digits are transposed" if _is_transposed(given, expected) else None
