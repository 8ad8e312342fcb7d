from dataclasses import replace

import pypdfium2
import pytest

from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.settings import Labour
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.move_list import make_move_list
from kitgui.ui.printing.pages import pdf_bytes
from kitgui.ui.printing.paperwork import pages_of
from tests.dense_stores import dense_store, with_random_plan
from tests.found_layouts import awkward_plant


def lines_in_print(content):
    pdf = pypdfium2.PdfDocument(pdf_bytes(pages_of(content)))
    return [line for page in pdf for line in page.get_textpage().get_text_range().splitlines()]


def listed(scenario):
    return replace(scenario, move_list=make_move_list(scenario, scenario.plan.layout))


@pytest.mark.parametrize("prefix", ["WH1-R07-", "Hall 2 - main store - R"])
@pytest.mark.parametrize("kind", [Kind.MOVES, Kind.PICK_LISTS, Kind.PLAN, Kind.UNUSED])
def test_a_code_never_wraps(qapp, kind, prefix):
    scenario = with_random_plan(dense_store(1), 1)
    racks = tuple(replace(r, codes=replace(r.codes, prefix=prefix)) for r in scenario.floor.racks)
    floor = replace(scenario.floor, racks=racks)
    lines = lines_in_print(content_of(listed(replace(scenario, floor=floor)), Request(kind)))
    codes = [*map(floor.code, floor.slots)]
    text = "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")
    assert text.count(prefix[:3]) == sum(map(text.count, codes)) > 5


def test_put_aways_and_changes_of_the_picked_reel_have_their_own_headings(qapp):
    scenario = listed(with_random_plan(dense_store(2, 0.5, new_parts=2), 2))
    content = content_of(scenario, Request(Kind.MOVES))
    text = " ".join(lines_in_print(content))
    assert f"Move list: {content.moves.total.moves} moves" in text
    assert "Not counted as moves: 2 new parts to put away (N) and " in text
    assert "New parts" in text and "Picked at now" in text


def test_the_cart_the_shelves_and_the_feeders_are_named(qapp):
    scenario = awkward_plant()
    labour = Labour(cart_reels=2, shelf_seconds=(2.5,))
    scenario = replace(
        scenario,
        demand=replace(scenario.demand, on_feeders=frozenset({"WIDE"})),
        settings=replace(scenario.settings, labour=labour),
    )
    summary = " ".join(lines_in_print(content_of(scenario, Request(Kind.SUMMARY, Basis.PLAN))))
    for words in ("2 reels a trip", "2.5 s more on shelf 1", "1 part stays on feeders"):
        assert words in summary
    picks = lines_in_print(content_of(scenario, Request(Kind.PICK_LISTS)))
    assert picks[picks.index("Left out, since they stay on the feeders") + 1] == "WIDE"


def test_the_long_name_of_a_board_heads_its_pick_list_whole(qapp):
    scenario, name = awkward_plant(), "Gateway_mainboard_with_long_range_radio/" * 2 + "revision_C"
    boards = (replace(scenario.demand.boards[0], name=name),)
    scenario = replace(scenario, demand=replace(scenario.demand, boards=boards))
    lines = lines_in_print(content_of(scenario, Request(Kind.PICK_LISTS)))
    assert "".join(lines[lines.index("PICK LIST") + 1 :]).startswith(name)
