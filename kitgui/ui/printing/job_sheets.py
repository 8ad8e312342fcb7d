"""The sheets of jobs, as pages. Each day has a page of its own, and each job starts one."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QRectF

from kitgui.model.jobs.sheets import JobSheet, JobsPaperwork, all_picks
from kitgui.model.paperwork import Content, Pick, PickList, Trip
from kitgui.model.schedule import line_name
from kitgui.model.words import counted
from kitgui.ui.printing.barcodes import bars_of, paint_bars
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.job_day import day_pages, void_sections
from kitgui.ui.printing.pages import Page, Pages
from kitgui.ui.printing.pen import BODY, HEADING, SMALL, STRONG, TITLE, Pen, Style, below
from kitgui.ui.printing.picking import map_head
from kitgui.ui.printing.wording import with_reel

_COLUMNS = (
    PrintColumn("", 3),
    PrintColumn("No.", 5, along=1),
    PrintColumn("Location", 13, STRONG, codes=True),
    PrintColumn("Part", 23),
    PrintColumn("Description and notes", 27, Style(11), most_lines=2),
    PrintColumn("Qty", 8, along=1),
    PrintColumn("", 25),  # the barcode
)
_BARS_WIDTH, _BARS_HEIGHT = 160, 16
_JOB_BARS_WIDTH, _JOB_BARS_HEIGHT = 220, 26


def job_pages(content: Content) -> Pages:
    paperwork, flow = content.jobs, Flow(content)
    assert paperwork is not None
    pages: list[Page] = []
    for page in paperwork.days:
        pages += day_pages(flow, page, () if pages else paperwork.void)
        for sheet in paperwork.sheets:
            pages += _SheetPages(paperwork, flow, sheet) if sheet.job.day == page.day else ()
    pages = pages or flow.pages(void_sections(flow, paperwork.void))
    return Pages(flow.title, content.request.paper, pages)


class _SheetPages:
    """The pages of one job."""

    def __init__(self, paperwork: JobsPaperwork, flow: Flow, sheet: JobSheet) -> None:
        self._paperwork = paperwork
        self._flow = flow
        self._sheet = sheet
        lists = (sheet.put_back_first, sheet.pick, sheet.put_back)
        locations = (pick.location for found in lists for pick in all_picks(found))
        self._columns = flow.fitted(_COLUMNS, locations)
        version = sheet.sheet.version
        self._name = (sheet.job.name or sheet.job.board) + (f", version {version}" * bool(version))

    def __iter__(self) -> Iterator[Page]:
        sheet = self._sheet
        sections = [Section(self._title())]
        if sheet.sheet.put_back_only:
            sections += self._walks("Put back these", sheet.put_back)
            return iter(self._flow.pages(sections, self._name))
        if all_picks(sheet.put_back_first):
            sections += self._walks("First put back these, to make room", sheet.put_back_first)
        sections += self._walks("Pick these", sheet.pick, is_used=True)
        sections += self._listed("Get these from other lines", sheet.from_lines, is_used=True)
        if sheet.missing:
            parts = counted(len(sheet.missing), "part")
            heading = self._flow.paragraph(
                f"Missing or short: {parts}. Ask the supervisor", HEADING
            )
            sections.append(self._table([self._gap(), heading], "Missing", sheet.missing, 1, True))
        sections += self._listed("These are already out", sheet.already_out.unplaced, is_used=True)
        if sheet.on_feeders:
            heading = self._heading("These stay on their feeders", len(sheet.on_feeders))
            listing = self._flow.paragraph(", ".join(sheet.on_feeders), most=40)
            sections.append(Section([self._gap(), heading, listing]))
        sections += self._walks("After the job, put back these", sheet.put_back)
        sections += self._listed("Leave these for other lines", sheet.left_for_others)
        return iter(self._flow.pages(sections, self._name))

    def _title(self) -> list[Block]:
        flow, sheet, job = self._flow, self._sheet, self._sheet.job
        boards, version = sheet.sheet.quantity, sheet.sheet.version
        facts = [job.board, "" if boards is None else f"{boards:,.10g} boards", job.day]
        facts += [line_name(job.line) if job.line else "", f"version {version}" * bool(version)]
        said = [
            "This job is not to run. Its kit goes back." * sheet.sheet.put_back_only,
            "Earlier versions of this sheet are void." * (version > 1),
            f"Pick it while job {sheet.picked_during} runs." * bool(sheet.picked_during),
            {True: "Clear to build.", False: "SHORT of parts.", None: ""}[sheet.is_clear],
        ]
        total = "Qty is for one board." if boards is None else "Qty is for the whole job."
        signed = f"Picked by __________  Put back by __________  Date __________  {total}"
        bars = bars_of(job.name, _JOB_BARS_WIDTH)
        width = flow.area.width() - _JOB_BARS_WIDTH * bool(bars)
        lines = flow.wrap(job.name or job.board, TITLE, width, 2)

        def paint(pen: Pen, box: QRectF) -> None:
            pen.lines(box, lines, TITLE)
            left = box.right() - _JOB_BARS_WIDTH
            paint_bars(pen, QRectF(left, box.top(), _JOB_BARS_WIDTH, _JOB_BARS_HEIGHT), bars)

        return [
            Block(len(lines) * TITLE.line + 2, paint),
            flow.paragraph("  ·  ".join(filter(None, facts)), HEADING),
            *(flow.paragraph(" ".join(filter(None, said)), STRONG) for _ in range(any(said))),
            flow.paragraph(signed, SMALL),
        ]

    def _listed(self, title: str, picks: Sequence[Pick], *, is_used: bool = False) -> list[Section]:
        head = [self._gap(), self._heading(title, len(picks))]
        return [self._table(head, title, picks, 1, is_used)] if picks else []

    def _walks(self, title: str, found: PickList, *, is_used: bool = False) -> list[Section]:
        sections = []
        first = 1
        for number, trip in enumerate(found.trips, 1):
            part_of = f"Trip {number} of {len(found.trips)}: " if len(found.trips) > 1 else ""
            head = [self._gap(), self._map(title, part_of, trip)]
            sections.append(self._table(head, title, trip.picks, first, is_used))
            first += len(trip.picks)
        if found.unplaced or not found.trips:
            is_lost = found.unplaced and self._paperwork.basis
            title += " (no slot on record)" if is_lost else ""
            head = [self._gap(), self._heading(title, len(found.unplaced))]
            sections.append(self._table(head, title, found.unplaced, first, is_used))
        return sections

    def _table(
        self, head: list[Block], title: str, picks: Sequence[Pick], first: int, is_used: bool
    ) -> Section:
        if not picks:
            return Section(head)
        flow, columns = self._flow, list(self._columns)
        if not is_used:
            columns[5] = columns[5]._replace(title="")
        header = flow.header(columns)
        rows = []
        for number, pick in enumerate(picks, first):
            part, quantity = with_reel(pick.part, pick.reel), f"{pick.quantity:,.10g}" * is_used
            texts = [None, str(number), pick.location, part, pick.description, quantity, ""]
            rows.append(_with_bars(flow.row(columns, texts, pick.note, 4), pick.reel or pick.part))
        again = flow.paragraph(f"{self._name}: {title.lower()}, continued", HEADING)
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


def _with_bars(row: Block, text: str) -> Block:
    """A text that is too long for a barcode stands without one."""

    def paint(pen: Pen, box: QRectF) -> None:
        row.paint(pen, box)
        area = QRectF(box.right() - _BARS_WIDTH, box.top() + 3.5, _BARS_WIDTH, _BARS_HEIGHT)
        paint_bars(pen, area, bars_of(text, _BARS_WIDTH))

    return Block(row.height, paint)
