"""A beam's longitudinal steel: what is needed, the bars chosen, and their check."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from rcreport.codes.common.beam import cage as cages
from rcreport.codes.common.beam.bar_choice import record_alternatives, record_choice
from rcreport.codes.common.beam.bar_search import MOST_LAYERS, Need, Search, Verdict
from rcreport.codes.common.beam.cage import (
    SIDES,
    SMALLEST_BAR,
    Cage,
    Placed,
    Side,
    opposite,
    tension_side,
)
from rcreport.codes.common.beam.cases import Case
from rcreport.codes.common.beam.code import B, BeamCode, Bending, Longitudinal, Want, in_scope
from rcreport.codes.common.beam.loading import enter_moment
from rcreport.codes.common.bending import lever_rule
from rcreport.codes.common.job import Job
from rcreport.codes.common.outcome import failing_if_incalculable
from rcreport.engine.calc import Calc
from rcreport.engine.formula import Formula
from rcreport.record.numbers import ratio_text
from rcreport.sections.bars import Bar
from rcreport.sections.layers import area_of
from rcreport.units import Kind

NO_STEEL = 1e9  # ranks a case that the section cannot carry at all


@dataclass(frozen=True)
class Sign:
    """The cases that bend one way. None of them has both less moment and the same axial force."""

    hogging: bool
    cases: tuple[Case, ...]
    suffix: str
    subject: str


def _signs(job: Job[B], code: BeamCode[B], cases: Sequence[Case]) -> list[Sign]:
    groups: dict[bool, dict[float, Case]] = {}
    for case in (x for x in cases if x.Mu is not None):
        worst = groups.setdefault(case.hogging, {})
        known = worst.setdefault(code.axial(job, case), case)
        if abs(case.Mu or 0) > abs(known.Mu or 0):
            worst[code.axial(job, case)] = case
    signs: list[Sign] = []
    for hogging, worst in groups.items():
        subject = "" if len(groups) == 1 else "hogging" if hogging else "sagging"
        suffix = ("_hog" if hogging else "_sag") if signs else ""
        signs.append(Sign(hogging, tuple(worst.values()), suffix, subject))
    beam = job.member
    only_top = beam.top is not None and not (beam.bottom and beam.bottom.layers)
    hogs = (only_top or beam.cantilever) and (beam.top is not None or beam.As is not None)
    return signs or [Sign(hogs, (), "", "")]


def _given_cage(job: Job[B]) -> Cage:
    bottom, top = (cages.given_face(job, bars) for bars in (job.member.bottom, job.member.top))
    return Cage(bottom or (), top or ())


def ranking(job: Job[B], code: BeamCode[B], cases: Sequence[Case]) -> Callable[[Case], float]:
    """Steel that is given is governed by its ratio; steel to be designed, by the moment."""
    beam, bent = job.member, [case for case in cases if case.Mu is not None]
    if not bent or not in_scope(beam, "flexure"):
        return lambda case: case.end_shear or 0.0
    ratios: dict[str, float] = {}
    faces = [getattr(beam, tension_side(case.hogging)) for case in bent]
    if len(bent) > 1 and beam.h and all(face is not None for face in faces):
        scratch = job.fork()
        code.prepare(scratch, cases)
        for case in bent:
            sign = Sign(case.hogging, (case,), "", "")
            trial = scratch.fork()
            _check_sign(trial, code, _given_cage(trial), sign, reversed_=False)
            ratios[case.suffix] = trial.calc.utilization or (NO_STEEL if case.Mu else 0.0)
    return lambda case: -1.0 if case.Mu is None else ratios.get(case.suffix, abs(case.Mu))


def longitudinal(job: Job[B], code: BeamCode[B], cases: Sequence[Case]) -> Longitudinal:
    calc, beam = job.calc, job.member
    signs = _signs(job, code, cases)
    bends = in_scope(beam, "flexure")
    steel, search = Longitudinal(), None
    if beam.As is None:
        open_signs = [x for x in signs if x.cases and _is_open(job, tension_side(x.hogging))]
        if open_signs and bends:
            search, steel.cage = _design(job, code, signs, open_signs)
            steel.designed = steel.cage is not None
        elif beam.bottom is not None or beam.top is not None:
            steel.cage = _given_cage(job)
        if steel.cage is None:
            if not calc.failed:
                calc.omit(
                    "flexure: " + ("no moment or steel was given" if bends else "out of scope")
                )
            return steel
        calc.step("Fit of the bars")
        cages.check_fit(job, steel.cage)
    else:
        calc.omit("fit of the bars and other detailing: the steel was given as an area")
    if not bends:
        calc.omit("flexure: out of scope")
    for sign in signs:
        reversed_ = sign.hogging != _areas_hog(job, signs)
        placed, _ = _check_sign(job, code, steel.cage, sign, reversed_=reversed_, rate=bends)
        if placed:
            steel.placed[sign.hogging], steel.suffixes[sign.hogging] = placed, sign.suffix
            other = opposite(tension_side(sign.hogging))
            chosen = search is not None and other in search.needs and other not in search.tensed
            if not (bends and placed.compression) or _only_pulled(job, sign, placed):
                continue
            if chosen or _needs_compression_steel(job, code, steel.cage, sign, placed):
                steel.braced.append(sign.hogging)
            elif steel.cage:
                calc.omit(
                    f"ties round the {other} bars: the section does not need them in compression"
                )
    if bends and len(cases) > 1 and not calc.quiet:
        _tabulate(job, code, steel, cases)
    if search and steel.cage and not calc.failed and not calc.quiet:
        record_alternatives(job, search, steel.cage, job.stock(SMALLEST_BAR))
    return steel


def _only_pulled(job: Job[B], sign: Sign, placed: Placed) -> bool:
    """Whether every case puts both faces in tension."""
    if not sign.cases or not all(case.tension for case in sign.cases):
        return False
    arm = job.calc[placed.aliases["d"]] - job.calc["h"] / 2
    return all(abs(case.Mu or 0) < case.tension * arm for case in sign.cases)


def _is_open(job: Job[B], side: Side) -> bool:
    """Beside given bars, a face is designed only on request: they may be on the wrong face."""
    beam = job.member
    if getattr(beam, side) is not None:
        return False
    given = getattr(beam, opposite(side))
    if given is None or not given.layers:
        return True
    if not (beam.top_bar if side == "top" else beam.bar):
        return False
    job.calc.advise(f"No {side} bars were given: the verdict rests on those designed here.")
    return True


def _areas_hog(job: Job[B], signs: Sequence[Sign]) -> bool:
    """`As` is the steel in tension; under moments of both signs, that at the bottom of a span."""
    return signs[0].hogging if len(signs) == 1 else job.member.cantilever


@contextmanager
def _under(job: Job[B], case: Case, suffix: str) -> Iterator[None]:
    with job.calc.at_root():
        aliases = enter_moment(job, case)
    with job.calc.scope(suffix, **aliases):
        yield


# The check


def _check_sign(
    job: Job[B],
    code: BeamCode[B],
    cage: Cage | None,
    sign: Sign,
    reversed_: bool,
    rate: bool = True,
) -> tuple[Placed | None, Want | None]:
    calc, side = job.calc, tension_side(sign.hogging)
    with calc.concerning(sign.subject), calc.scope(sign.suffix):
        calc.step("Steel provided")
        if cage is None:
            placed = cages.place_areas(job, reversed_)
        else:
            placed = cages.place_bars(job, cage, sign.hogging) if cage[side] else None
        if placed is None:
            if rate:
                reason = f"the moment puts the {side} in tension; give steel there, and h"
                calc.fail(
                    "flexure", "There is tension steel", reason.removesuffix(", and h" * bool(cage))
                )
            return None, Want.TENSION_STEEL
        if cage and not sign.suffix and not cages.check_depth_fit(job, cage):
            return None, Want.TENSION_STEEL
        if not rate:
            return placed, None
        bending = Bending(placed, cage, sign.hogging, None)
        return placed, _rate(job, code, bending, sign.cases)


def _rate(job: Job[B], code: BeamCode[B], bending: Bending, cases: Sequence[Case]) -> Want | None:
    """The first case is worked in full, and so is any other that fails or comes out worse."""
    calc = job.calc
    if not cases:
        return _check_case(job, code, bending, "")
    want = _check_case(job, code, replace(bending, case=cases[0]), "")
    worst = calc.utilization or 0.0
    others = []
    for case in cases[1:]:
        other, trial = replace(bending, case=case, first=False), job.fork()
        wanted = _check_case(trial, code, other, case.suffix or "_lead")
        others.append((wanted is not None, trial.calc.utilization or 0.0, other, case))
    if others:
        fails, ratio, other, case = max(others, key=lambda x: x[:2])
        if fails or ratio > worst:
            with calc.concerning(case.name):
                want = _check_case(job, code, other, case.suffix or "_lead") or want
    return want


def _check_case(job: Job[B], code: BeamCode[B], bending: Bending, suffix: str) -> Want | None:
    with job.calc.scope(**bending.placed.aliases), failing_if_incalculable(job.calc, "flexure"):
        if bending.case is None:
            return code.check(job, bending)
        with _under(job, bending.case, suffix):
            return code.check(job, bending)
    return Want.TENSION_STEEL


def _needs_compression_steel(
    job: Job[B], code: BeamCode[B], cage: Cage | None, sign: Sign, placed: Placed
) -> bool:
    """With no moment to judge by, they are needed if the section is brittle without them."""
    trial = job.fork()
    bare = Bending(replace(placed, compression=[]), cage, sign.hogging, None)
    for case in sign.cases or (None,):
        want = _check_case(trial, code, replace(bare, case=case, first=False), "_bare")
        if want is not Want.OPPOSITE_STEEL and trial.calc.failed & {
            "flexure",
            "ductility",
            "max_steel",
        }:
            return True
        trial = job.fork()
    return False


def _tabulate(job: Job[B], code: BeamCode[B], steel: Longitudinal, cases: Sequence[Case]) -> None:
    calc, rows = job.calc, []
    for case in cases:
        if case.Mu is not None and case.hogging in steel.placed:
            trial = job.fork()
            bending = Bending(steel.placed[case.hogging], steel.cage, case.hogging, case, False)
            want = _check_case(trial, code, bending, "_tabled")
            ratio = trial.calc.utilization
            actions = (
                calc.format(case.Mu, Kind.MOMENT, False),
                calc.format(case.Pu, Kind.FORCE, False),
            )
            verdict = "NOT OK" if want else "OK"
            rows.append([case.name, *actions, "–" if ratio is None else ratio_text(ratio), verdict])
    if len(rows) > 1:
        calc.step("Flexure in every case")
        header = ["Case", calc.heading("Mu"), calc.heading("Pu"), "Ratio", "Verdict"]
        calc.table("Each case against the steel provided", header, rows)


# The design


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
        with _under(job, case, sign.suffix), failing_if_incalculable(calc, "flexure"):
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
            placed, want = _check_sign(trial, code, cage, sign, reversed_=False)
            depth = depth or (trial.calc[placed.aliases["d"]] if placed else 0.0)
            side = tension_side(sign.hogging)
            side = side if want is Want.TENSION_STEEL else opposite(side)
            # Bars that were given and fall short are no reason to change the others.
            if want and wanting is None and (side in needs or want is Want.DUCTILITY):
                wanting, brittle = side, want is Want.DUCTILITY
        figures = area_of(cage[tensed[0]]), depth, trial.calc.utilization or 0.0
        return Verdict(cage, wanting, brittle, tuple(sorted(trial.calc.failed)), figures)

    return Search(job.room(bend=True), _given_cage(job), needs, tensed, judge)


def _design(
    job: Job[B], code: BeamCode[B], signs: Sequence[Sign], open_signs: Sequence[Sign]
) -> tuple[Search | None, Cage | None]:
    """Start from the depth of one layer at each face, and from two where the bars need them."""
    layers = dict.fromkeys((False, True), 1)
    search, found = None, None
    while True:
        trial = job.fork()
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
