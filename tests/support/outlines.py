"""Reads the outline of a report as a checker would: its words, its tables, and its formulas on a calculator."""

import math
from dataclasses import replace
from functools import cache

from exporters.report.chapters import outline_of
from exporters.report.mathematics import Enclosed, Fraction, Function, Numeral, Power, Row, Sign, Symbol, Words
from exporters.report.outline import Bullets, CheckBox, Heading, Judged, LineBreak, Paragraph, Styled, Table, Workings
from samples.make import ALL
from tests.support.drawings import calculate, sample_conditions

CALCULATOR = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "π": math.pi,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "arcsin": lambda ratio: math.degrees(math.asin(ratio)),
    "arccos": lambda ratio: math.degrees(math.acos(ratio)),
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
}


@cache
def _calculated(name):
    return calculate(ALL[name](), sample_conditions(name))


@cache
def _in_language(name, language):
    return replace(_calculated(name), language=language)


def sample_result(name, language="en"):
    """Returns a sample's result, which is calculated once for all tests and for both languages."""
    return _in_language(name, language)


@cache
def whole_outline(result):
    return outline_of([result])


@cache
def blocks_of(result, short=False):
    outline = outline_of([result], short=True) if short else whole_outline(result)
    return outline.parts[0].blocks


def typed(part):
    """Returns a formula or a text as it would be typed on one line."""
    if isinstance(part, tuple):
        return "".join(map(typed, part))
    if isinstance(part, str):
        return part.replace("\u00a0", " ")
    if isinstance(part, Styled | Judged | Words):
        return f" {part.text}"
    if isinstance(part, LineBreak):
        return " "
    return _typed_formula(part)


def _typed_formula(part):
    if isinstance(part, Symbol):
        return f"{part.letter}_{part.index}" if part.index else part.letter
    if isinstance(part, Numeral | Sign):
        return part.text
    if isinstance(part, Row):
        return typed(part.parts)
    if isinstance(part, Fraction):
        return f"(({typed(part.above)})/({typed(part.below)}))"
    if isinstance(part, Power):
        return f"{typed(part.base)}^({typed(part.exponent)})"
    if isinstance(part, Enclosed):
        return {"brackets": "(", "bars": "abs(", "root": "sqrt("}[part.within] + typed(part.part) + ")"
    assert isinstance(part, Function)
    call = f"{part.name}({','.join(map(typed, part.arguments))})"
    return f"{call}^({typed(part.power)})" if part.power else call


def keyed_in(numbers):
    """Returns what a calculator gives for a typed substitution."""
    return eval(numbers.replace("×", "*").replace("^", "**"), dict(CALCULATOR))


def workings(blocks):
    """Returns each value's title and equation."""
    return [(each.title, typed(each.lines)) for block in blocks if isinstance(block, Workings) for each in block.values]


def rows_of(table):
    """Returns a table's headings and rows as words."""
    rows = [[column.heading for column in table.columns], *table.rows]
    return [[typed(cell).strip() for cell in row] for row in rows]


def under(blocks, title):
    """Returns the blocks from a heading to the next that is as high or higher."""
    start = next(index for index, block in enumerate(blocks) if isinstance(block, Heading) and block.text == title)
    level = blocks[start].level or 9
    found = []
    for block in blocks[start + 1 :]:
        if isinstance(block, Heading) and 0 < block.level <= level:
            break
        found.append(block)
    return found


def tables_under(blocks, title):
    return [rows_of(block) for block in under(blocks, title) if isinstance(block, Table)]


def lines_of(block):
    """Returns all the words of a block, line by line."""
    if isinstance(block, Heading | Paragraph):
        return [typed(block.text)]
    if isinstance(block, Bullets):
        return list(map(typed, block.items))
    if isinstance(block, Table):
        return [" | ".join(row) for row in rows_of(block)]
    if isinstance(block, Workings):
        return [f"{each.title} {typed(each.lines)}{typed(each.remarks)}" for each in block.values]
    if isinstance(block, CheckBox):
        return [f"{block.title} {typed(block.statement)}{typed(block.verdict)}", *map(typed, block.grounds)]
    return []


def words_of(blocks):
    return "\n".join(line for block in blocks for line in lines_of(block))
