"""Rows of an analysis program's forces, made into load cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from rcreport.members.dialect import Dialect
from rcreport.members.quantities import find_unit
from rcreport.problems import Place
from rcreport.units import Kind

FIELDS = {"P": "Pu", "V2": "Vu", "V3": "Vu_y", "T": "Tu", "M2": "Mu_y", "M3": "Mu"}
MOMENTS = ("T", "M2", "M3")
NOISE = 1e-3  # of a member's greatest moment or force


@dataclass(frozen=True)
class Row:
    case: str
    station: str
    step: str  # max, min, or nothing
    forces: dict[str, float]  # in newtons and millimetres, with P positive in compression
    units: tuple[str, str]
    place: Place


def acting_together(rows: Sequence[Row]) -> Iterator[Row]:
    """An envelope's extremes need not coincide, so each axial force is paired with each moment."""
    envelopes: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        if row.step:
            envelopes.setdefault((row.case, row.station), []).append(row)
        else:
            yield row
    for pair in envelopes.values():
        greatest = {key: max((row.forces[key] for row in pair), key=abs) for key in FIELDS}
        for force, moment in product(pair, pair):
            forces = greatest | {"P": force.forces["P"], "M3": moment.forces["M3"]}
            yield replace(
                moment, case=f"{moment.case} (P {force.step}, M {moment.step})", forces=forces
            )


def without_noise(rows: Sequence[Row]) -> list[Row]:
    """A pinned end's −0.001 kN·m would otherwise ask for top steel."""
    moment, force = (
        max(abs(row.forces[key]) for row in rows for key in FIELDS if (key in MOMENTS) == x)
        for x in (True, False)
    )
    floors = {key: NOISE * (moment if key in MOMENTS else force) for key in FIELDS}
    return [
        replace(
            row, forces={key: x if abs(x) > floors[key] else 0.0 for key, x in row.forces.items()}
        )
        for row in rows
    ]


def telling(rows: Sequence[Row], kind: str) -> list[Row]:
    """Without repeats; and for a beam, without rows that another exceeds at the same axial
    force.
    """
    distinct = list({tuple(row.forces.values()): row for row in reversed(rows)}.values())[::-1]
    if kind != "beam":
        return distinct
    by_force: dict[float, list[Row]] = {}
    for row in distinct:
        by_force.setdefault(row.forces["P"], []).append(row)
    kept = set()
    for group in by_force.values():
        for key, sign in product(FIELDS, (1, -1)):
            sizes = [
                sign * row.forces[key] if key == "M3" else abs(row.forces[key]) for row in group
            ]
            if key != "P" and (max(sizes) > 0 or key == "V2"):
                kept.add(id(group[sizes.index(max(sizes))]))
    return [row for row in distinct if id(row) in kept]


def as_case(row: Row, kind: str, at_zero: Sequence[str] = ()) -> dict[str, str]:
    """`at_zero` are the forces that are listed even where they are zero."""
    case = {"name": (row.case[:38] + f" at {row.station[:16]}" * bool(row.station))}
    for key, name in FIELDS.items():
        force = abs(row.forces[key]) if key in ("V2", "V3") else row.forces[key]
        unit = find_unit(
            row.units[key in MOMENTS],
            Dialect(),
            (Kind.MOMENT if key in MOMENTS else Kind.FORCE).dimension,
        )
        wanted = force or key in at_zero
        if unit and wanted:
            name = "Mtu" if (kind, key) == ("tie", "T") else name  # a tie's Tu is its tension
            # With an exponent, 1.250 cannot be taken for thousands.
            case[name] = f"{force / unit.size + 0.0:.9e} {unit.name}"
    return case
