"""What kind of member a schedule lists."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from rcreport.members.kinds import MODELS
from rcreport.reading.tables.blocks import Block
from rcreport.reading.tables.meanings import tags_of
from rcreport.reading.tables.schedule_columns import Column
from rcreport.reading.tables.table import lone_text

KIND_WORDS = re.compile(
    r"(?i)(?<![a-z])(?:(?:tie|grade|ground|strap)[ _-]?(beam)|(beam|girder|lintel|column|tie))"
    r"s?(?![a-z])|(كمرات|[أا]عمدة)"
)
OTHER_KINDS = re.compile(
    r"(?i)\b(?:footing|foundation|slab|wall|pile|raft|stair)s?\b|قواعد|بلاطات|حوائط"
)
LISTS = re.compile(
    r"(?i)bar[ -]bending|\bbbs\b|(?:bar|cutting) list|quantities|\bboq\b|take-?off"
    r"|(?:lap|splice|development)s?(?: \w+)? (?:schedule|table|lengths)|حصر|تفريد"
)
HEADING = re.compile(r"[^\s=:]+(?: [^\s=:]+){0,5}")  # and not a sentence
MARK = re.compile(r"(?!PC|FC)[A-Z]{0,2}[BC]-?\d+\w?")  # of a beam or a column
OF_COLUMNS = frozenset(("spiral", "k", "braced", "position", "layout"))
OF_BEAMS = frozenset(("span", "bottom", "top", "stirrups", "wu", "wD", "wL", "hf", "As", "support"))


def kinds_named(text: str) -> set[str]:
    words = ((x[1] or x[2] or x[3]).lower() for x in KIND_WORDS.finditer(text))
    return {x if x in MODELS else "column" if x.endswith("عمدة") else "beam" for x in words}


def other_kind(block: Block) -> str | None:
    """The title or the sheet's name, where it shows that a table is of something else."""
    names = [x.name for x in block.headings]
    if {"id", "kind"} & set(names):
        return None
    titles = [text for _, cells in block.above[-3:] if (text := lone_text(cells))]
    texts = [x for x in (*names[:1], *titles, block.table.sheet) if HEADING.fullmatch(x)]
    tags = {tag for name in names for tag in tags_of(name)}
    if not tags & {"moment", "axial", "shear"} and (found := next(filter(LISTS.search, texts), "")):
        return found
    marked = any(MARK.fullmatch(x) for _, cells in block.rows for x in cells[:2])
    if marked or "stirrups" in tags or kinds_named(" ".join(texts)):
        return None
    return next(filter(OTHER_KINDS.search, texts), None)


def kind_of(block: Block, columns: Sequence[Column]) -> tuple[str | None, bool]:
    """What the table says that its members are, and whether a header or a subheading says it."""
    fields = {x.attribute for x in columns}
    header = next(x.heading.label for x in columns if x.attribute == "id")
    if "Nt" in {x.field for x in columns}:
        return "tie", False
    own = block.subheading, " ".join(tags_of(header))
    for text in (*own, block.title, block.table.sheet, PurePath(block.table.file).stem):
        if len(named := kinds_named(text)) == 1:
            return named.pop(), text in own
    if fields & OF_COLUMNS or ("D" in fields and "b" not in fields):
        return "column", False
    if fields & OF_BEAMS or not fields & {"Pu", "PD", "PL"}:
        return "beam", False
    return "column" if fields & {"bars", "ties"} else None, False
