"""One-way shear, from the critical section to the stirrups along the span."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rcreport.codes.aci318 import clauses
from rcreport.codes.aci318.beam import stirrups as rules
from rcreport.codes.aci318.beam.concrete_shear import (
    Web,
    concrete_shear,
    needs_its_steel,
    shear_without_stirrups,
)
from rcreport.codes.aci318.beam.section import shear_factor
from rcreport.codes.common import stirrups
from rcreport.codes.common.beam_code import Longitudinal
from rcreport.codes.common.beam_section import gross_section, overall_depth
from rcreport.codes.common.cases import Case
from rcreport.codes.common.job import Job
from rcreport.codes.common.loading import critical_shear, enter
from rcreport.codes.common.span_figures import shear_diagram
from rcreport.codes.common.zones import Demand, lay_out_stirrups, locate
from rcreport.engine.formula import Formula
from rcreport.members.beam import AciBeam
from rcreport.members.steel import Spaced
from rcreport.record.numbers import ratio_text
from rcreport.units import Kind

CRITICAL_SECTION = Formula(
    "x_crit",
    "support_width/2 + d",
    "Critical section, $d$ from the face of the support",
    clauses.CRITICAL_SECTION,
)


@dataclass(frozen=True)
class Task:
    steel: Longitudinal
    tied: bool  # whether the stirrups also hold compression bars
    spacing: float | None = None  # settled by another case


@dataclass(frozen=True)
class Found:
    stirrups: bool = False
    halved: bool = False
    aliases: tuple[tuple[str, str], ...] = ()


def shear(job: Job[AciBeam], cases: Sequence[Case], steel: Longitudinal, tied: bool) -> str | None:
    """Returns the stirrups in words, if there are any."""
    calc, task = job.calc, Task(steel, tied)
    calc.step("Shear at the critical section")
    with calc.scope(d=stirrups.shear_depth(job, steel)):
        sheared = stirrups.distinct_shears(cases)
        lead = sheared[0] if sheared else None
        if len(sheared) > 1:
            lead = max(sheared, key=lambda case: _severity(job, task, case))
            calc.text("The case that governs the shear is in the table at the end of this working.")
        before = job.fork()
        found = _at_critical_section(job, task, lead, sheared)
        if len(sheared) > 1 and lead and calc.has("phiVn"):
            settled = replace(task, spacing=calc["s"] if found.stirrups else None)
            _tabulate(job, before, settled, [x for x in cases if x.sheared], lead)
        if not found.stirrups:
            return None
        with calc.scope(**dict(found.aliases)):
            return _along_the_span(job, task, sheared, lead, found)


def _severity(job: Job[AciBeam], task: Task, case: Case) -> tuple[bool, bool, float, float]:
    trial = job.fork()
    found, calc = _at_critical_section(trial, task, case, []), trial.calc
    return (
        bool(calc.failed),
        found.stirrups,
        -calc["s"] if found.stirrups else 0,
        calc.utilization or 0,
    )


def _web(job: Job[AciBeam], task: Task, case: Case | None) -> Web:
    calc, beam, axial = job.calc, job.member, None
    if case and case.Pu:
        gross_section(job)
        with calc.scope(case.suffix):
            axial = calc.key_of("Pu")
    areas = [placed.aliases["As"] for placed in task.steel.placed.values()]
    steel = min(areas, key=calc.__getitem__, default=None)
    return Web(steel, axial, beam.flanged, beam.vc_expression)


def _at_critical_section(
    job: Job[AciBeam], task: Task, case: Case | None, cases: Sequence[Case]
) -> Found:
    calc, given = job.calc, job.member.stirrups
    if case:
        with calc.at_root():
            enter(job, case)
        if case.span and not calc.quiet:
            calc.figure("Shear force", shear_diagram(calc, case.span))
        critical_shear(job, case, CRITICAL_SECTION, clauses.CRITICAL_SECTION)
    calc.step("Shear carried by the concrete")
    shear_factor(job)
    web = _web(job, task, case)
    if isinstance(given, Spaced):
        minimum = rules.has_minimum_area(job)
    else:
        minimum = given is None and (
            task.tied or bool(task.spacing) or _needs_stirrups(job.fork(), web)
        )
    concrete_shear(calc, web, "phiVc", minimum)
    needed = case is None or _decide_need(job, web, case, cases)
    if not (minimum or isinstance(given, Spaced)):
        _concrete_alone(job, case, needed)
        return Found()
    calc.step("Shear left for the stirrups")
    if case is None:
        calc.compute(rules.MOST_STIRRUP_SHEAR)
    elif not rules.check_section(calc) and given is None:
        return Found()
    calc.step("Greatest spacing of the stirrups")
    aliases = rules.give_stirrups(job)
    with calc.scope(**aliases):
        halved = rules.spacing_limits(calc, case is not None)
        calc.step("Stirrups at the critical section")
        if task.spacing and given is None:
            calc.adopt("s", task.spacing)
        elif given is None and not rules.choose_spacing(job, task.tied):
            return Found()
        if needed:
            remedy, what = "space the stirrups closer", "Spacing of the stirrups"
            calc.check("stirrup_spacing", "s <= s_max", what, clauses.STIRRUP_SPACING, remedy)
            rules.leg_spacing(job, task.steel.cage, halved)
        rules.shear_strength(calc, case is not None)
    if case:
        _check_strength(job, "use larger or closer stirrups, or more legs")
    return Found(True, halved, tuple(aliases.items()))


def _needs_stirrups(scratch: Job[AciBeam], web: Web) -> bool:
    calc = scratch.calc
    concrete_shear(calc, web, "phiVc", minimum_stirrups=False)
    shear_without_stirrups(calc, web)
    return calc.decide("Vu > V_free", "", "")


def _decide_need(job: Job[AciBeam], web: Web, case: Case, cases: Sequence[Case]) -> bool:
    calc, levels = job.calc, ["phiVc"]
    if needs_its_steel(calc, web):
        calc.text("The tension steel is not known, so stirrups are needed throughout.")
        needed = True
    else:
        shear_without_stirrups(calc, web)
        levels += ["V_free"] * (calc["V_free"] != calc["phiVc"])
        yes, no = "the beam needs stirrups", "shear needs no stirrups"
        needed = calc.decide("Vu > V_free", yes, no, clauses.STIRRUPS_NEEDED)
    if case.span and not calc.quiet:
        if stirrups.similar_triangles(cases, case):
            uniform = enter(job, case).uniform[0]
            for level, key in zip(levels, ("x_Vc", "x_free"), strict=False):
                if calc[level] < case.span.left_reaction:
                    locate(job, level, uniform, key)
        calc.figure(
            "Shear against the strength of the concrete", shear_diagram(calc, case.span, levels)
        )
    return needed


def _concrete_alone(job: Job[AciBeam], case: Case | None, needed: bool) -> None:
    calc = job.calc
    calc.equate("phiVn", "phiVc")
    if case:
        _check_strength(job, "add stirrups")
        if needed:
            reason = "the shear calls for at least minimum stirrups; add them"
            calc.fail("stirrup_spacing", "There are stirrups", reason, clauses.STIRRUPS_NEEDED)


def _check_strength(job: Job[AciBeam], remedy: str, subject: str = "") -> None:
    what = f"Shear strength{subject}"
    job.calc.check("shear", "phiVn >= Vu", what, clauses.SHEAR_STRENGTH, remedy, strength=True)


def _tabulate(
    job: Job[AciBeam], before: Job[AciBeam], task: Task, cases: Sequence[Case], lead: Case
) -> None:
    calc, rows, worked = job.calc, [], []
    if calc.quiet:
        return
    for case in cases:
        trial = before.fork()
        _at_critical_section(trial, task, case, [])
        if trial.calc.has("phiVn"):
            ratio = trial.calc.utilization or 0.0
            worked.append((ratio, trial.calc["Vu"], trial.calc["phiVn"]))
            name = case.name + " (worked above)" * (case is lead)
            forces = (calc.format(x, Kind.FORCE, unit=False) for x in (*worked[-1][1:], case.Pu))
            rows.append([name, *forces, ratio_text(ratio), "NOT OK" if trial.calc.failed else "OK"])
    header = ["Case", *map(calc.heading, ("Vu", "phiVn", "Pu")), "Ratio", "Verdict"]
    calc.table("Shear in every case", header, rows)
    ratio, Vu, phiVn = max(worked)
    if calc["phiVn"] and ratio > calc["Vu"] / calc["phiVn"] + 1e-9:
        with calc.scope("_worst"):
            calc.adopt("Vu", Vu, "Shear of the case with the highest ratio")
            calc.adopt("phiVn", phiVn, "Strength in that case")
            _check_strength(job, "use larger or closer stirrups", " in that case")


def _along_the_span(
    job: Job[AciBeam], task: Task, cases: Sequence[Case], lead: Case | None, found: Found
) -> str:
    calc, name = job.calc, stirrups.in_words(job)
    if job.member.stirrups is not None or lead is None or lead.span is None:
        return f"{name} at {calc.shown('s')}"
    calc.step("Stirrups along the span")
    spans = [case.span for case in cases if case.span]
    demand = Demand(spans, None, None, None)
    if all(case.span and case.Pu == lead.Pu for case in cases):
        wide = rules.wide_spacing(job, found.halved, task.tied)
        free = "V_free" if calc.has("V_free") and not task.tied else None
        uniform = enter(job, lead).uniform[0] if stirrups.similar_triangles(cases, lead) else None
        demand = Demand(spans, wide, free, uniform)
    return lay_out_stirrups(job, demand, name, overall_depth(job))
