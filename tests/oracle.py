"""Independent calculations, from a record's bars and none of its working. Units are N and mm."""

from itertools import groupby

from rcreport.units import UNITS


def plain(found, key):
    result = found.results[key]
    return result.value * UNITS[result.unit].size


def millimetre(found):
    return UNITS[found.results["b" if "b" in found.results else "D"].unit].size


def main_bars(found):
    """Each bar's x, depth from the top, and area."""
    k = millimetre(found)
    return [
        (b.x * k, b.y * k, b.area * k * k) for b in found.reinforcement.bars if b.role == "main"
    ]


def bisect(function, low, high):
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def aci_beta1(found):
    fc, (start, step, end) = (
        found.results["fc"].value,
        {"US": (4, 1, 8), "SI": (28, 7, 55)}[found.units],
    )
    return 0.65 if fc >= end else min(0.85, 0.85 - 0.05 * (fc - start) / step)


def aci_phi(found, strain, least=0.65):
    yielding = plain(found, "fy") / plain(found, "Es")
    limit = yielding + 0.003 if found.code.endswith("19") else 0.005
    return least + (0.9 - least) * min(1, max(0, (strain - yielding) / (limit - yielding)))


def aci_design_moment(found, hogging, deduct=True):
    """φMn in pure bending, and the net tensile strain."""
    b, h, fc, fy, Es = (plain(found, key) for key in ("b", "h", "fc", "fy", "Es"))
    flanged = "hf" in found.results and not hogging
    overhang, hf = (plain(found, "be") - b, plain(found, "hf")) if flanged else (0, 0)
    bars = [(h - y if hogging else y, area) for _, y, area in main_bars(found)]

    def forces(c):
        a = aci_beta1(found) * c
        yield 0.85 * fc * b * a, a / 2
        yield 0.85 * fc * overhang * min(a, hf), min(a, hf) / 2
        for y, area in bars:
            stress = max(-fy, min(fy, Es * 0.003 * (c - y) / c))
            yield area * (stress - 0.85 * fc * (deduct and y < a)), y

    c = bisect(lambda c: sum(force for force, _ in forces(c)), 1e-6, h)
    strain = 0.003 * (max(y for y, _ in bars) - c) / c
    return -aci_phi(found, strain) * sum(force * y for force, y in forces(c)), strain


def bar_name(found, diameter):
    if found.units == "US":
        return "#" + {1.128: "9", 1.27: "10", 1.41: "11"}.get(diameter, f"{8 * diameter:.0f}")
    return f"Ø{diameter * millimetre(found):.0f}"


def steel_as_input(found):
    """The fields that give a beam's design back to be checked."""
    results, faces = found.results, {"top": [], "bottom": []}
    bars = sorted((b for b in found.reinforcement.bars if b.role == "main"), key=lambda b: b.y)
    layers = [[bar_name(found, b.diameter) for b in row] for _, row in groupby(bars, lambda b: b.y)]
    tops = next((x for x in found.reinforcement.text.split(";")[0].split(", ") if " top" in x), "")
    count = int(tops.split(" in ")[1].split()[0]) if " in " in tops else bool(tops)
    for index, names in enumerate(layers):
        text = "+".join(f"{names.count(name)}{name}" for name in dict.fromkeys(names))
        faces["top" if index < count else "bottom"].append(text)
    fields = {"top": faces["top"] or "none", "bottom": faces["bottom"][::-1] or "none"}
    fields |= {key: f"{results[key].value} {results[key].unit}" for key in ("b", "h")}
    stirrup = bar_name(found, results["ds"].value)
    spacing = results.get("s") or results.get("s_tie_prov")
    fields["stirrups"] = f"{stirrup}@{spacing.value} {spacing.unit}" if spacing else "none"
    return fields | {"stirrup_bar": stirrup, "legs": int(results["legs"].value)}
