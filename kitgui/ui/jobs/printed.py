"""The sheets of jobs, as pages and in files. Each job starts a page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QRectF

from kitgui.files.atomic import check_ending, write_file
from kitgui.files.job_sheets import job_tables
from kitgui.files.spreadsheet import write_tables
from kitgui.model.jobs.sheets import ENDINGS, JobSheet, JobsPaperwork, all_picks
from kitgui.model.label_sheets import PaperSize
from kitgui.model.paperwork import Basis, Content, Kind, Pick, PickList, Request, Trip
from kitgui.model.schedule import line_name
from kitgui.model.words import counted
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.headless import start_printing
from kitgui.ui.printing.pages import Page, Pages, pdf_bytes
from kitgui.ui.printing.paperwork import font_remarks
from kitgui.ui.printing.pen import BODY, HEADING, SMALL, STRONG, TITLE, Pen, Style, below
from kitgui.ui.printing.picking import map_head

TITLE_OF_SHEETS = "Job sheets"

_COLUMNS = (
    PrintColumn("", 3),
    PrintColumn("No.", 5.5, along=1),
    PrintColumn("Location", 15, STRONG, codes=True),
    PrintColumn("Part", 29),
    PrintColumn("Description", 40, Style(11), most_lines=2),
    PrintColumn("Qty", 8, along=1),
)


def write_job_sheets(path: Path, paperwork: JobsPaperwork, paper: PaperSize) -> tuple[str, ...]:
    """As the name's ending says. Returns remarks for the user. Raises InputError."""
    check_ending(path, ENDINGS)
    if path.suffix.lower() != ".pdf":
        write_tables(path, job_tables(paperwork))
        return ()
    start_printing(path)
    pages = job_pages(paperwork, paper)
    write_file(path, pdf_bytes(pages))
    return pages.remarks


def job_pages(paperwork: JobsPaperwork, paper: PaperSize) -> Pages:
    request = Request(Kind.PICK_LISTS, paper=paper)
    flow = Flow(Content(paperwork.scenario, request, paperwork.basis or Basis.TODAY, {}))
    pages = [page for sheet in paperwork.sheets for page in _SheetPages(paperwork, flow, sheet)]
    return Pages(TITLE_OF_SHEETS, paper, pages, remarks=font_remarks(job_tables(paperwork)))


class _SheetPages:
    """The pages of one job."""

    def __init__(self, paperwork: JobsPaperwork, flow: Flow, sheet: JobSheet) -> None:
        self._paperwork = paperwork
        self._flow = flow
        self._sheet = sheet
        lists = (sheet.put_back_first, sheet.pick, sheet.already_out, sheet.put_back)
        locations = (pick.location for found in lists for pick in all_picks(found))
        self._columns = flow.fitted(_COLUMNS, locations)

    def __iter__(self) -> Iterator[Page]:
        flow, sheet, job = self._flow, self._sheet, self._sheet.job
        facts = [job.board, job.day, line_name(job.line) if job.line else ""]
        title = [
            flow.paragraph(job.name or job.board, TITLE, gap=2, most=2),
            flow.paragraph("  ·  ".join(filter(None, facts)), HEADING),
            flow.paragraph("Picked by __________  Put back by __________  Date __________", SMALL),
        ]
        sections = [Section(title)]
        if all_picks(sheet.put_back_first):
            sections += self._walks("First put back these, to make room", sheet.put_back_first)
        sections += self._walks("Pick these", sheet.pick, with_quantity=True)
        # Without their locations, so that nobody walks there.
        out = [replace(pick, location="out") for pick in all_picks(sheet.already_out)]
        out.sort(key=lambda pick: pick.part)
        head = [self._gap(), self._heading("These are already out", len(out))]
        sections.append(self._table(head, "Already out", out, 1, with_quantity=True))
        if sheet.on_feeders:
            heading = self._heading("These stay on their feeders", len(sheet.on_feeders))
            listing = flow.paragraph(", ".join(sheet.on_feeders), most=40)
            sections.append(Section([self._gap(), heading, listing]))
        sections += self._walks("After the job, put back these", sheet.put_back)
        return iter(flow.pages(sections, job.name or job.board))

    def _walks(self, title: str, found: PickList, *, with_quantity: bool = False) -> list[Section]:
        sections = []
        first = 1
        for number, trip in enumerate(found.trips, 1):
            part_of = f"Trip {number} of {len(found.trips)}: " if len(found.trips) > 1 else ""
            head = [self._gap(), self._map(title, part_of, trip)]
            sections.append(self._table(head, title, trip.picks, first, with_quantity))
            first += len(trip.picks)
        if found.unplaced or not found.trips:
            is_lost = found.unplaced and self._paperwork.basis
            title += " (no location on record)" if is_lost else ""
            head = [self._gap(), self._heading(title, len(found.unplaced))]
            sections.append(self._table(head, title, found.unplaced, first, with_quantity))
        return sections

    def _table(
        self, head: list[Block], title: str, picks: Sequence[Pick], first: int, with_quantity: bool
    ) -> Section:
        if not picks:
            return Section(head)
        flow = self._flow
        columns = self._columns if with_quantity else self._columns[:-1]
        header = flow.header(columns)
        rows = []
        for number, pick in enumerate(picks, first):
            texts = [None, str(number), pick.location, pick.part, pick.description]
            texts += [f"{pick.quantity:,.10g}"] if with_quantity else []
            rows.append(flow.row(columns, texts, self._sheet.notes.get(pick.part, ""), 4))
        again = flow.paragraph(f"{self._sheet.job.name}: {title.lower()}, continued", HEADING)
        return Section([*head, header], rows, [again, header])

    def _map(self, title: str, part_of: str, trip: Trip) -> Block:
        def words(pen: Pen, box: QRectF) -> None:
            top = pen.paragraph(box, title, HEADING) + 2
            facts = f"{counted(len(trip.picks), 'reel')} in walking order, {trip.metres:,.0f} m"
            pen.paragraph(below(box, top), part_of + facts, BODY)

        return map_head(self._paperwork.scenario.floor, trip, words)

    def _heading(self, title: str, reels: int) -> Block:
        count = counted(reels, "reel") if reels else "none"
        return self._flow.paragraph(f"{title}: {count}", HEADING)

    def _gap(self) -> Block:
        return self._flow.paragraph("", gap=14)
