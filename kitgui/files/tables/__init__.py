"""Any spreadsheet or delimited text, as rows of text."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.atomic import read_file
from kitgui.files.spreadsheet import unguarded
from kitgui.model.errors import InputError


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[str]]


def read_sheets(path: Path) -> list[Sheet]:
    content = read_file(path, 100 * 2**20)
    if not content.startswith(b"PK"):
        lines = csv.reader(io.StringIO(content.decode("utf-8-sig", "replace"), newline=""))
        return [Sheet("", [[unguarded(cell) for cell in line] for line in lines])]
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [
            Sheet(
                name,
                [[_text(v) for v in row] for row in book.get_sheet_by_name(name).to_python(False)],
            )
            for name in book.sheet_names
        ]
    except CalamineError as error:
        raise InputError(f"{path} is damaged: {error}") from error


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)
