"""Finds where a sheet keeps its values: the lines, the column under each heading, and its unit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.sheet import Cell, Sheet, cell_at
from prestress_gui.model.reading.fields import About
from prestress_gui.units import kinds

_Places = list[tuple[int, str]]  # the column and the unit of each cell that names one heading


@dataclass(frozen=True)
class Choices:
    """What the user has settled. The rest is found. Columns and units are by the heading's number."""

    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    decimal_mark: str | None = None
    first_line: int | None = None
    last_line: int | None = None
    columns: Mapping[int, int | None] = field(default_factory=dict)  # None leaves the heading out
    units: Mapping[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Layout:
    """Columns and units are by the heading's number."""

    start: int  # the first of the sheet's rows that has values
    end: int
    columns: dict[int, int]
    units: dict[int, str]
    heading_row: int | None = None
    doubts: dict[int, str] = field(default_factory=dict)  # why a heading has no column


def _places_of(heading: Heading, row: Sequence[Cell]) -> _Places:
    return [(column, unit) for column, cell in enumerate(row) if (unit := heading.unit_in(cell)) is not None]


def _axes_in(sheet: Sheet, number: int) -> list[_Places]:
    """Across and up are x and y; x and z; or y and z in the order of their columns. Of all three, the two that vary."""
    _, row = sheet.rows[number]
    x, y, z = (_places_of(Heading(About(letter, kind=kinds.DIMENSION)), row) for letter in "xyz")
    if x and y and z:
        below = [row for _, row in sheet.rows[number + 1 :] if has_a_number(row)]
        varying = [axis for axis in (x, y, z) if len({cell_at(row, axis[0][0]) for row in below}) > 1]
        if len(varying) == 3:
            return [x + y + z] * 2
        if len(varying) == 2:
            return varying
    if x and (y or z):
        return [x, y or z]
    return sorted([y, z]) if y and z else []


def _named_in(sheet: Sheet, number: int, headings: Sequence[Heading]) -> list[_Places]:
    axes = _axes_in(sheet, number) if all(heading.is_an_axis for heading in headings) else []
    return axes or [_places_of(heading, sheet.rows[number][1]) for heading in headings]


def heading_row_of(sheet: Sheet, headings: Sequence[Heading]) -> int | None:
    """The first row that names every required heading."""
    for number in range(len(sheet.rows)):
        found = _named_in(sheet, number, headings)
        if any(found) and all(places for places, heading in zip(found, headings, strict=True) if heading.is_required):
            return number
    return None


def has_a_number(row: Sequence[Cell]) -> bool:
    return any(isinstance(cell, float) or re.match(r"[^\w\s]{0,2} ?\d|=", cell) for cell in row)


def _units_row(row: list[Cell], headings: Sequence[Heading], columns: Mapping[int, int]) -> dict[int, str]:
    """Units that have a row of their own. One that is not known is kept, so that it is refused and not passed over."""
    texts = {
        number: str(cell_at(row, column)).strip("()[] ")
        for number, column in columns.items()
        if headings[number].has_unit
    }
    if has_a_number([cell_at(row, column) for column in columns.values()]):
        return {}
    if not any(headings[number].takes_unit(text) for number, text in texts.items()):
        return {}
    # A heading that is merged over both rows is here again.
    again = [number for number, text in texts.items() if headings[number].unit_in(text) is not None]
    return {
        number: text
        for number, text in texts.items()
        if headings[number].takes_unit(text) or (text and number not in again)
    }


def _names(headings: Sequence[Heading]) -> str:
    return ", ".join(heading.about.label for heading in headings if heading.is_required)


def _under(sheet: Sheet, heading_row: int, headings: Sequence[Heading], chosen: Mapping[int, int | None]) -> Layout:
    line, row = sheet.rows[heading_row]
    columns = {}
    units = {}
    doubts = {}
    for number, places in enumerate(_named_in(sheet, heading_row, headings)):
        heading = headings[number]
        if number in chosen:
            column = chosen[number]
            places = [] if column is None else [(column, heading.unit_at_the_end_of(cell_at(row, column)))]
        if len(places) == 1:
            columns[number], units[number] = places[0]
        elif places:
            letters = " or ".join(sheet.letter(column) for column, _ in places)
            doubts[number] = f'line {line}: two columns could be "{heading.about.label}": {letters}'
        elif heading.is_required and number not in chosen:
            doubts[number] = f"has no row of headings that names {_names(headings)}"
    start = heading_row + 1
    units = {number: unit for number, unit in units.items() if unit}
    if start < len(sheet.rows) and (units_below := _units_row(sheet.rows[start][1], headings, columns)):
        start += 1
        units = units_below | units
    return Layout(start, len(sheet.rows), columns, units, heading_row, doubts)


def _in_order(sheet: Sheet, headings: Sequence[Heading], first_column: int | None) -> Layout:
    """The layout of a sheet that has no headings."""
    used = [column for _, row in sheet.rows for column, cell in enumerate(row) if cell != ""] or [0]
    first, last = min(used), max(used)
    if first_column is not None and last - first < len(headings) - first_column:
        columns = {first_column + column - first: column for column in range(first, last + 1)}
        return Layout(start=0, end=len(sheet.rows), columns=columns, units={})
    cause = f"has no row of headings that names {_names(headings)}"
    if first_column is not None:
        cause = f"has more columns than fit here, and no row of headings that names {_names(headings)}"
    doubts = {number: cause for number, heading in enumerate(headings) if heading.is_required}
    return Layout(start=0, end=len(sheet.rows), columns={}, units={}, doubts=doubts)


def _unknown_heading_row(sheet: Sheet, first_line: int | None) -> int | None:
    """The row of words above the values, or above their units."""
    starts = (
        number
        for number, (line, row) in enumerate(sheet.rows)
        if (has_a_number(row) if first_line is None else line >= first_line)
    )
    start = next(starts, len(sheet.rows))
    if start == 0 or has_a_number(sheet.rows[start - 1][1]):
        return None
    words = [str(cell).strip("()[] ") for cell in sheet.rows[start - 1][1] if cell != ""]
    measures = [Heading(About("", kind=kind)) for kind in (kinds.LENGTH, kinds.MOMENT, kinds.FORCE, kinds.PRESSURE)]
    are_units = all(any(measure.takes_unit(word) for measure in measures) for word in words)
    return start - 2 if are_units and start > 1 else start - 1


def find_layout(sheet: Sheet, headings: Sequence[Heading], choices: Choices, first_column: int | None) -> Layout:
    """With no headings, the columns are in order from ``first_column``, if there is one."""
    heading_row = heading_row_of(sheet, headings)
    if heading_row is None:
        heading_row = _unknown_heading_row(sheet, choices.first_line)
    if heading_row is None:
        layout = _in_order(sheet, headings, first_column)
        columns = {
            number: column for number, column in (layout.columns | dict(choices.columns)).items() if column is not None
        }
        doubts = {number: cause for number, cause in layout.doubts.items() if number not in choices.columns}
        layout = replace(layout, columns=dict(sorted(columns.items())), doubts=doubts)
    else:
        layout = _under(sheet, heading_row, headings, choices.columns)
    lines = [line for line, _ in sheet.rows]
    return replace(
        layout,
        start=layout.start if choices.first_line is None else sum(line < choices.first_line for line in lines),
        end=layout.end if choices.last_line is None else sum(line <= choices.last_line for line in lines),
        units=layout.units | dict(choices.units),
    )
