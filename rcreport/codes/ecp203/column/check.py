"""The final check of an ECP 203 column or tie, on its bars as placed."""

import math
from collections.abc import Sequence

from rcreport.codes.common.column import diagrams
from rcreport.codes.common.column.cage import Cage, plan_of
from rcreport.codes.common.column.cases import Demand
from rcreport.codes.common.column.code import Rate
from rcreport.codes.common.job import Job
from rcreport.codes.ecp203.strength import TENSILE_STRENGTH, Model, check_eccentric, check_tension
from rcreport.members.column import EcpColumn, EcpTie
from rcreport.record.figures import Curve
from rcreport.sections.interaction import Load, Plan

RAYS = 96


def model_of(job: Job[EcpColumn | EcpTie]) -> Model:
    return Model(job.calc, job.deducts(), keeps_moment=job.member.method is not None)


def _boundary(plan: Plan, rate: Rate) -> list[Load]:
    """The factors vary with e/t, so each point is found along its own ray."""
    loads = [
        Load(math.sin(x), math.cos(x) * plan.h / 4)
        for x in (2 * math.pi * i / RAYS for i in range(RAYS + 1))
    ]
    loads = [Load(round(x.P, 12), round(x.Mx, 9)) for x in loads]
    return [Load(x.P / ratio, x.Mx / ratio) for x in loads if (ratio := rate(plan, x))]


def check_lead(
    job: Job[EcpColumn | EcpTie],
    cage: Cage | None,
    lead: Demand | None,
    demands: Sequence[Demand],
    rate: Rate,
) -> None:
    calc, plan, model = job.calc, plan_of(job, cage), model_of(job)
    point = lead and check_eccentric(calc, model, plan, lead.load, lead.sizes, "strength")
    if point:
        job.state_displaced_concrete()
    elif lead and lead.load.P < 0:
        calc.step("Strength in tension")
        check_tension(calc, "strength")
    elif not lead and isinstance(job.member, EcpTie):
        calc.compute(TENSILE_STRENGTH)
    if calc.quiet or not any(x.load.Mx or x.load.My for x in demands):
        return
    if lead and point and point.view.inclined:
        diagrams.draw_block(job, cage, plan, point)
        diagrams.draw_contour(calc, plan, point.view.section.materials, lead.load, lambda _: 1.0)
    diagrams.draw_diagram(
        calc, [Curve(diagrams.plotted(calc, _boundary(plan, rate)))], lead, demands
    )
