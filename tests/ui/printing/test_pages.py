import random
import string
from dataclasses import replace
from xml.etree import ElementTree

import pypdfium2
import pytest
import zxingcpp
from PySide6.QtGui import QImage

from kitgui.model.label_sheets import LABEL_SHEETS, PaperSize
from kitgui.model.paperwork import Basis, Kind, Request, ShelfLabel
from kitgui.planning.handover.contents import content_of
from kitgui.planning.handover.move_list import make_move_list
from kitgui.ui.printing.pages import pdf_bytes
from kitgui.ui.printing.paperwork import pages_of, write_paperwork
from kitgui.ui.printing.pen import BODY, Typesetter
from tests.found_layouts import AWKWARD_BOARD, awkward_plant, untidy_plant

POINTS = 72 / 25.4  # in a millimetre


def listed(scenario):
    return replace(scenario, move_list=make_move_list(scenario, scenario.plan.layout))


def pdf_of(content):
    return pypdfium2.PdfDocument(pdf_bytes(pages_of(content)))


def words_of(pdf):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pdf).split())


def scan(page, sheet, count, dpi):
    """What a reader finds on each label, cut out where the sheet has it."""
    pixels = page.render(scale=dpi / 72, grayscale=True).to_numpy()
    found = []
    for index in range(count):
        left, top = sheet.corner(index)
        x, y, right, bottom = (
            round(mm * dpi / 25.4) for mm in (left, top, left + sheet.width, top + sheet.height)
        )
        codes = zxingcpp.read_barcodes(pixels[y:bottom, x:right].copy())
        found.append(codes[0].text if codes else None)
    return found


@pytest.mark.parametrize("paper", PaperSize)
@pytest.mark.parametrize("kind", Kind)
def test_pages_have_the_papers_size_and_keep_text_as_text(kind, paper):
    pdf = pdf_of(content_of(listed(awkward_plant()), Request(kind, paper=paper)))
    assert sorted(pdf[0].get_size()) == pytest.approx(
        [mm * POINTS for mm in paper.millimetres], abs=1
    )
    if kind in (Kind.MOVES, Kind.PICK_LISTS, Kind.LABELS, Kind.PLAN):
        assert {"=A1+1", "007210", "3-1-2", "<b>x"} <= set(words_of(pdf).split())


def test_a_long_list_loses_no_line_and_stays_within_the_margins():
    content = content_of(listed(untidy_plant(2, 90)), Request(Kind.MOVES, paper=PaperSize.LETTER))
    pdf = pdf_of(content)
    words = words_of(pdf)
    assert len(pdf) > 2
    for line in (line for lines in content.moves.lines for line in lines):
        assert f"{line.label} {line.source} {line.step.part} {line.target}" in words
    for page in pdf:
        ink = page.render(grayscale=True).to_numpy() < 250
        assert ink.sum() == ink[30:-30, 30:-30].sum()


@pytest.mark.parametrize("paper", PaperSize)
@pytest.mark.parametrize("known", [True, False])
def test_the_summary_is_one_page_with_its_figures_and_assumptions(paper, known):
    scenario = untidy_plant(2, 60)
    scenario = replace(scenario, name="Long name " * 30, today=scenario.today if known else None)
    content = content_of(scenario, Request(Kind.SUMMARY, Basis.PLAN, paper))
    pdf, outcome = pdf_of(content), content.summary.outcome
    words = words_of(pdf)
    assert len(pdf) == 1
    assert f"{outcome.before.metres_per_kit:.1f} m {outcome.after.metres_per_kit:.1f} m" in words
    assert "Walking speed 1 m/s" in words
    assert (f"{outcome.moves} moves" if known else "Today's layout is not known") in words


@pytest.mark.parametrize("name", LABEL_SHEETS)
def test_a_reader_decodes_every_label_on_every_sheet(name):
    content = content_of(awkward_plant(), Request(Kind.LABELS, sheet_name=name, skipped_labels=2))
    sheet, wanted = LABEL_SHEETS[name], [None, None, *(at.location for at in content.labels)]
    count = min(sheet.count, len(wanted))
    assert scan(pdf_of(content)[0], sheet, count, dpi=300) == wanted[:count]


def test_any_part_number_scans_as_itself_or_is_reported():
    dice, letters = random.Random(1), string.digits * 6 + string.ascii_letters + string.punctuation
    parts = ["=A1+1", "007210", "99", "9912", "991234A", "99A", "1", "A 1"]
    parts += ["".join(dice.choices(letters, k=dice.randint(1, 14))) for _ in range(20)]
    request = Request(Kind.LABELS, sheet_name="5160", part_barcodes=True)
    labels = [ShelfLabel("A", (part,), "") for part in (*parts, "Größe", "X" * 60)]
    content = replace(content_of(awkward_plant(), request), labels=labels)
    assert scan(pdf_of(content)[0], request.sheet, 30, dpi=300) == [*parts, None, None]
    assert "No barcode for 2 texts: Größe" in pages_of(content).remarks[0]


def test_the_map_as_pictures(tmp_path):
    content = content_of(replace(awkward_plant(), name=AWKWARD_BOARD), Request(Kind.MAP))
    for name in ("map.png", "map.svg"):
        write_paperwork(tmp_path / name, content)
    assert QImage(str(tmp_path / "map.png")).width() > 1500
    words = " ".join(ElementTree.parse(tmp_path / "map.svg").getroot().itertext())
    assert AWKWARD_BOARD in words and "Fast: " in words and "I/O point" in words


def test_wrapping_loses_no_character():
    text = "RC0402FR-0710KL😀" * 4
    lines = Typesetter().wrap(text, BODY, 100)
    assert len(lines) > 3 and "".join(lines) == text
