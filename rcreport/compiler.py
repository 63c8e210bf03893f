"""From an input file to its record."""

from dataclasses import replace
from pathlib import Path

from rcreport import __version__
from rcreport.codes.registry import calculate_member
from rcreport.problems import InputError, Refusal
from rcreport.reading.document import Document, read_document
from rcreport.record.model import Record


def calculate(document: Document) -> Record:
    """Members that could be read are calculated even beside faulty ones, to report all at once."""
    members, problems = [], list(document.problems)
    for source in document.sources:
        try:
            members.append(replace(calculate_member(source.member), images=source.images))
        except Refusal as refusal:
            problems.append(source.problem(refusal.field, str(refusal)))
    if problems:
        raise InputError(problems)
    return Record(tool=__version__, project=document.project, members=members)


def compile_file(path: Path) -> Record:
    return calculate(read_document(path))
