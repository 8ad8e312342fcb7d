from dataclasses import replace
from xml.etree import ElementTree

import pypdfium2
import pytest
from PySide6.QtGui import QImage

from kitgui.model.label_sheets import PaperSize
from kitgui.model.paperwork import STORE_KINDS, Basis, Kind, Request
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.rack_types import REEL_RACK
from kitgui.model.rooms import room_with_rows
from kitgui.model.sample import generate_demand, in_number_order
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.move_list import make_move_list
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


@pytest.mark.parametrize("paper", PaperSize)
@pytest.mark.parametrize("kind", STORE_KINDS)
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
    assert "Walking speed: 1 m/s" in words
    assert (f"{outcome.moves} moves" if known else "Today's layout is not known") in words


@pytest.mark.parametrize(("kind", "maps"), [(Kind.MAP, 1), (Kind.SUMMARY, 2)])
def test_every_printed_map_names_all_racks_of_a_room(kind, maps):
    floor, demand = room_with_rows(12.0, 8.0, 4, 4, REEL_RACK), generate_demand(4, 40, seed=1)
    layout = in_number_order(floor, demand.picks)
    scenario = Scenario("Room", floor, demand, today=layout, plan=Plan(layout))
    words = words_of(pdf_of(content_of(scenario, Request(kind, Basis.PLAN))))
    assert [words.count(rack.name) for rack in floor.racks] == [maps] * 16


def test_the_map_as_pictures(tmp_path):
    content = content_of(replace(awkward_plant(), name=AWKWARD_BOARD), Request(Kind.MAP))
    for name in ("map.png", "map.svg"):
        write_paperwork(tmp_path / name, content)
    assert QImage(str(tmp_path / "map.png")).width() > 1500
    words = " ".join(ElementTree.parse(tmp_path / "map.svg").getroot().itertext())
    assert AWKWARD_BOARD in words and "Fast: " in words and "Start point" in words


def test_wrapping_loses_no_character():
    text = "RC0402FR-0710KL😀" * 4
    lines = Typesetter().wrap(text, BODY, 100)
    assert len(lines) > 3 and "".join(lines) == text
