"""An input file as a project and its members."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rcreport.members.base import Member
from rcreport.members.dialect import Dialect
from rcreport.members.fields import closest
from rcreport.members.project import Project
from rcreport.members.quantities import decimal_mark_of
from rcreport.problems import Problem
from rcreport.reading import tree as trees
from rcreport.reading.images import data_uri, image_bytes
from rcreport.reading.member import (
    FieldReader,
    RawField,
    Source,
    is_field_of_any,
    read_member,
    unknown_anywhere,
)
from rcreport.reading.text import decode, read_bytes
from rcreport.record.figures import BUILT_IN_FIGURES

INPUT_VERSION = 1
SECTIONS = ("version", "project", "code", "units", "defaults", "members")
PROSE = ("id", "title", "question", "notes", "text", "name", "project", "version")


@dataclass
class Document:
    folder: Path
    project: dict[str, str] = field(default_factory=dict)
    sources: list[Source] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_document(path: Path) -> Document:
    return parse_document(decode(read_bytes(path), str(path)), path)


def parse_document(text: str, path: Path) -> Document:
    """Raises InputError only where the text cannot be parsed; other faults are collected."""
    tree = trees.parse_tree(text, str(path))
    document = Document(path.parent, problems=tree.problems)
    sections = _sections(tree, document)
    version = sections.get("version")
    if version and version.value != str(INPUT_VERSION):
        message = f"this rcreport reads version {INPUT_VERSION} of the input format; upgrade it"
        document.problems.append(Problem(version.place, message))
        return document
    if "project" in sections:
        _read_project(_fields(tree, (sections["project"].name,), document), document)
    defaults = (
        _fields(tree, (sections["defaults"].name,), document) if "defaults" in sections else []
    )
    for raw in defaults:
        if not is_field_of_any(raw.name):
            document.problems.append(Problem(raw.place, f"defaults: {unknown_anywhere(raw.name)}"))
    defaults += [sections[name] for name in ("code", "units") if name in sections]
    members = sections.get("members")
    if not members or not members.value or not isinstance(members.value, list):
        place = members.place if members else tree.place(())
        message = "there are no members; write 'members:' and under it '- id: B1' for each one"
        document.problems.append(Problem(place, message))
        return document
    marks = set(_decimal_marks(tree.value))
    mark = marks.pop() if len(marks) == 1 else None
    seen: dict[str, int] = {}
    for index, entry in enumerate(members.value):
        at = (members.name, index)
        own = _fields(tree, at, document)
        if isinstance(entry, dict):
            _claim_id(own, seen, document)
            _add(read_member(own, defaults, tree.place(at), mark), document)
    return document


def _fields(tree: trees.Tree, path: trees.Path, document: Document) -> list[RawField]:
    value = tree.value
    for part in path:
        value = value[part]
    if not isinstance(value, dict):
        if value or len(path) > 1:
            message = "a group of fields is expected here; write lines such as 'name: value'"
            document.problems.append(Problem(tree.place(path), message))
        return []

    def raw(name: str) -> RawField:
        at = (*path, name)
        return RawField(name, value[name], tree.place(at), lambda inner: tree.place(at + inner))

    return [raw(name) for name in value]


def _sections(tree: trees.Tree, document: Document) -> dict[str, RawField]:
    sections: dict[str, RawField] = {}
    for raw in _fields(tree, (), document):
        name = raw.name.casefold()
        if name in sections:
            document.problems.append(Problem(raw.place, f"'{raw.name}' is given twice; keep one"))
        elif name in SECTIONS:
            sections[name] = raw
        else:
            likely = closest(name, SECTIONS)
            remedy = f"did you mean '{likely}'?" if likely else f"write {', '.join(SECTIONS)}"
            if is_field_of_any(raw.name):
                remedy = "move it into a member, or under 'defaults:'"
            message = f"'{raw.name[:60]}' is unknown at the top level; {remedy}"
            document.problems.append(Problem(raw.place, message))
    return sections


def _decimal_marks(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        value = [item for name, item in value.items() if name.casefold() not in PROSE]
    if isinstance(value, list):
        for item in value:
            yield from _decimal_marks(item)
    elif isinstance(value, str) and (mark := decimal_mark_of(value)):
        yield mark


def _read_project(fields: list[RawField], document: Document) -> None:
    reader = FieldReader(Project, Dialect())
    for raw in fields:
        attribute = Project.attribute(raw.name)
        if attribute is None:
            reader.complain(raw.place, f"project: {Project.unknown(raw.name)}")
        elif raw.value != "":
            reader.read(attribute, raw)
    if logo := reader.values.get("logo"):
        try:
            reader.values["logo"] = data_uri(logo, image_bytes(logo, document.folder))
        except ValueError as error:
            reader.complain(reader.places["logo"], f"logo: {error}")
    document.project = reader.values
    document.problems += reader.problems


def _claim_id(fields: list[RawField], seen: dict[str, int], document: Document) -> None:
    for raw in fields:
        if Member.attribute(raw.name) == "id" and isinstance(raw.value, str):
            name = " ".join(raw.value.split())
            if name in seen:
                message = f"this id is already used on line {seen[name]}; give each member its own"
                document.problems.append(Problem(raw.place, message, name))
            seen[name] = raw.place.line


def _add(read: Source | list[Problem], document: Document) -> None:
    if isinstance(read, list):
        document.problems += read
        return
    document.sources.append(read)
    for name in read.member.markdown:
        if text := getattr(read.member, name):
            faults = _read_markdown(text, read.images, document.folder)
            document.problems += [read.problem(name, f"{name}: {fault}") for fault in faults]


def _read_markdown(text: str, images: dict[str, str], folder: Path) -> Iterator[str]:
    from rcreport.markup.markdown import FIGURE_SCHEME, survey

    names, faults = survey(text)
    yield from faults
    for name in names:
        if not name.startswith(FIGURE_SCHEME):
            try:
                images[name] = data_uri(name, image_bytes(name, folder))
            except ValueError as error:
                yield str(error)
        elif name.removeprefix(FIGURE_SCHEME) not in BUILT_IN_FIGURES:
            yield f"there is no {name[:60]}; the figures are {', '.join(BUILT_IN_FIGURES)}"
