"""A user's hand on the Floor tab: real mouse and key events."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from kitgui.model.grid import floor_from_grid, grid_of
from kitgui.model.project import Project
from tests.plants import small_scenario

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN = Qt.KeyboardModifier.NoModifier
SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


class Hand:
    def __init__(self, page):
        self.page, self.canvas, self.viewport = page, page.canvas, page.canvas.viewport()

    @property
    def floor(self):
        return self.page.document.scenario.floor

    @property
    def grid(self):
        return " ".join(grid_of(self.floor))

    @property
    def steps(self):
        return self.page.document.undo_stack.count()

    def start_from(self, grid, **changes):
        floor = floor_from_grid(grid.split(), shelves=2, positions=2)
        self.page.document.open(Project((small_scenario(floor=floor, **changes),)))

    def choose(self, title):
        """Click a tool or a command."""
        commands = self.page.commands
        action = commands.actions[title]
        bars = commands.tool_bar, commands.top_bar, commands.zoom_bar
        bar = next(bar for bar in bars if action in bar.actions())
        QTest.mouseClick(bar.widgetForAction(action), LEFT)

    def press(self, cell, keys=PLAIN, button=LEFT):
        QTest.mousePress(self.viewport, button, keys, self.canvas.point_of(cell))

    def move(self, cell, keys=PLAIN, button=LEFT):
        point = QPointF(self.canvas.point_of(cell))
        on_screen, none = self.viewport.mapToGlobal(point), Qt.MouseButton.NoButton
        event = QMouseEvent(QMouseEvent.Type.MouseMove, point, on_screen, none, button, keys)
        QApplication.sendEvent(self.viewport, event)

    def hover(self, cell):
        self.move(cell, button=Qt.MouseButton.NoButton)

    def release(self, cell, keys=PLAIN, button=LEFT):
        QTest.mouseRelease(self.viewport, button, keys, self.canvas.point_of(cell))

    def drag(self, start, end, keys=PLAIN, button=LEFT):
        self.press(start, keys, button)
        self.move(end, keys, button)
        self.release(end, keys, button)

    def click(self, cell, keys=PLAIN, button=LEFT):
        self.drag(cell, cell, keys, button)

    def key(self, name, keys=PLAIN):
        self.canvas.setFocus()
        QTest.keyClick(self.canvas, getattr(Qt.Key, f"Key_{name}"), keys)

    def enter(self, field, text):
        field.setFocus()
        QTest.keyClick(field, Qt.Key.Key_A, CTRL)
        QTest.keyClick(field, Qt.Key.Key_Backspace)
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def tick(self, box):
        QTest.mouseClick(box, LEFT, PLAIN, QPointF(7, box.height() / 2).toPoint())
