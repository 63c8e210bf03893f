"""Students' answers and the class list, from files that nobody has vetted."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rcreport.members.quantities import decimal_mark_of, plain_text
from rcreport.problems import InputError, Place, Problem
from rcreport.reading.table import Table, is_table, read_tables, split_header
from rcreport.reading.text import decode, read_bytes, refuse
from rcreport.reading.tree import parse_tree

LARGEST_SUBMISSION = 200_000
MOST_ANSWERS = 500
MOST_VALUES = 5000
LONGEST_TEXT = 200
NAME = re.compile(r"(?:your |full |student'?s? )*name|student")
ID = re.compile(
    r"(?:your |student'?s? |roll |seat |registration )*(?:id|number|no|code)(?: number| no)?"
)
NOT_ANSWERS = (".pdf", ".doc", ".docx", ".zip", ".png", ".jpg", ".jpeg", ".heic")
HANDED_OUT = "questions.pdf"


@dataclass(frozen=True)
class Submission:
    file: str
    student: str
    student_id: str
    answers: Mapping[str, Mapping[str, Any]]  # by member, then as the student named them
    variant: str | None = None
    decimal_mark: str | None = None


@dataclass
class Batch:
    submissions: list[Submission] = field(default_factory=list)
    unreadable: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _text(value: Any) -> str:
    return " ".join(value.split())[:LONGEST_TEXT] if isinstance(value, str) else ""


def _identifier(value: Any) -> str:
    """A program that took 1001 for a number may have saved it as 1001.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", plain_text(_text(value)))


def _decimal_mark(answers: Mapping[str, Mapping[str, Any]]) -> str | None:
    """The one that a student's own numbers show beyond doubt."""
    texts = (x for own in answers.values() for x in own.values() if isinstance(x, str))
    marks = set(filter(None, map(decimal_mark_of, texts)))
    return marks.pop() if len(marks) == 1 else None


def _one_file(path: Path) -> Submission:
    name = str(path)
    tree = parse_tree(decode(read_bytes(path, LARGEST_SUBMISSION), name), name, MOST_VALUES)
    if tree.problems:
        raise InputError(tree.problems)
    top = (
        {re.sub(r"[\s-]+", "_", key.casefold()): x for key, x in tree.value.items()}
        if isinstance(tree.value, dict)
        else {}
    )
    answers = top.get("answers")
    if not isinstance(answers, dict) or not all(
        isinstance(x, dict) or not x for x in answers.values()
    ):
        raise refuse(
            Place(name, 1), "has no answers; write 'answers:' and under it 'Q1: {As_req: 5.99 in2}'"
        )
    if sum(len(x or ()) for x in answers.values()) > MOST_ANSWERS:
        raise refuse(
            Place(name, 1), f"has more than {MOST_ANSWERS} answers; keep those that were asked"
        )
    student, number = (
        _text(top.get("student") or top.get("name")),
        _identifier(top.get("student_id") or top.get("id")),
    )
    answers = {member: own or {} for member, own in answers.items()}
    student, variant = student or number or path.stem, _text(top.get("variant")) or None
    return Submission(name, student, number, answers, variant, _decimal_mark(answers))


def _person_columns(header: Sequence[str]) -> tuple[int | None, int | None]:
    names = [re.sub(r"[\s_.:#-]+", " ", cell.casefold()).strip() for cell in header]
    name, number = (
        next((i for i, x in enumerate(names) if kind.fullmatch(x)), None) for kind in (NAME, ID)
    )
    return name, number


def _people(table: Table) -> tuple[list[str], Iterator[tuple[int, str, str, list[str]]]]:
    """The header, and each row under it with its number, name and ID."""
    for index, (_, header) in enumerate(table.rows[:20]):
        columns = _person_columns(header)
        if columns != (None, None):

            def rows(
                start: int = index + 1,
                header: list[str] = header,
                columns: tuple[int | None, int | None] = columns,
            ) -> Iterator[tuple[int, str, str, list[str]]]:
                for number, cells in table.rows[start:]:
                    cells = cells + [""] * (len(header) - len(cells))
                    name, identifier = ("" if i is None else cells[i] for i in columns)
                    yield number, _text(name), _identifier(identifier), cells

            return header, rows()
    raise refuse(
        Place(table.file, 1), "has no column for the students; head one 'student_id' or 'student'"
    )


def _answer_column(
    text: str, members: Sequence[str], asked: set[str]
) -> tuple[str, str, str] | None:
    """The member, the answer's name and its unit, from a header such as `Q6.As_req (in2)`."""
    name, unit = split_header(text)
    for member in sorted(members, key=len, reverse=True):
        if found := re.fullmatch(rf"(?i){re.escape(member)}[\s._:/–-]+(.+)", name):
            return member, found[1], unit
    return (members[0], name, unit) if len(members) == 1 and name.casefold() in asked else None


def _class_table(table: Table, members: Sequence[str], asked: set[str], batch: Batch) -> None:
    header, rows = _people(table)
    columns = {
        i: found for i, cell in enumerate(header) if (found := _answer_column(cell, members, asked))
    }
    if not columns:
        raise refuse(
            Place(table.file, 1), f"has no column of answers; head them as in '{members[0]}.As_req'"
        )
    if others := [
        x
        for i, x in enumerate(header)
        if x and i not in columns and i not in _person_columns(header)
    ]:
        batch.notes.append(
            f"{table.file}: these columns are not answers: {', '.join(others)[:300]}"
        )
    for number, name, identifier, cells in rows:
        if len(cells) > len(header) or not (name or identifier):
            fault = "has more cells than the header" if name or identifier else "has no student"
            batch.unreadable.append(Problem(table.place(number), f"{fault}; mend the row"))
            continue
        answers: dict[str, dict[str, str]] = {}
        for index, (member, key, unit) in columns.items():
            if cell := cells[index]:
                bare = unit and re.fullmatch(r"[-+−]?[\d.,\s]+(?:[eE][-+]?\d+)?", plain_text(cell))
                answers.setdefault(member, {})[key] = f"{cell} {unit}" if bare else cell
        mark = _decimal_mark(answers) or ("," if table.semicolons else None)
        batch.submissions.append(
            Submission(
                f"{table.file}:{number}", name or identifier, identifier, answers, None, mark
            )
        )


def _is_aside(path: Path, problem: Path) -> bool:
    hidden = path.name.startswith((".", "~$"))
    return hidden or path.name == HANDED_OUT or path.resolve() == problem.resolve()


def read_class(
    paths: Sequence[Path], members: Sequence[str], known: set[str], skipped: Path
) -> Batch:
    """`known` holds the names of answers, in lower case. `skipped` is the problem's own file."""
    batch, files = Batch(), list[Path]()
    for path in paths:
        found = sorted(x for x in path.rglob("*") if x.is_file()) if path.is_dir() else [path]
        files += [x for x in found if x == path or not _is_aside(x, skipped)]
    for path in files:
        try:
            if is_table(path.name) and path.suffix.lower() != ".txt":
                tables = [x for x in read_tables(read_bytes(path), str(path)) if x.rows]
                if not tables:
                    raise refuse(Place(str(path)), "is empty; export it again")
                _class_table(tables[0], members, known, batch)
            elif path.suffix.lower() in NOT_ANSWERS:
                raise refuse(Place(str(path)), "is not a file of answers; hand in YAML or a table")
            else:
                batch.submissions.append(_one_file(path))
        except InputError as error:
            batch.unreadable.append(error.problems[0])
    return batch


def read_roster(path: Path) -> list[tuple[str, str]]:
    """Each student's name and ID."""
    tables = [x for x in read_tables(read_bytes(path), str(path)) if x.rows]
    if not tables:
        raise refuse(Place(str(path)), "is empty; list the students under 'student,student_id'")
    roster, problems = dict[str, str](), []
    for number, name, identifier, _ in _people(tables[0])[1]:
        if not identifier or identifier in roster:
            fault = (
                f"the ID {identifier} is listed twice" if identifier else "there is no student_id"
            )
            problems.append(
                Problem(tables[0].place(number), f"{fault}; give each student their own")
            )
        roster[identifier] = name or identifier
    if problems or not roster:
        raise InputError(problems or [Problem(Place(str(path)), "lists no students; add them")])
    return [(name, identifier) for identifier, name in roster.items()]
