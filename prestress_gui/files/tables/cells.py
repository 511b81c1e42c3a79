"""Splits a table into cells: pasted text, CSV or TSV in any encoding and with any separator, or xlsx."""

import csv
import io
import re
from dataclasses import replace

from prestress_gui.errors import InputError
from prestress_gui.files.tables.sheet import MOST_ROWS, Cell, Sheet
from prestress_gui.files.text import decode

SEPARATORS = {"\t": "Tab", ";": "Semicolon", ",": "Comma", "|": "Bar", " ": "Space"}
_ROW_IN_A_CELL = re.compile(r"\n[^\n]*\t *[-+(]?[\d.,]+\)? *(?:\t|\n|$)")


def _sheet(rows: list[tuple[int, list[Cell]]], separator: str = "") -> Sheet:
    for line, row in rows:
        # A quote that is never closed takes the rest of the file into one cell.
        if any("\n" in str(cell) and _ROW_IN_A_CELL.search(str(cell).replace(separator, "\t")) for cell in row):
            raise InputError.at((), f"line {line}: has a cell that runs over other rows; look above for a stray quote")
    tidied = [(line, [cell.strip() if isinstance(cell, str) else cell for cell in row]) for line, row in rows]
    filled = [(line, row) for line, row in tidied if any(cell != "" for cell in row)]
    if len(filled) > MOST_ROWS:
        raise InputError.at((), f"has more than {MOST_ROWS} rows, the most that a table may have")
    return Sheet(filled, separator)


def _split(text: str, separator: str) -> list[tuple[int, list[Cell]]]:
    if separator == " ":
        pattern = r" {2,}" if re.search(r"\S {2,}\S", text) else " "
        return [
            (number, list(re.split(pattern, line.strip()))) for number, line in enumerate(text.split("\n"), start=1)
        ]
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, list(row)) for row in reader]
    except csv.Error as error:
        raise InputError.at((), f"cannot be read as a table at line {reader.line_num}: {error}") from None


def _separator(text: str) -> str:
    """The first that divides most lines alike. A comma comes late, since it may be a decimal mark."""
    lines = [line for line in text.split("\n") if line.strip()][:200]
    if all(re.fullmatch(r" *[-+]?[\d.]*,?\d+ +[-+]?[\d.]*,?\d+( +[-+]?[\d.]*,?\d+)* *", line) for line in lines):
        return " "
    shares = {}
    for separator in "\t;|,":
        shares[separator] = sum(len(row) > 1 for _, row in _split("\n".join(lines), separator))
        if 2 * shares[separator] > len(lines) or (separator == "\t" and 2 * shares[separator] == len(lines)):
            return separator
    best = max(shares, key=lambda separator: shares[separator])
    if shares[best] > 1:
        return best
    return " " if re.search(r"\S {2,}\S", text) else "\t"


def sheet_of_text(text: str, has_one_column: bool = False, separator: str | None = None) -> Sheet:
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").removeprefix("\ufeff")
    if declared := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):  # Excel's own hint
        text = text[declared.end() - 1 :]
        separator = separator or declared[1]
    separator = separator or ("\t" if has_one_column else _separator(text))
    return _sheet(_split(text, separator), separator)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def sheets_in(
    content: bytes, has_one_column: bool = False, encoding: str | None = None, separator: str | None = None
) -> list[Sheet]:
    """At least one, though it may be empty."""
    if is_workbook(content):
        from prestress_gui.files.tables.workbook import visible_sheets  # openpyxl is slow to import

        return visible_sheets(content) or [Sheet([])]
    decoded = decode(content, encoding)
    return [replace(sheet_of_text(decoded.text, has_one_column, separator), encoding=decoded.encoding)]
