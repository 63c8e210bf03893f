"""Tables of frame forces from ETABS and SAP2000, as load cases of the members."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatch

from rcreport.members.dialect import Dialect
from rcreport.members.quantities import find_unit, parse_number, plain_text
from rcreport.problems import Place, Problem
from rcreport.reading.force_rows import (
    FIELDS,
    MOMENTS,
    Row,
    acting_together,
    as_case,
    telling,
    without_noise,
)
from rcreport.reading.member import Entry, RawField, text_of
from rcreport.reading.table import Table, split_header
from rcreport.units import Kind

HEADS = {
    "story": ("story", "storey"),
    "label": ("beam", "column", "brace", "frame", "label"),
    "case": ("outputcase", "combo", "loadcase/combo", "loadcase", "load", "case"),
    "type": ("casetype",),
    "step": ("steptype",),
    "station": ("station", "loc"),
}
NAMED_UP_TO = 12


@dataclass
class Frame:
    story: str
    label: str
    rows: list[Row] = field(default_factory=list)
    files: dict[str, None] = field(default_factory=dict)
    unfactored: set[str] = field(default_factory=set)
    absent: set[str] = field(default_factory=set)  # forces that its table has no column for
    used: bool = False


def _header(table: Table) -> tuple[int, dict[str, int], dict[str, str]] | None:
    for position, (_, cells) in enumerate(table.rows[:30]):
        heads = [split_header(cell) for cell in cells]
        names = [re.sub(r"[\s_]", "", name).casefold() for name, _ in heads]
        wanted = HEADS | {name: (name.casefold(),) for name in FIELDS}
        at = {
            key: names.index(found)
            for key, options in wanted.items()
            if (found := next((x for x in options if x in names), None))
        }
        if {"label", "case"} <= at.keys() and at.keys() & {"M3", "P"}:
            return position, at, {key: heads[index][1] for key, index in at.items()}
    return None


class Analysis:
    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems
        self.frames: dict[str, dict[str, Frame]] = {}  # by label, then story, in lower case

    def read(
        self, tables: Sequence[Table], name: str, cases: Sequence[str] | None, units: str | None
    ) -> None:
        """`cases` are patterns of those to take; `units` is a moment's, for a table that has
        none.
        """
        found = [(table, header) for table in tables if (header := _header(table))]
        if not found:
            message = "is no table of frame forces; export 'Element Forces' with its row of names"
            self.problems.append(Problem(Place(tables[0].file, 1), message))
        for table, (position, at, written) in found:
            rows = [
                (n, cells + [""] * (max(at.values()) + 1 - len(cells)))
                for n, cells in table.rows[position + 1 :]
            ]
            if rows and any(re.match(r"[^\W\d]", rows[0][1][at[x]]) for x in FIELDS if x in at):
                written, rows = (
                    {key: rows[0][1][index] or written[key] for key, index in at.items()},
                    rows[1:],
                )
            sizes = self._sizes(table, table.rows[position][0], at, written, units)
            if sizes:
                self._read_rows(table, rows, at, sizes, written.get("station", ""), name, cases)

    def _sizes(
        self, table: Table, row: int, at: dict[str, int], written: dict[str, str], units: str | None
    ) -> dict[str, tuple[str, float]] | None:
        sizes = {}
        for key in (x for x in FIELDS if x in at):
            kind = Kind.MOMENT if key in MOMENTS else Kind.FORCE
            default = (units or "") if key in MOMENTS else re.split(r"[-·.,\s]", units or "")[0]
            unit = find_unit(written[key] or default, Dialect(units="US"), kind.dimension)
            if unit is None or unit.dimension != kind.dimension:
                remedy = "export the row of units, or write 'forces: {file: ..., units: kN-m}'"
                self.problems.append(
                    Problem(
                        table.place(row, at[key]), f"{key} has no unit of {kind.noun}; {remedy}"
                    )
                )
                return None
            sizes[key] = unit.name, unit.size
        return sizes

    def _read_rows(
        self,
        table: Table,
        rows: Sequence[tuple[int, list[str]]],
        at: dict[str, int],
        sizes: dict[str, tuple[str, float]],
        along: str,
        file: str,
        cases: Sequence[str] | None,
    ) -> None:
        texts = (cells[at[key]] for _, cells in rows for key in sizes)
        commas = table.semicolons and not any(re.search(r"\.\d*$", text) for text in texts)
        dialect = Dialect(decimal_mark="," if commas else ".")
        units = tuple(
            next((sizes[x][0] for x in sizes if (x in MOMENTS) == moment), "")
            for moment in (False, True)
        )
        for number, cells in rows:
            story, label, case, sort, step, station = (
                cells[at[key]] if key in at else "" for key in HEADS
            )
            frame = self.frames.setdefault(label.casefold(), {}).setdefault(
                story.casefold(), Frame(story, label)
            )
            if ending := re.search(r"(?i) (max|min)$", case):
                case, step = case[: ending.start()], ending[1]
            if not (
                any(fnmatch(case.casefold(), x.casefold()) for x in cases)
                if cases
                else not sort or "comb" in plain_text(sort).casefold()
            ):
                frame.unfactored.add(case)
                continue
            forces = dict.fromkeys(FIELDS, 0.0)
            for key, (_, size) in sizes.items():
                try:
                    forces[key] = (
                        parse_number(cells[at[key]], dialect) * size * (-1 if key == "P" else 1)
                    )
                except ValueError as error:
                    self.problems.append(Problem(table.place(number, at[key]), f"{key}: {error}"))
            if len(self.problems) > 50:
                return
            step = step.casefold() if step.casefold() in ("max", "min") else ""
            frame.files[file] = None
            frame.absent |= FIELDS.keys() - sizes.keys()
            frame.rows.append(
                Row(
                    case,
                    f"{station} {along}".strip(),
                    step,
                    forces,
                    (units[0], units[1]),
                    table.place(number),
                )
            )

    def _frames_of(self, entry: Entry, defaults: list[RawField]) -> list[Frame]:
        fields = entry.own + defaults
        name, story = (
            text_of("frame", entry.own) or text_of("id", entry.own) or "",
            text_of("story", fields),
        )
        options = [(name, story)]
        for found in re.finditer(r"[/@:\s_-]+", name):  # Story1/B1, or B1@Story1
            first, second = name[: found.start()], name[found.end() :]
            options += [(second, first), (first, second)]
        for label, level in options:
            stories = self.frames.get(label.casefold(), {})
            if label == name and (not level or "" in stories) and stories:
                return list(stories.values())
            if level and level.casefold() in stories:
                return [stories[level.casefold()]]
        return []

    def load(
        self, entry: Entry, defaults: list[RawField], warnings: list[str]
    ) -> tuple[list[str], list[str]]:
        """Add a member's forces to its `loads`. Returns what its sheet must say, and any advice."""
        kind = (text_of("kind", entry.own + defaults) or entry.kind or "").casefold()
        apart = (text_of("frame", entry.own) or "").casefold() == "none"
        if apart or kind not in ("beam", "column", "tie"):
            return [], []
        frames, name = self._frames_of(entry, defaults), text_of("id", entry.own)
        for frame in frames:
            frame.used = True
        skipped = sorted({case for frame in frames for case in frame.unfactored})
        rows = [
            replace(row, case=f"{frame.story}, {row.case}") if frames[1:] else row
            for frame in frames
            for row in acting_together(frame.rows)
        ]
        if not rows:
            why = (
                f": {', '.join(skipped)[:100]} are not combinations; "
                f"to take them, list them in 'cases'"
                if skipped
                else ""
            )
            warnings.append(f"{entry.place}: member {name}: the analysis has no forces for it{why}")
            return [], ["The table of forces has none for this member."]
        kept = telling(without_noise(rows), kind)
        own = next((raw for raw in entry.own if raw.name.casefold() == "loads"), None)
        if own and not isinstance(own.value, list):
            self.problems.append(
                Problem(
                    own.place,
                    "beside forces, loads must be a list; start each case with '- '",
                    name,
                )
            )
            return [], []
        absent = [key for key in FIELDS if any(key in frame.absent for frame in frames)]
        at_zero = ["V2"] * ("V2" not in absent) + ["P"] * any(x.forces["P"] for x in kept)
        cases = [*(own.value if own else ()), *(as_case(row, kind, at_zero) for row in kept)]
        inner = dict(own.inner) if own else {}
        inner |= {(len(cases) - len(kept) + i,): row.place for i, row in enumerate(kept)}
        entry.own[:] = [
            *(x for x in entry.own if x is not own),
            RawField("loads", cases, own.place if own else kept[0].place, inner),
        ]
        lacking = [f"The table of forces has no {', '.join(absent)}; what it lacks is not checked."]
        if not {"V2", "M3"}.isdisjoint(absent) or ("P" in absent and kind != "beam"):
            warnings.append(f"{entry.place}: member {name}: {lacking[0]}")
        advice = lacking * bool(absent)
        return list(_remarks(frames, len(kept) < len(rows), skipped)), advice

    def unused(self) -> str | None:
        names = [
            f"{x.story} {x.label}".strip()
            for stories in self.frames.values()
            for x in stories.values()
            if not x.used
        ]
        more = f" and {len(names) - NAMED_UP_TO} more" if len(names) > NAMED_UP_TO else ""
        return (
            f"The analysis has forces for members that are not in this package: "
            f"{', '.join(names[:NAMED_UP_TO])}{more}."
            if names
            else None
        )


def _listed(names: Iterable[str]) -> str:
    """For a sentence of the sheet, in which a dollar sign would start a symbol."""
    return ", ".join(dict.fromkeys(names)).replace("$", "")


def _remarks(frames: Sequence[Frame], thinned: bool, skipped: Sequence[str]) -> Iterator[str]:
    rows = [row for frame in frames for row in frame.rows]
    files = _listed(file for frame in frames for file in frame.files)
    names = _listed(f"{frame.story} {frame.label}".strip() for frame in frames)
    yield (
        f"From {files}: all {len(rows)} rows of {names}, in "
        f"{len({row.case for row in rows})} combinations."
    )
    yield (
        "P is positive in tension there, and its sign is reversed here. M3 is "
        "taken as $M_u$, which bends across the depth, and the size of V2 as the shear."
    )
    if any(row.step for row in rows):
        yield (
            "Rows marked Max and Min are envelopes, whose P and M do not act "
            "together; each P is paired with each M."
        )
    if thinned:
        yield (
            "A row is not listed below where another equals or exceeds it at the same axial force."
        )
    if skipped:
        yield f"These cases were not taken: {_listed(skipped)[:300]}."
