"""The page for a day of jobs, and the list of shortages."""

from collections.abc import Iterable, Sequence

from kitgui.model.job_sheet import Handling
from kitgui.model.jobs.plan import PlannedJob
from kitgui.model.jobs.sheets import DayPage, ShortPart
from kitgui.model.jobs.wording import crossings
from kitgui.model.paperwork import Content
from kitgui.model.schedule import line_name
from kitgui.model.words import counted, some_of
from kitgui.ui.printing.flow import Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Page, Pages
from kitgui.ui.printing.pen import HEADING, STRONG, Style

_SMALL = Style(10)
_JOBS = (
    PrintColumn("Job", 18, STRONG, most_lines=2),
    PrintColumn("Board", 28, most_lines=2),
    PrintColumn("Boards", 9, along=1),
    PrintColumn("Picks", 7, along=1),
    PrintColumn("From lines", 11, along=1),
    PrintColumn("Put back", 10, along=1),
    PrintColumn("Sheet", 17, _SMALL),
)
_SHORTAGES = (
    PrintColumn("Day", 13),
    PrintColumn("Job", 15),
    PrintColumn("Part", 22, STRONG),
    PrintColumn("Description", 24, Style(11), most_lines=2),
    PrintColumn("Needed", 10, along=1),
    PrintColumn("Left", 9, along=1),
    PrintColumn("Short", 10, STRONG, along=1),
)


def day_pages(flow: Flow, page: DayPage, void: Sequence[str]) -> list[Page]:
    title = f"Jobs of {page.day}" if page.day else "Jobs"
    sections = [Section([flow.heading(title)]), *void_sections(flow, void)]
    header = flow.header(_JOBS)
    for line in dict.fromkeys(planned.job.line for planned in page.jobs):
        jobs = [planned for planned in page.jobs if planned.job.line == line]
        short = [one for one in page.shortages or () if one.job.line == line]
        name = line_name(line)
        picks = counted(sum(planned.count(Handling.PICK) for planned in jobs), "pick")
        head = f"{name[0].upper()}{name[1:]}: {counted(len(jobs), 'job')}, {picks}"
        rows = [flow.row(_JOBS, _job_cells(planned)) for planned in jobs]
        rows += [flow.paragraph(text, _SMALL, gap=1) for text in _remarks(jobs, short)]
        blocks = [flow.paragraph("", gap=6), flow.paragraph(head, HEADING), header]
        sections.append(Section(blocks, rows, [header]))
    return flow.pages(sections, title)


def void_sections(flow: Flow, void: Sequence[str]) -> list[Section]:
    text = f"VOID. Throw away the sheets of: {'; '.join(void)}."
    return [Section([flow.paragraph(text, STRONG, most=40)])] if void else []


def shortage_pages(content: Content) -> Pages:
    assert content.jobs is not None
    flow, short = Flow(content), content.jobs.shortages
    parts = counted(len({one.shortage.part for one in short}), "part is", "parts are")
    gist = f"{parts} short, once earlier jobs have had theirs." if short else "Nothing is short."
    rows = []
    for job, description, one in short:
        amounts = (f"{pieces:,.10g}" for pieces in (one.needed, one.left, one.short))
        note = f"{one.unusable:,.10g} more on hold or elsewhere" if one.unusable else ""
        texts = [job.day, job.name, one.part, description, *amounts]
        rows.append(flow.row(_SHORTAGES, texts, note, note_column=3))
    header = flow.header(_SHORTAGES)
    section = Section([flow.heading(flow.title), flow.paragraph(gist), header], rows, [header])
    return Pages(flow.title, content.request.paper, flow.pages([section]))


def _job_cells(planned: PlannedJob) -> list[str | None]:
    job, sheet = planned.job, planned.sheet
    state = [
        f"version {sheet.version}" if sheet.version else "" if job.is_picked else "not printed yet",
        "put back only" if sheet.put_back_only else "picked" if job.is_picked else "",
    ]
    return [
        job.name,
        job.board,
        "" if job.quantity is None else f"{job.quantity:,.10g}",
        f"{planned.count(Handling.PICK):,}",
        f"{planned.count(Handling.TAKE_ACROSS, Handling.SPLIT):,}",
        f"{planned.count(Handling.PUT_BACK):,}",
        ", ".join(filter(None, state)),
    ]


def _remarks(jobs: Sequence[PlannedJob], short: Sequence[ShortPart]) -> Iterable[str]:
    for one in crossings(jobs):
        reels, parts = counted(len(one.parts), "reel"), some_of(one.parts, 2)
        yield f"{one.taker.name}: {one.how.lower()} {reels} from {one.source} ({parts})"
    for planned in jobs:
        own = (one.shortage for one in short if one.shortage.job == planned.index)
        if lacks := [f"{one.part} ({one.short:,.10g} pieces)" for one in own]:
            yield f"{planned.job.name} is SHORT of {some_of(lacks, 4)}"
