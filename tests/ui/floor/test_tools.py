import random

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from kitgui.files.floor_file import read_draft, write_floor
from kitgui.files.project_file import read_project, write_project
from kitgui.model.floor import Slot
from kitgui.model.grid import grid_of
from kitgui.ui.floor.tools import PAN, SELECT, TOOLS
from tests.ui.floor.hand import CTRL, LEFT, PLAIN, RIGHT, SHIFT

ROOM = "vvv.. ..... ..... ..... @...#"


@pytest.mark.parametrize(
    ("tool", "start", "end", "keys", "after"),
    [
        ("Rack", (2, 5), (4, 5), PLAIN, "vvv.. ....< ....< ....< @...#"),
        ("Rack", (3, 1), (4, 3), PLAIN, "vvv.. ..... ^^^.. vvv.. @...#"),
        ("Rack", (3, 2), (4, 4), SHIFT, "vvv.. ..... .>.<. .>.<. @...#"),
        ("Wall", (1, 3), (2, 5), PLAIN, "vv### ..### ..... ..... @...#"),
        ("Wall", (3, 1), (5, 3), SHIFT, "vvv.. ..... ###.. #.#.. @##.#"),
        ("Aisle", (1, 1), (5, 1), PLAIN, ".vv.. ..... ..... ..... @...#"),
        ("Erase", (1, 1), (5, 1), PLAIN, ".vv.. ..... ..... ..... ....#"),
        ("Start point", (3, 3), (3, 4), PLAIN, "vvv.. ..... ...@. ..... ....#"),
        ("Select", (1, 2), (3, 3), PLAIN, "..... ..... .vvv. ..... @...#"),
        ("Select", (1, 2), (3, 2), CTRL, "vvv.. ..... vvv.. ..... @...#"),
        ("Select", (5, 1), (5, 3), PLAIN, "vvv.. ..... ..... ..... ..@.#"),
    ],
)
def test_a_gesture_is_shown_first_and_is_one_undo_step(hand, tool, start, end, keys, after):
    hand.start_from(ROOM)
    hand.choose(tool)
    hand.press(start, keys)
    hand.move((5, 5), keys)
    hand.move(end, keys)
    assert (" ".join(grid_of(hand.canvas.floor)), hand.grid) == (after, ROOM)
    hand.release(end, keys)
    assert (hand.grid, hand.steps) == (after, 1)
    hand.page.document.undo_stack.undo()
    assert " ".join(grid_of(hand.canvas.floor)) == hand.grid == ROOM


@pytest.mark.parametrize("tool", [tool.title for tool in TOOLS if tool is not PAN])
def test_escape_abandons_a_gesture(hand, tool):
    hand.start_from(ROOM)
    hand.choose(tool)
    hand.press((1, 3))
    hand.move((3, 3))
    assert hand.canvas.floor != hand.floor
    hand.key("Escape")
    hand.move((4, 3))
    hand.release((4, 3))
    assert hand.canvas.floor == hand.floor
    assert hand.steps == 0


def test_each_tool_has_a_key_and_a_hint(hand):
    for tool in reversed(TOOLS):
        hand.key(tool.key)
        assert hand.canvas.tool is tool
        assert tool.hint in hand.page.hint.text()
    hand.key("W")
    hand.key("Escape")
    assert hand.canvas.tool is SELECT


@pytest.mark.parametrize(("tool", "button"), [("Pan", LEFT), ("Wall", RIGHT)])
def test_panning_moves_the_view_and_not_the_floor(hand, tool, button):
    hand.choose(tool)
    target = hand.canvas.point_of((3, 4))
    hand.press((2, 2), button=button)
    hand.move((3, 4), button=button)
    hand.release((2, 2), button=button)
    assert hand.canvas.point_of((2, 2)) == target
    assert (hand.steps, QApplication.activePopupWidget()) == (0, None)


def test_a_click_beside_the_floor_paints_nothing_but_a_drag_from_there_does(hand):
    hand.start_from(ROOM)
    hand.choose("Wall")
    hand.click((3, 0))
    assert hand.steps == 0
    hand.drag((3, 0), (3, 2))
    assert hand.floor.walls == {(3, 1), (3, 2), (5, 5)}


def test_selecting_by_click_box_and_modifier(hand):
    hand.start_from(ROOM)
    editor, rack = hand.page.editor, {(1, 1), (1, 2), (1, 3)}
    hand.click((1, 2))
    assert (editor.selection, editor.bay) == (rack, (1, 2))
    hand.click((5, 5), CTRL)
    assert editor.selection == rack | {(5, 5)}
    hand.drag((2, 4), (1, 3))
    assert editor.selection == {(1, 3)}
    hand.drag((1, 1), (1, 2), SHIFT)
    assert editor.selection == {(1, 1), (1, 2)}
    hand.click((3, 3))
    assert (editor.selection, hand.steps) == (frozenset(), 0)


def test_nudge_flip_rotate_duplicate_and_delete(hand):
    hand.start_from(ROOM)
    hand.click((1, 1))
    hand.key("Down")
    hand.key("Right")
    hand.choose("Flip")
    assert hand.grid == "..... .^^^. ..... ..... @...#"
    hand.choose("Rotate")
    assert hand.grid == "..>.. ..>.. ..>.. ..... @...#"
    hand.choose("Duplicate")
    assert hand.grid == "..>.< ..>.< ..>.< ..... @...#"
    hand.choose("Delete")
    assert (hand.grid, hand.steps) == ("..>.. ..>.. ..>.. ..... @...#", 6)


def test_the_selection_follows_its_rack_through_undo(hand):
    hand.start_from(ROOM)
    hand.drag((1, 1), (3, 2))
    hand.page.document.undo_stack.undo()
    assert hand.page.editor.selection == {(1, 1), (1, 2), (1, 3)}


@pytest.mark.parametrize(("key", "ids"), [("C", [1, 2]), ("X", [1])])
def test_a_copy_is_a_new_rack_and_a_cut_one_is_the_same(hand, key, ids):
    hand.start_from(ROOM)
    hand.click((1, 1))
    hand.key(key, CTRL)
    hand.hover((3, 2))
    hand.key("V", CTRL)
    assert [rack.id for rack in hand.floor.racks] == ids
    assert hand.floor.racks[-1].bays[0].cell == (3, 2)


def test_the_menu_inserts_a_cross_aisle(hand):
    hand.start_from(">.< >.< .@.")
    hand.click((2, 2), button=RIGHT)
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text() == "Insert a row above")
    QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
    assert hand.grid == ">.< ... >.< .@."


def test_drawing_by_keyboard_alone(hand):
    hand.start_from("... ... @..")
    for key in ("R", "Return", "Right", "Right", "Return", "Down", "W", "Return", "Return"):
        hand.key(key)
    assert hand.grid == "vvv ..# @.."


def test_erasing_says_how_many_parts_lose_their_slots(hand, qtbot):
    hand.start_from(ROOM, today={"P1": (Slot(1, 1, 1, 1),), "P2": (Slot(1, 2, 1, 1),)})
    hand.choose("Erase")
    with qtbot.waitSignal(hand.page.said) as said:
        hand.click((1, 1))
    assert "1 part." in said.args[0]


def test_the_readout_names_the_bay_and_measures_a_drag(hand):
    hand.start_from(ROOM)
    hand.hover((1, 2))
    assert hand.canvas.readout == "Row 1, column 2: Bay A-02, 4 slots"
    hand.press((3, 1))
    hand.move((4, 3))
    assert hand.canvas.readout == "3 × 2 cells, 3 m × 2 m"
    hand.release((4, 3))


def test_zoom_buttons_and_fit(hand):
    fitted = hand.canvas.frame()
    hand.choose("+")
    assert hand.canvas.frame().size > fitted.size
    hand.choose("−")
    hand.canvas.pan(QPoint(30, 0))
    hand.choose("Fit")
    assert hand.canvas.frame() == fitted


def random_edit(hand, dice):
    def cell():
        return dice.randint(1, hand.floor.rows), dice.randint(1, hand.floor.columns)

    side, kind = hand.page.side, dice.random()
    if kind < 0.5:
        hand.choose(
            dice.choice(["Select"] * 3 + ["Rack"] * 4 + ["Aisle", "Wall", "Start point", "Erase"])
        )
        start = cell()
        end = dice.choice([cell(), start, (start[0], cell()[1]), (cell()[0], start[1])])
        hand.drag(start, end, dice.choice([PLAIN, PLAIN, SHIFT, CTRL]))
    elif kind < 0.65:
        hand.key(dice.choice(["Up", "Down", "Left", "Right", "F", "T", "Delete"]))
    elif kind < 0.8:
        hand.hover(cell())
        hand.key(dice.choice("ACXVVD"), CTRL)
    elif kind < 0.85:
        hand.page.editor.resize(*(dice.randint(-1, 1) for _ in range(4)))
    elif kind < 0.9:
        side.slots.table.selectRow(0)
        side.slots.block.click()
    elif kind < 0.95:
        dice.choice([side.rack.through, side.codes.fields["bay", "backwards"]]).click()
    else:
        hand.enter(dice.choice([side.rack.shelves, side.rack.name]), str(dice.randint(1, 4)))


@pytest.mark.parametrize("seed", range(8))
def test_any_run_of_edits_undoes_to_the_start_and_survives_save_and_open(hand, tmp_path, seed):
    dice, document = random.Random(seed), hand.page.document
    start, gone = document.project, set()
    for _ in range(60):
        before = hand.floor
        random_edit(hand, dice)
        floor = hand.floor
        things = [b.cell for rack in floor.racks for b in rack.bays] + [*floor.walls]
        things += filter(None, [floor.io])
        assert len(things) == len(set(things)) and all(map(floor.contains, things))
        gone |= before.rack_by_id.keys() - floor.rack_by_id.keys()
        # Only a rack that a moving selection had covered may come back.
        returned = gone & floor.rack_by_id.keys()
        assert not returned or hand.page.editor.piece().under.rack_by_id.keys() >= returned
        gone -= returned
        assert floor.next_rack_id > max(gone, default=0)
    end = document.project
    assert hand.steps > 15
    write_project(tmp_path / "plant.kitgui", end)
    assert read_project(tmp_path / "plant.kitgui") == end
    for name in ("room.toml", "room.xlsx"):
        write_floor(tmp_path / name, hand.floor)
        assert read_draft(tmp_path / name) == hand.floor
    document.undo_stack.setIndex(0)
    assert document.project == start
    assert hand.canvas.floor == start.scenarios[0].floor
    document.undo_stack.setIndex(hand.steps)
    assert document.project == end
