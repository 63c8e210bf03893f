"""Choose a beam's bars: the fewest layers, then the least steel, that pass the real check."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from rcreport.codes.common.beam.cage import SIDES, Cage, Side, opposite
from rcreport.sections.bars import Bar
from rcreport.sections.layers import Face, Room, area_of, arrangements

MOST_LAYERS = 4
MOST_TRIALS = 120
ALTERNATIVES = 2


@dataclass(frozen=True)
class Need:
    """What one face must have. With no area, the face may stay empty."""

    area: float
    sizes: tuple[Bar, ...]
    outer_bars: int = 2  # one for each leg of the stirrups, and enough to control cracks
    few: int = 0  # compression bars are best no more than the stirrups can hold


@dataclass(frozen=True)
class Verdict:
    """The check of one cage. `wanting` is the face whose bars should change, if any."""

    cage: Cage
    wanting: Side | None
    brittle: bool  # too much tension steel for the compression zone
    faults: tuple[str, ...]
    figures: tuple[float, ...]


Judge = Callable[[Cage], Verdict]


@dataclass
class Search:
    room: Room
    fixed: Cage
    needs: dict[Side, Need]  # of the faces that are to be designed
    tensed: tuple[Side, ...]  # the faces that some case puts in tension
    judge: Judge
    trials: list[Verdict] = field(default_factory=list)

    def candidates(self, side: Side, need: Need | None = None) -> Iterator[Face]:
        need = need or self.needs[side]
        if not need.area and side not in self.tensed:
            yield ()
        for layers in range(1, MOST_LAYERS + 1):
            faces = arrangements(need.sizes, self.room, need.area, layers)
            faces = (face for face in faces if len(face[0]) >= need.outer_bars)
            if need.few and layers == 1:
                faces = iter(sorted(faces, key=lambda face: len(face[0]) > need.few))
            yield from faces

    def run(self) -> Verdict | None:
        """A cage that passes; failing that, the first one tried; None if no bars fit at all."""
        singly = len(self.tensed) == 1 and opposite(self.tensed[0]) in self.needs
        singly = singly and not self.needs[opposite(self.tensed[0])].area
        found = self._climb(frozen=True) if singly else None
        if found is None:
            self.trials.clear()
            found = self._climb(frozen=False)
        return self._trimmed(found) if found else next(iter(self.trials), None)

    def _climb(self, frozen: bool) -> Verdict | None:
        """Step up the face found wanting. A `frozen` compression face stays empty."""
        queues = {side: self.candidates(side) for side in self.needs}
        cage = self.fixed
        for side, queue in queues.items():
            if (first := next(queue, None)) is None:
                return None
            cage = cage.having(side, first)
        for _ in range(MOST_TRIALS):
            verdict = self.judge(cage)
            self.trials.append(verdict)
            if verdict.wanting is None:
                return verdict
            side, now = verdict.wanting, cage[verdict.wanting]
            queue = queues.get(side, iter(()))
            if verdict.brittle and (frozen or side not in queues):
                # More of the same would be as brittle; another layer may let the area be less.
                side = opposite(side)
                layers = len(cage[side])
                queue = (x for x in queues.get(side, ()) if len(x) > layers)
            elif verdict.brittle:
                queue = (x for x in queue if area_of(x) > 1.05 * area_of(now))
            if (face := next(queue, None)) is None:
                return None
            cage = cage.having(side, face)
        return None

    def _trimmed(self, found: Verdict) -> Verdict:
        """Compression steel that was added along the way may be more than the last cage needs."""
        for side in SIDES:
            if side in self.needs and side not in self.tensed and found.cage[side]:
                for face in islice(self.candidates(side), MOST_TRIALS):
                    if face == found.cage[side]:
                        break
                    verdict = self.judge(found.cage.having(side, face))
                    if verdict.wanting is None:
                        self.trials[-1] = verdict
                        return verdict
        return found

    def alternatives(self, cage: Cage, side: Side, sizes: tuple[Bar, ...]) -> list[Verdict]:
        need = replace(self.needs[side], sizes=sizes)
        others = (
            x for x in islice(self.candidates(side, need), MOST_TRIALS // 3) if x != cage[side]
        )
        verdicts = (self.judge(cage.having(side, face)) for face in others)
        return list(islice((x for x in verdicts if x.wanting is None), ALTERNATIVES))
