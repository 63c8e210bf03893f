"""A sheet cut into schedules, each with a row for a member, and members of one kind."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from rcreport.reading.tables.blocks import Block, blocks_of
from rcreport.reading.tables.headers import Heading, Mappings
from rcreport.reading.tables.schedule_columns import recogniser
from rcreport.reading.tables.schedule_kinds import kinds_named
from rcreport.reading.tables.schedule_rows import is_story
from rcreport.reading.tables.table import BLANK, MOST_COLUMNS, Table, cell_at, lone_text, turned

SUBHEADING = re.compile(r"(?i)(?:schedule of )?(?:\w+ ){0,2}(?:beam|column)(?:s| schedule):?")


def _turned_blocks(table: Table, mappings: Mappings) -> list[Block]:
    """Of a sheet whose headers run down its first column; none if they do not."""
    full = [row for row in table.rows if len(row[1]) > 1 and row[1][0] != lone_text(row[1])]
    if not full or full[-1][0] > MOST_COLUMNS:
        return []
    within = (row for row in table.rows if full[0][0] < row[0] < full[-1][0])
    rows = sorted(full + [row for row in within if row not in full and is_story(row[1][0])])
    starts = [i for i, (_, cells) in enumerate(rows) if cells[0] == rows[0][1][0]]
    parts = [turned(table, rows[i:j]) for i, j in pairwise([*starts, len(rows)])]
    found = [block for x in parts for block in blocks_of(x, recogniser(x, mappings))]
    rest = [row for row in table.rows if row not in rows]
    return [Block(table, rest)] * bool(rest) + found if any(x.header for x in found) else []


def _stories(block: Block) -> dict[int, str]:
    """Of each column that stands under a story's name, or after an empty column that has one."""
    found, story = dict[int, str](), ""
    for x in block.headings:
        if is_story(x.written) and all(
            cell_at(y, x.index) in ("", x.written) for _, y in block.rows
        ):
            story = x.written
        named = x.group if is_story(x.group) and x.index else story
        found |= {x.index: named} if named else {}
    return found


def _by_story(block: Block) -> Iterator[Block]:
    """A schedule of columns often gives each story its own sizes, bars and loads, side by side."""
    stories = _stories(block)
    if len(set(stories.values())) < 2:
        yield block
        return
    for story in dict.fromkeys(stories.values()):
        own = [x for x in block.headings if stories.get(x.index) == story != x.written]
        kept = {x.index: replace(x, group="") for x in own}
        kept |= {x.index: x for x in block.headings if x.index not in stories}
        rows = [
            (number, [cell if index in kept else "" for index, cell in enumerate(cells)])
            for number, cells in block.rows
            if lone_text(cells) or any(cell_at(cells, x.index) not in BLANK for x in own)
        ]
        headings = [kept.get(x.index) or Heading(x.index, "") for x in block.headings]
        yield replace(block, headings=headings, rows=rows, story=story)


def _by_kind(block: Block) -> Iterator[Block]:
    """Cut where a subheading such as COLUMNS names another kind than the rows above it."""
    rows, kinds = block.rows, kinds_named(f"{block.title} {block.table.sheet}")
    block = replace(block, rows=[])
    for row in rows:
        text = lone_text(row[1])
        if not SUBHEADING.fullmatch(text) or kinds == kinds_named(text):
            block.rows.append(row)
            continue
        kinds = kinds_named(text)
        if any(not lone_text(cells) for _, cells in block.rows):
            yield block
            block = replace(block, rows=[], repeats=[])
        block = replace(block, rows=[*block.rows, row], subheading=text)
    yield block


def schedule_blocks(table: Table, mappings: Mappings) -> Iterator[Block]:
    blocks = list(blocks_of(table, recogniser(table, mappings)))
    if not any(block.header for block in blocks):
        blocks = _turned_blocks(table, mappings) or blocks
    return (z for x in blocks for y in _by_story(x) for z in _by_kind(y))
