"""What comes out when the print dialog is set to other paper than the preview."""

import pypdfium2
import pytest
from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPdfWriter

from kitgui.model.paperwork import Kind, Request
from kitgui.model.sample import sample_scenario
from kitgui.planning.handover.contents import content_of
from kitgui.ui.handover import exports
from kitgui.ui.printing.paperwork import pages_of

SIZES = QPageSize.PageSizeId


def a4_pages(kind):
    scenario = sample_scenario()
    boards = (max(scenario.demand.boards, key=lambda board: len(board.lines)).name,)
    return pages_of(content_of(scenario, Request(kind, boards=boards)))


@pytest.fixture
def print_on(tasks, settle, monkeypatch, tmp_path):
    def printed(pages, size, indexes, turned=QPageLayout.Orientation.Portrait):
        path, said = tmp_path / "printed.pdf", []
        printers = [QPdfWriter(str(path))]
        printers[0].setPageLayout(QPageLayout(QPageSize(size), turned, QMarginsF()))
        monkeypatch.setattr(exports, "choose_printer", lambda *_: (printers.pop(), indexes))
        exports.print_pages(None, tasks, pages, 0, said.append)
        settle(tasks)
        return (list(pypdfium2.PdfDocument(path.read_bytes())), said[-1]) if said else None

    return printed


def text_of(page):
    """Only what is on the paper."""
    return page.get_textpage().get_text_bounded(0, 0, *page.get_size())


def test_letter_in_the_dialog_lays_the_pages_out_for_letter(print_on):
    pages = a4_pages(Kind.PICK_LISTS)
    sheets, said = print_on(pages, SIZES.Letter, list(range(len(pages.pages))) * 2)
    assert "laid out for Letter" in said
    count = len(sheets) // 2
    for number, sheet in enumerate(sheets):
        assert sheet.get_size() == (612, 792)
        assert f"{number % count + 1} of {count}" in text_of(sheet)  # the foot of the page


@pytest.mark.parametrize("size", [SIZES.Letter, SIZES.A5])
def test_a_single_page_keeps_its_lines_on_other_paper(print_on, size):
    pages = a4_pages(Kind.PICK_LISTS)
    assert len(pages.pages) > 1
    (on_a4,), said = print_on(pages, SIZES.A4, [0])
    assert said == "Sent 1 page to the printer."
    (sheet,), said = print_on(pages, size, [0], QPageLayout.Orientation.Landscape)
    assert "scaled to fit" in said
    assert sheet.get_width() < sheet.get_height()
    assert "".join(text_of(sheet).split()) == "".join(text_of(on_a4).split())


def test_labels_are_not_printed_on_other_paper(print_on, problems):
    assert print_on(a4_pages(Kind.LABELS), SIZES.Letter, [0]) is None
    assert "for A4 sheets, but the printer is set to Letter" in problems[0]
