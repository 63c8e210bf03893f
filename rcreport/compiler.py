"""From an input file to its record."""

from dataclasses import replace
from pathlib import Path

from rcreport import __version__
from rcreport.codes.registry import calculate_member
from rcreport.members.chart import ChartOptions
from rcreport.members.dialect import Dialect
from rcreport.problems import InputError, Place, Problem, Refusal
from rcreport.reading.document import Document, read_document
from rcreport.reading.member import FieldReader, RawField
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


def compile_chart(**options: object) -> Record:
    """An ECP 203 interaction chart. An option that is None takes its default."""
    from rcreport.codes.ecp203.chart_sheet import chart_record

    reader, place = FieldReader(ChartOptions, Dialect("ECP")), Place("chart")
    for name, value in options.items():
        bare_grade = name == "fy" and str(value).strip().isdecimal()
        reader.read(name, RawField(name, f"{value} MPa" if bare_grade else value, place))
    if reader.problems:
        raise InputError(reader.problems)
    chosen = ChartOptions.model_construct(**reader.values)
    all_round = chosen.shape != "rect" or chosen.layout == "uniform"
    if (all_round and chosen.alpha) or (chosen.shape != "rect" and chosen.layout == "two-face"):
        message = "alpha and two-face belong to a rectangle with steel at two faces; leave them out"
        raise InputError([Problem(place, message)])
    alpha = None if all_round else chosen.alpha or 1.0
    member = chart_record(chosen.fy, chosen.zeta, alpha, chosen.shape == "circle")
    return Record(tool=__version__, project={}, members=[member])
