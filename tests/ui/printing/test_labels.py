import random
import re
import string
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
import zxingcpp

from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.label_sheets import LABEL_SHEETS
from kitgui.model.paperwork import Kind, Request, ShelfLabel
from kitgui.model.rooms import room_with_rows
from kitgui.planning.handover.contents import content_of
from kitgui.ui.printing.pages import pdf_bytes
from kitgui.ui.printing.paperwork import pages_of
from tests.found_layouts import awkward_plant
from tests.plants import small_scenario


def pdf_of(content):
    return pypdfium2.PdfDocument(pdf_bytes(pages_of(content)))


def cut_labels(page, sheet, count):
    """As a printer of 300 dpi marks them: a dot is black or white."""
    # The renderer would stretch the page to a whole number of dots.
    width, height = page.get_size()
    page.set_mediabox(0, height % 6, width - width % 6, height)
    dots = page.render(scale=300 / 72 - 1e-9, grayscale=True).to_numpy()
    dots = np.where(dots < 128, 0, 255).astype(np.uint8)
    for index in range(count):
        left, top = sheet.corner(index)
        x, y, right, bottom = (
            round(mm * 300 / 25.4) for mm in (left, top, left + sheet.width, top + sheet.height)
        )
        yield dots[y:bottom, x:right].copy()


def scan(page, sheet, count):
    """What a reader finds on each label."""
    found = map(zxingcpp.read_barcodes, cut_labels(page, sheet, count))
    return [codes[0].text if codes else None for codes in found]


def labelled(floor, name, **options):
    scenario = small_scenario(floor=floor, today={"P1": floor.slots[:1]})
    return content_of(scenario, Request(Kind.LABELS, sheet_name=name, **options))


@pytest.mark.parametrize("name", [name for name in LABEL_SHEETS if "STRIP" not in name])
def test_a_reader_decodes_every_label_on_every_sheet(name):
    content = content_of(awkward_plant(), Request(Kind.LABELS, sheet_name=name, skipped_labels=2))
    sheet, wanted = LABEL_SHEETS[name], [None, None, *(at.location for at in content.labels)]
    count = min(sheet.count, len(wanted))
    assert scan(pdf_of(content)[0], sheet, count) == wanted[:count]


def test_any_part_number_scans_as_itself_or_is_reported():
    dice, letters = random.Random(1), string.digits * 6 + string.ascii_letters + string.punctuation
    parts = ["=A1+1", "007210", "99", "9912", "991234A", "99A", "1", "A 1"]
    parts += ["".join(dice.choices(letters, k=dice.randint(1, 14))) for _ in range(20)]
    request = Request(Kind.LABELS, sheet_name="5160", part_barcodes=True)
    labels = [ShelfLabel("A", (part,), "") for part in (*parts, "Größe", "X" * 60)]
    content = replace(content_of(awkward_plant(), request), labels=labels)
    assert scan(pdf_of(content)[0], request.sheet, 30) == [*parts, None, None]
    assert "No barcode for 2 texts: Größe" in pages_of(content).remarks[0]


@pytest.mark.parametrize("name", ["5167", "L7651", "STRIP-A4", "STRIP-LETTER"])
def test_the_narrowest_bars_are_whole_dots_and_scan(name):
    floor = room_with_rows(6, 4, 1, 1)
    (rack,) = floor.racks
    floor = replace(floor, racks=(replace(rack, codes=replace(rack.codes, prefix="WH1-")),))
    content, sheet = labelled(floor, name), LABEL_SHEETS[name]
    page = pdf_of(content)[0]
    assert scan(page, sheet, sheet.count) == [at.location for at in content.labels[: sheet.count]]
    for dots in cut_labels(page, sheet, sheet.count):
        line = (dots.T if sheet.is_strips else dots)[min(dots.shape) // 2, 4:-4]
        marks = "".join("1" if dot == 0 else "0" for dot in line).strip("0")
        assert {len(run) for run in re.findall("1+|0+", marks)} == {2, 4, 6, 8}


def test_a_strip_runs_as_its_shelf_is_seen_from_the_aisle():
    floor = floor_from_grid(["@.", "^^"], positions=3)
    floor = replace(floor, racks=(replace(floor.racks[0], blocked=frozenset({(1, 1, 2)})),))
    content = labelled(floor, "STRIP-A4")
    found = scan(pdf_of(content)[0], content.request.sheet, 13)
    assert content.request.sheet.width == 20
    assert found == ["A-01-1-3", None, "A-01-1-1", *[None] * 7, "A-02-1-3", "A-02-1-2", "A-02-1-1"]


def test_the_printed_map_names_each_rack_and_tells_dead_stock_from_empty():
    floor = room_with_rows(12, 8, 4, 4)
    today = {"P1": (Slot(1, 1, 1, 1),), "OLD": (Slot(2, 1, 1, 1),)}
    page = pdf_of(content_of(small_scenario(floor=floor, today=today), Request(Kind.MAP)))[0]
    words = page.get_textpage().get_text_range()
    assert all(f"R{number:02}" in words for number in range(1, 17))
    assert "Stock that is not picked" in words
