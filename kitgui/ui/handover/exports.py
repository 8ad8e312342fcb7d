"""Saving and printing paperwork, in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtGui import QPagedPaintDevice
from PySide6.QtWidgets import QWidget

from kitgui.model.paperwork import KIND_TITLES, Basis, Content, Kind, Request
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.background import WRITING, Say, save_file
from kitgui.ui.document import Document
from kitgui.ui.printing.pages import Page, Pages, fitted_to, paper_in, print_on
from kitgui.ui.tasks import Task, TaskRunner

FILE_KINDS = {
    ".pdf": "PDF",
    ".xlsx": "Excel workbook",
    ".csv": "CSV file",
    ".png": "PNG picture",
    ".svg": "SVG drawing",
}


def export_plan(
    parent: QWidget, document: Document, tasks: TaskRunner, say: Say = lambda line: None
) -> None:
    """Ask for a name, and write the whole plan as a workbook or as CSV."""
    request = Request(Kind.PLAN, Basis.PLAN)
    save_paperwork(parent, tasks, document.scenario, request, (".xlsx", ".csv"), say)


def save_paperwork(
    parent: QWidget,
    tasks: TaskRunner,
    scenario: Scenario,
    request: Request,
    endings: tuple[str, ...],
    say: Say,
) -> None:
    path = choose_target(parent, scenario, KIND_TITLES[request.kind], endings)
    save_file(parent, tasks, say, path, lambda path: _write(path, scenario, request))


def choose_target(
    parent: QWidget, scenario: Scenario, title: str, endings: Sequence[str]
) -> Path | None:
    kinds = ";;".join(f"{FILE_KINDS[ending]} (*{ending})" for ending in endings)
    suggested = f"{scenario.name} - {title}{endings[0]}"
    return dialogs.choose_target(parent, f"Save: {title}", kinds, suggested, topic="paperwork")


def content_for(scenario: Scenario, request: Request, stopped: Callable[[], bool]) -> Content:
    """For a task's thread: it loads the routing."""
    from kitgui.planning.recommending.paperwork import full_content

    return full_content(scenario, request, stopped)


def _write(path: Path, scenario: Scenario, request: Request) -> tuple[str, ...]:
    from kitgui.ui.printing.paperwork import write_paperwork

    return write_paperwork(path, content_for(scenario, request, lambda: False))


def print_pages(parent: QWidget, tasks: TaskRunner, pages: Pages, shown: int, say: Say) -> None:
    chosen = choose_printer(parent, pages, shown)
    if chosen is None:
        return
    printer, indexes = chosen
    printer.setPageOrientation(pages.layout.orientation())  # the dialog may have turned it
    if pages.true_size and paper_in(printer) is not pages.paper:
        own, other = pages.paper.title(), printer.pageLayout().pageSize().name()
        dialogs.show_problem(
            parent,
            f"Nothing was printed. These labels are for {own} sheets, but the printer is set to "
            f"{other}, so they would miss the cuts. Choose {own} in the print dialog, or "
            "choose another kind of sheet beside the preview.",
        )
        return

    def work(task: Task) -> str:
        printed, remark = _for_paper(printer, pages, indexes)
        print_on(printer, printed, task.stopped)
        return f"Sent {counted(len(printed), 'page')} to the printer{remark}."

    say("Printing…")
    tasks.start(printer, work, say, doing=WRITING)


def _for_paper(
    printer: QPagedPaintDevice, pages: Pages, indexes: list[int]
) -> tuple[list[Page], str]:
    """The pages to print on the paper that the user chose, and what was done to them."""
    paper, remark = paper_in(printer), ""
    if paper is not pages.paper:
        name = printer.pageLayout().pageSize().name()
        copies = len(indexes) // len(pages.pages)
        is_whole = copies and indexes == list(range(len(pages.pages))) * copies
        # Laid out anew, some pages would hold other lines than those that the user picked.
        if paper and pages.on_paper and is_whole:
            return list(pages.on_paper(paper).pages) * copies, f", laid out for {name}"
        pages, remark = fitted_to(printer, pages), f", scaled to fit {name}"
    return [pages.pages[index] for index in indexes], remark


def choose_printer(
    parent: QWidget, pages: Pages, shown: int
) -> tuple[QPagedPaintDevice, list[int]] | None:
    """The printer, and the indexes of the pages to print on it."""
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(pages.title)
    printer.setPageSize(pages.layout.pageSize())
    printer.setPageOrientation(pages.layout.orientation())
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintCurrentPage)
    dialog.setMinMax(1, len(pages.pages))
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return None
    printer.setFullPage(True)
    indexes, ranges = list(range(len(pages.pages))), printer.pageRanges()
    if printer.printRange() == QPrinter.PrintRange.CurrentPage:
        indexes = [shown]
    elif not ranges.isEmpty():
        indexes = [index for index in indexes if ranges.contains(index + 1)]
    return printer, indexes * (1 if printer.supportsMultipleCopies() else printer.copyCount())
