from dataclasses import replace

from kitgui.files.paperwork import tables_of
from kitgui.model.floor import Facing
from kitgui.model.floor_edits.placing import placed
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.grid import floor_from_grid
from kitgui.model.paperwork import Kind, Request
from kitgui.model.rack_moves import with_racks_moved
from kitgui.planning.handover.contents import content_of
from tests.plants import small_scenario
from tests.ui.printing.test_pages import pdf_of, words_of


def test_paper_and_workbook_give_each_rack_its_place_in_metres():
    floor = floor_from_grid([".vv.", "....", "....", "@..."], cell_m=1.2)
    floor = with_racks(floor, [replace(floor.racks[0], name="<b>x")])
    scenario = small_scenario(floor=floor, today={"P1": floor.slots[:1]})
    moved = with_racks(floor, [placed(floor.racks[0], (2, 4), Facing.LEFT)])
    content = content_of(with_racks_moved(scenario, moved), Request(Kind.RACKS))
    line = (
        "1 <b>x 1.2 m from the left, 0 m from the top 3.6 m from the left, 1.2 m from the top Left"
    )
    assert line in words_of(pdf_of(content))
    assert tables_of(content)[0].rows[0][3:] == [
        "3.60 m from the left, 1.20 m from the top",
        "Left",
    ]
    assert "No rack is to be moved" in words_of(pdf_of(content_of(scenario, Request(Kind.RACKS))))
