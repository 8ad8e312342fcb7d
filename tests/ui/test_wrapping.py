import pytest
from PySide6.QtGui import QFontMetrics

from kitgui.ui.table import Column, TableView
from kitgui.ui.table.wrapping import broken

LONG = ["Battery monitor with a long name", "battery_monitor_with_a_long_name_😀_2"]


@pytest.mark.parametrize("name", LONG)
def test_a_row_grows_to_show_its_whole_text_while_the_column_is_narrow(qtbot, name):
    table = TableView([Column("Board", str)], "Boards")
    qtbot.addWidget(table)
    table.set_rows([*map(str, range(200)), name])
    width_of = table.fontMetrics().horizontalAdvance
    table.resize(width_of(name) * 3 // 4, 300)
    table.show()
    table.go_to(200, 0)
    qtbot.waitUntil(lambda: table.rowHeight(200) > table.rowHeight(199))
    lines = table.wrapper.lines[200, 0]
    assert "".join(lines).replace(" ", "") == name.replace(" ", "")
    assert max(map(width_of, lines)) < table.columnWidth(0)
    assert table.viewport().rect().contains(table.visualRect(table.currentIndex()))
    table.resize(2 * width_of(name), 300)
    qtbot.waitUntil(lambda: table.rowHeight(200) == table.rowHeight(199))


def test_a_name_breaks_after_an_underscore_and_not_within_a_word(qapp):
    width = QFontMetrics(qapp.font()).horizontalAdvance("MicroMod_Proc")
    assert broken("MicroMod_Processor", qapp.font(), width) == ["MicroMod_", "Processor"]
