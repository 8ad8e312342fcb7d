"""Any piece of paperwork as pages, and in a file of any kind."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from kitgui.files.atomic import write_file
from kitgui.files.paperwork import TABLE_ENDINGS, check_ending, tables_of
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.label_sheets import PaperSize
from kitgui.model.paperwork import Content, Kind
from kitgui.model.words import some_of
from kitgui.ui.printing.comparison import comparison_pages
from kitgui.ui.printing.floor_map import map_pages
from kitgui.ui.printing.job_day import shortage_pages
from kitgui.ui.printing.job_sheets import job_pages
from kitgui.ui.printing.labels import label_pages
from kitgui.ui.printing.lists import move_pages, table_pages, transfer_pages
from kitgui.ui.printing.pages import Pages, pdf_bytes, png_bytes, svg_bytes
from kitgui.ui.printing.pen import Typesetter
from kitgui.ui.printing.picking import pick_pages
from kitgui.ui.printing.rack_moves import rack_pages
from kitgui.ui.printing.summary import summary_pages

_MAKERS: Mapping[Kind, Callable[[Content], Pages]] = {
    Kind.MOVES: move_pages,
    Kind.PICK_LISTS: pick_pages,
    Kind.LABELS: label_pages,
    Kind.MAP: map_pages,
    Kind.SUMMARY: summary_pages,
    Kind.COMPARISON: comparison_pages,
    Kind.PLAN: table_pages,
    Kind.UNUSED: table_pages,
    Kind.TRANSFERS: transfer_pages,
    Kind.JOB_SHEETS: job_pages,
    Kind.SHORTAGES: shortage_pages,
    Kind.RACKS: rack_pages,
}


def pages_of(content: Content) -> Pages:
    pages = _MAKERS[content.request.kind](content)

    def on_paper(paper: PaperSize) -> Pages:
        return pages_of(replace(content, request=replace(content.request, paper=paper)))

    remarks = (*pages.remarks, *font_remarks(tables_of(content)))
    is_labels = content.request.kind is Kind.LABELS
    return replace(pages, remarks=remarks, true_size=is_labels, on_paper=on_paper)


def font_remarks(tables: Iterable[Table]) -> tuple[str, ...]:
    """For the user, if pages cannot show all the texts of these tables."""
    cells = (cell for table in tables for row in table.rows for cell in row)
    texts = sorted({cell for cell in cells if isinstance(cell, str) and not cell.isascii()})
    typesetter = Typesetter()
    lost = {c for c in {*"".join(texts)} if c.isprintable() and not typesetter.can_show(c)}
    if harmed := [text for text in texts if not lost.isdisjoint(text)]:
        return (f"This PC has no font for some letters of {some_of(harmed)}, so pages lack them.",)
    return ()


def write_paperwork(path: Path, content: Content) -> tuple[str, ...]:
    """As the name's ending says. Returns remarks for the user. Raises InputError."""
    check_ending(path, content.request.kind)
    ending = path.suffix.lower()
    if ending in TABLE_ENDINGS:
        write_tables(path, tables_of(content))
        return ()
    pages = pages_of(content)
    encoders: Mapping[str, Callable[[Pages], bytes]] = {".png": png_bytes, ".svg": svg_bytes}
    write_file(path, encoders.get(ending, pdf_bytes)(pages))
    return pages.remarks
