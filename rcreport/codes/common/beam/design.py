"""The steel that a beam's cases need, and the search for its bars."""

from collections.abc import Sequence

from rcreport.codes.common.beam import cage as cages
from rcreport.codes.common.beam.bar_choice import record_choice
from rcreport.codes.common.beam.bar_search import MOST_LAYERS, Need, Search, Verdict
from rcreport.codes.common.beam.cage import (
    SIDES,
    SMALLEST_BAR,
    Cage,
    Side,
    opposite,
    tension_side,
)
from rcreport.codes.common.beam.cases import Case
from rcreport.codes.common.beam.code import B, BeamCode, Want
from rcreport.codes.common.beam.rating import Sign, check_sign, given_cage, under
from rcreport.codes.common.bending import lever_rule
from rcreport.codes.common.job import Job
from rcreport.codes.common.outcome import failing_if_incalculable
from rcreport.engine.calc import Calc
from rcreport.engine.formula import Formula
from rcreport.sections.bars import Bar
from rcreport.sections.layers import area_of


def _chosen_bar(job: Job[B], side: Side, tensed: bool) -> Bar | None:
    beam = job.member
    return (beam.top_bar if side == "top" else None) or (beam.bar if tensed else None)


def assume_compression_depth(job: Job[B], hogging: bool) -> None:
    """Record `d_prime`, if it was not given."""
    calc = job.calc
    if not job.member.d_prime and not calc.has("d_prime"):
        bar = job.assumed_bar(_chosen_bar(job, opposite(tension_side(hogging)), False))
        cages.assume_depth(job, bar, 1, "d_prime")


def steel_by_lever_rule(job: Job[B], hogging: bool, area: Formula) -> None:
    assume_compression_depth(job, hogging)
    lever_rule(job.calc, area)


def _required(
    job: Job[B], code: BeamCode[B], sign: Sign, case: Case, layers: int
) -> dict[Side, str] | None:
    """Record the steel that one case needs. Returns the key of the area at each face."""
    calc, side = job.calc, tension_side(sign.hogging)
    with calc.concerning(sign.subject):
        calc.step("Loads")
        with under(job, case, sign.suffix), failing_if_incalculable(calc, "flexure"):
            if not job.member.d:
                calc.step("Effective depth")
                cages.assume_depth(job, job.assumed_bar(_chosen_bar(job, side, True)), layers)
                if calc.compute(cages.DEPTH, y="y_assumed") <= 0:
                    calc.fail(
                        "bar_fit", "The bars fit", "they take the whole depth; deepen the beam"
                    )
                    return None
            if (needed := code.required(job, case)) is None:
                return None
            keys = {side: calc.key_of(needed.tension)}
            return keys | (
                {opposite(side): calc.key_of(needed.opposite)} if needed.opposite else {}
            )
    return None


def _needs(
    job: Job[B], code: BeamCode[B], signs: Sequence[Sign], layers: dict[bool, int]
) -> dict[Side, tuple[float, str]] | None:
    """The greatest area that any case asks of each face, with its key where it is on the record."""
    areas: dict[Side, tuple[float, str]] = {}

    def note(calc: Calc, keys: dict[Side, str], recorded: bool) -> None:
        for side, key in keys.items():
            if calc[key] > areas.get(side, (-1.0, ""))[0]:
                areas[side] = calc[key], key if recorded else ""

    for sign in signs:
        scratches = [job.fork() for _ in sign.cases[1:]]
        if (keys := _required(job, code, sign, sign.cases[0], layers[sign.hogging])) is None:
            return None
        note(job.calc, keys, True)
        for trial, case in zip(scratches, sign.cases[1:], strict=True):
            note(trial.calc, _required(trial, code, sign, case, layers[sign.hogging]) or {}, False)
    return areas


def _search(
    job: Job[B], code: BeamCode[B], signs: Sequence[Sign], areas: dict[Side, tuple[float, str]]
) -> Search:
    tensed = tuple(tension_side(sign.hogging) for sign in signs)
    needs = {}
    for side in (x for x in SIDES if getattr(job.member, x) is None):
        bar, area = _chosen_bar(job, side, side in tensed), areas.get(side, (0.0, ""))[0]
        sizes = (bar,) if bar else job.stock(SMALLEST_BAR)
        outer = max(job.legs, 2, code.outer_bars(job) if side in tensed else 0)
        needs[side] = Need(area, sizes, outer, 0 if side in tensed else 2 * job.legs - 1)
    base = job.fork()

    def judge(cage: Cage) -> Verdict:
        trial = base.fork()
        wanting, brittle, depth = None, False, 0.0
        for sign in signs:
            placed, want = check_sign(trial, code, cage, sign, reversed_=False)
            depth = depth or (trial.calc[placed.aliases["d"]] if placed else 0.0)
            side = tension_side(sign.hogging)
            side = side if want is Want.TENSION_STEEL else opposite(side)
            # Bars that were given and fall short are no reason to change the others.
            if want and wanting is None and (side in needs or want is Want.DUCTILITY):
                wanting, brittle = side, want is Want.DUCTILITY
        figures = area_of(cage[tensed[0]]), depth, trial.calc.utilization or 0.0
        return Verdict(cage, wanting, brittle, tuple(sorted(trial.calc.failed)), figures)

    return Search(job.room(bend=True), given_cage(job), needs, tensed, judge)


def design(
    job: Job[B], code: BeamCode[B], signs: Sequence[Sign], open_signs: Sequence[Sign]
) -> tuple[Search | None, Cage | None]:
    """Start from the depth of one layer at each face, and from two where the bars need them."""
    layers = dict.fromkeys((False, True), 1)
    search, found = None, None
    while True:
        trial = job.fork(carrying=True)
        if (areas := _needs(trial, code, open_signs, layers)) is None:
            break
        search = _search(trial, code, signs, areas)
        found = search.run()
        crowded = {
            sign.hogging: 2
            for sign in open_signs
            if layers[sign.hogging] == 1
            and found
            and len(found.cage[tension_side(sign.hogging)]) > 1
        }
        if job.member.d or not crowded:
            break
        layers |= crowded
    if (areas := _needs(job, code, open_signs, layers)) is None or search is None:
        return None, None
    job.calc.step("Choice of bars")
    if found is None:
        reason = f"no bars give that area in {MOST_LAYERS} layers; widen or deepen the beam"
        job.calc.fail("bar_fit", "The bars fit", reason, job.practice.fit_clause)
        return None, None
    record_choice(job, search, found, {side: key for side, (_, key) in areas.items()})
    return search, found.cage
