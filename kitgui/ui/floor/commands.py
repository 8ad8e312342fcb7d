"""The tools and commands as actions, in bars and the right button's menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from kitgui.model.floor import Cell
from kitgui.model.floor_edits.resizing import COLUMNS, ROWS, delete_line, insert_line
from kitgui.ui.canvas.colours import theme_of
from kitgui.ui.canvas.navigation import ZOOM_STEP
from kitgui.ui.floor.drawing import DrawingCanvas
from kitgui.ui.floor.editor import NOTHING, Editor
from kitgui.ui.floor.icons import icon_of
from kitgui.ui.floor.resize_dialog import ResizeDialog
from kitgui.ui.floor.tools import RACK, SELECT, TOOLS, Tool, thing_at
from kitgui.ui.floor.transfers import FloorTransfers
from kitgui.ui.page import Page
from kitgui.ui.text import tooltip

_ON_SELECTION = ("Flip", "Rotate", "Duplicate", "Cut", "Copy", "Delete")
_TOP_BAR = (
    ("New floor…", "Resize…", "Import…", "Export…"),
    ("Flip", "Rotate", "Duplicate", "Delete"),
    ("Racks from the stock list…", "Arrange racks…"),
)


class Commands(QObject):
    """The actions of the Floor tab, by their titles."""

    listed_racks_wanted = Signal()
    arranging_wanted = Signal()

    def __init__(
        self, page: Page, editor: Editor, canvas: DrawingCanvas, transfers: FloorTransfers
    ) -> None:
        super().__init__(page)
        self._page, self._editor, self._canvas = page, editor, canvas
        self.actions: dict[str, QAction] = {}
        add = self._add
        add(
            "New floor…",
            "",
            "Start again from a ready-made room.",
            transfers.new_floor,
        )
        add("Resize…", "", "Make the room larger or smaller.", self._resize)
        add(
            "Import…",
            "",
            "Read a floor file or an Excel sheet.",
            lambda: transfers.import_floor(),
        )
        add(
            "Export…",
            "",
            "Write a floor file or an Excel sheet.",
            transfers.export_floor,
        )
        add(
            "Racks from the stock list…",
            "",
            "Add the racks that the stock list's location codes name.",
            self.listed_racks_wanted.emit,
        )
        add(
            "Arrange racks…",
            "",
            "Let kitgui propose where the racks should stand.",
            self.arranging_wanted.emit,
        )
        add("Flip", "F", "Pick the selected bays from their other side.", editor.flip)
        add("Rotate", "T", "Turn the selection a quarter, clockwise.", editor.rotate)
        add("Duplicate", "Ctrl+D", "Put a copy beside the selection.", editor.duplicate)
        add("Cut", "Ctrl+X", "", editor.cut)
        add("Copy", "Ctrl+C", "", editor.copy)
        add("Paste", "Ctrl+V", "", lambda: editor.paste(canvas.key_cell or canvas.hovered))
        add("Delete", "Del", "Erase the selection.", editor.delete)
        add("Select all", "Ctrl+A", "", editor.select_all)
        add("−", "-", "Zoom out.", partial(canvas.zoom, 1 / ZOOM_STEP))
        add("+", "+", "Zoom in.", partial(canvas.zoom, ZOOM_STEP))
        add("Fit", "0", "Show the whole floor.", canvas.fit)
        self.top_bar, self.tool_bar = QToolBar("Floor commands"), QToolBar("Tools")
        for group in _TOP_BAR:
            if group is not _TOP_BAR[0]:
                self.top_bar.addSeparator()
            for title in group:
                _show_in(self.top_bar, self.actions[title])
        for bar in (self.top_bar, self.tool_bar):
            # Qt's own sign for what does not fit is black, also in the dark.
            if more := bar.findChild(QToolButton, "qt_toolbar_ext_button"):
                more.setArrowType(Qt.ArrowType.DownArrow)
                more.setToolTip("More")
        self.zoom_bar = QToolBar("Zoom")
        for title in ("−", "+", "Fit"):
            _show_in(self.zoom_bar, self.actions[title])
        self.tool_bar.setOrientation(Qt.Orientation.Vertical)
        self.tool_bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.tool_bar.setIconSize(QSize(20, 20))
        for tool in TOOLS:
            action = add(tool.title, tool.key, tool.hint, partial(self.use, tool))
            action.setCheckable(True)
            button = _show_in(self.tool_bar, action)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.actions[SELECT.title].setChecked(True)
        self.paint_icons()
        editor.changed.connect(self._enable)
        canvas.menu_wanted.connect(self._show_menu)

    def use(self, tool: Tool) -> None:
        for other in TOOLS:
            self.actions[other.title].setChecked(other is tool)
        if tool is RACK:  # so that the side panel sets up the racks to come
            self._editor.select(NOTHING)
        self._canvas.use(tool)
        self._canvas.setFocus()

    def paint_icons(self) -> None:
        theme = theme_of(QApplication.palette())  # the canvas may not have heard of a change yet
        for tool in TOOLS:
            self.actions[tool.title].setIcon(icon_of(tool, theme))

    def _add(self, title: str, key: str, hint: str, run: Callable[[], object]) -> QAction:
        action = self.actions[title] = QAction(title, self)
        action.setIconText(title)
        action.setShortcut(QKeySequence(key))
        action.setToolTip(tooltip(f"{hint}\nKey: {key}" if key else hint))
        action.triggered.connect(lambda: run())
        if title in (*_ON_SELECTION, "Paste", "Select all"):
            # Del in a table of slots must not erase the rack.
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self._canvas.addAction(action)
        else:
            self._page.addAction(action)
        return action

    def _enable(self) -> None:
        for title in _ON_SELECTION:
            self.actions[title].setEnabled(bool(self._editor.selection))
        self.actions["Arrange racks…"].setEnabled(bool(self._editor.floor.racks))
        self.actions["Paste"].setEnabled(self._editor.can_paste)

    def _resize(self) -> None:
        dialog = ResizeDialog(self._page, self._editor.floor)
        if dialog.exec():
            self._editor.resize(*dialog.margins())
        dialog.deleteLater()

    def _show_menu(self, on_screen: QPoint, cell: Cell | None) -> None:
        editor = self._editor
        if cell and cell not in editor.selection:
            editor.select(thing_at(editor.floor, cell), cell)
        menu = QMenu(self._page)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.addActions([self.actions["Cut"], self.actions["Copy"]])
        menu.addAction("Paste here", partial(editor.paste, cell)).setEnabled(editor.can_paste)
        menu.addActions([self.actions[title] for title in _TOP_BAR[1]])
        for axis, noun, side in ((ROWS, "row", "above"), (COLUMNS, "column", "to the left")):
            if cell:
                menu.addSeparator()
                for title, edit in (
                    (f"Insert a {noun} {side}", partial(insert_line, axis=axis, before=cell[axis])),
                    (
                        f"Delete {noun} {cell[axis]}",
                        partial(delete_line, axis=axis, line=cell[axis]),
                    ),
                ):
                    menu.addAction(title, partial(editor.change_lines, title, edit))
        menu.popup(on_screen)


def _show_in(bar: QToolBar, action: QAction) -> QWidget:
    bar.addAction(action)
    button = bar.widgetForAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setAccessibleName({"−": "Zoom out", "+": "Zoom in"}.get(action.text(), action.text()))
    return button
