"""Writes and reads workbooks with openpyxl, which shares no code with Bodybox."""
import csv
import datetime
import json
import sys
from typing import Any

import openpyxl


def typed(cell: str) -> Any:
    """As a spreadsheet takes what is typed into it."""
    for parse in float, datetime.date.fromisoformat:
        try:
            return parse(cell)
        except ValueError:
            pass
    return cell or None


def write(target: str, sheets: list[str]) -> None:
    """Each sheet is NAME=FILE.csv."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, source in (sheet.split("=", 1) for sheet in sheets):
        sheet = book.create_sheet(name)
        with open(source, encoding="utf-8", newline="") as text:
            for row, cells in enumerate(csv.reader(text), 1):
                for column, cell in enumerate(cells, 1):
                    if cell.endswith("%"):
                        sheet.cell(row, column, float(cell[:-1]) / 100).number_format = "0%"
                    elif cell.isdigit() and cell.startswith("0"):
                        sheet.cell(row, column, int(cell)).number_format = "0" * len(cell)
                    else:
                        sheet.cell(row, column, typed(cell))
    book.save(target)


def read(source: str) -> None:
    """Prints each row by the names in the first. A formula fails."""
    rows = list(openpyxl.load_workbook(source).active.iter_rows())
    assert all(cell.data_type != "f" for row in rows for cell in row)
    print(json.dumps([{name.value: cell.value for name, cell in zip(rows[0], row)} for row in rows[1:]]))


if sys.argv[1] == "write":
    write(sys.argv[2], sys.argv[3:])
else:
    read(sys.argv[2])
