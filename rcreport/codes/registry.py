"""Which procedure calculates each model of member."""

from dataclasses import replace
from importlib import import_module

from rcreport.codes.common.outcome import member_record
from rcreport.members.base import Calculated, Member
from rcreport.members.beam import AciBeam, EcpBeam
from rcreport.members.column import AciColumn, AciTie, EcpColumn, EcpTie
from rcreport.record.model import MemberRecord

# Each module has `calculate(member)`, and is imported when a member first needs it.
PROCEDURES: dict[type[Member], str] = {
    AciBeam: "rcreport.codes.aci318.beam.procedure",
    AciColumn: "rcreport.codes.aci318.column.procedure",
    AciTie: "rcreport.codes.aci318.column.tie",
    EcpBeam: "rcreport.codes.ecp203.beam.procedure",
    EcpColumn: "rcreport.codes.ecp203.column.procedure",
    EcpTie: "rcreport.codes.ecp203.column.tie",
}


def calculate_member(member: Member) -> MemberRecord:
    """Raises Refusal where a field lies outside what the procedure covers."""
    record = MemberRecord(member.id, member.kind)
    if isinstance(member, Calculated):
        record = member_record(member, import_module(PROCEDURES[type(member)]).calculate(member))
    prose = {name: getattr(member, name) for name in ("title", *member.markdown)}
    return replace(record, **prose)
