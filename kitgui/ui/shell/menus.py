"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import Any, Protocol

from PySide6.QtCore import QUrl
from PySide6.QtGui import QAction, QActionGroup, QDesktopServices, QKeySequence
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QLineEdit,
    QMenu,
    QMenuBar,
    QMessageBox,
)

from kitgui import __version__
from kitgui.files.user_data import data_folder
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.shell.manual import FIRST_PAGE
from kitgui.ui.shell.pc_check_dialog import PcCheckDialog
from kitgui.ui.shell.project_file import ProjectFileController
from kitgui.ui.shell.recent import recent_projects
from kitgui.ui.shell.scenarios import ScenarioChooser
from kitgui.ui.shell.status import StatusBar
from kitgui.ui.shell.tabs import TABS
from kitgui.ui.shell.theme import Themes
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import menu_text

_THEME_NAMES = {"system": "Same as the &system", "light": "&Light", "dark": "&Dark"}
_ABOUT = (
    f"<h3>kitgui {__version__}</h3>"
    "<p>Where to store each reel so that kitting takes least time.</p>"
    "<p>It never uses a network, so your data stays on this PC.</p>"
    "<p>It builds on the research of Hua and Zhou (2008), and uses Qt under the LGPL.</p>"
)


def finish_typing() -> None:
    """A field takes its value when it loses the focus, which a shortcut does not make it do."""
    field = QApplication.focusWidget()
    if isinstance(field, QLineEdit | QAbstractSpinBox):
        field.clearFocus()
        if field.isVisible():
            field.setFocus()


class MenuTarget(Protocol):
    """What the menus need of the window."""

    document: Document
    tasks: TaskRunner
    optimiser: Optimiser
    project_file: ProjectFileController
    chooser: ScenarioChooser
    status: StatusBar
    themes: Themes

    @property
    def tab(self) -> str: ...

    @property
    def has_project(self) -> bool: ...
    def go_to(self, title: str) -> Any: ...
    def new_project(self) -> None: ...
    def open_sample(self) -> None: ...
    def open_paper_sample(self) -> None: ...
    def close_project(self) -> None: ...
    def import_today(self) -> None: ...
    def optimise(self, *, resume: bool = False) -> None: ...
    def optimise_all(self) -> None: ...
    def show_manual(self, page: str = "") -> None: ...
    def close(self) -> bool: ...


class Menus:
    """Fills a menu bar, and greys out what cannot be done now."""

    def __init__(self, bar: QMenuBar, window: MenuTarget) -> None:
        self._bar = bar
        self._window = window
        self._conditions: dict[QAction, Callable[[], object]] = {}
        self._pc_check: PcCheckDialog | None = None
        self._fill_file(bar.addMenu("&File"))
        self._fill_edit(bar.addMenu("&Edit"))
        self._fill_view(bar.addMenu("&View"))
        self._conditions[bar.addMenu(window.chooser.menu)] = self._is_open
        self._fill_plan(bar.addMenu("&Plan"))
        self._fill_help(bar.addMenu("&Help"))

    def refresh(self) -> None:
        for action, condition in self._conditions.items():
            action.setEnabled(bool(condition()))

    def _add(
        self,
        menu: QMenu,
        text: str,
        act: Callable[[], object],
        keys: str = "",
        when: Callable[[], object] | None = None,
    ) -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(finish_typing)
        action.triggered.connect(lambda: act())
        if when:
            self._conditions[action] = when
        return action

    def _is_open(self) -> bool:
        return self._window.has_project

    def _has_plan(self) -> bool:
        return self._is_open() and self._window.document.scenario.plan is not None

    def _is_idle(self) -> bool:
        return self._is_open() and not self._window.optimiser.running

    def _fill_file(self, menu: QMenu) -> None:
        window, add, is_open = self._window, partial(self._add, menu), self._is_open
        add("&New project…", window.new_project, "Ctrl+N")
        add("&Open a project…", window.project_file.choose_and_open, "Ctrl+O")
        recent = menu.addMenu("Open &recent")
        recent.aboutToShow.connect(lambda: self._fill_recent(recent))
        self._conditions[recent.menuAction()] = recent_projects
        add("Open the sa&mple store", window.open_sample)
        add("Open t&he smaller sample", window.open_paper_sample)
        menu.addSeparator()
        add("&Save", window.project_file.save, "Ctrl+S", is_open)
        add("Save &as…", window.project_file.save_as, "Ctrl+Shift+S", is_open)
        menu.addSeparator()
        add("&Import BOMs…", lambda: window.go_to("BOMs").choose_files(), "Ctrl+I", is_open)
        add("Import &today's locations…", window.import_today, "", is_open)
        add(
            "Import a &floor file…",
            lambda: window.go_to("Floor").transfers.import_floor(),
            "",
            is_open,
        )
        menu.addSeparator()
        add(
            "Export the f&loor to a file…",
            lambda: window.go_to("Floor").transfers.export_floor(),
            "",
            is_open,
        )
        add("&Export the plan to Excel…", self._export_plan, "Ctrl+E", self._has_plan)
        add(
            "&Print lists and labels…",
            self._print,
            "Ctrl+P",
            is_open,
        )
        menu.addSeparator()
        add("&Close the project", window.close_project, "Ctrl+W", is_open)
        add("&Quit", window.close, "Ctrl+Q")

    def _fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for number, path in enumerate(recent_projects(), 1):
            text = f"&{number}  {menu_text(path.stem)}  ({menu_text(str(path.parent))})"
            self._add(menu, text, partial(self._window.project_file.open, path))

    def _fill_edit(self, menu: QMenu) -> None:
        stack = self._window.document.undo_stack
        undo, redo = stack.createUndoAction(menu, "&Undo"), stack.createRedoAction(menu, "&Redo")
        undo.setShortcut(QKeySequence("Ctrl+Z"))
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])

    def _fill_view(self, menu: QMenu) -> None:
        window = self._window
        for number, title in enumerate(TABS, 1):
            go = partial(window.go_to, title)
            self._add(menu, f"&{title}", go, f"Ctrl+{number}", self._is_open)
        menu.addSeparator()
        colours = menu.addMenu("C&olours")
        group = QActionGroup(colours)
        for name, text in _THEME_NAMES.items():
            action = self._add(colours, text, partial(window.themes.choose, name))
            action.setCheckable(True)
            action.setChecked(name == window.themes.chosen)
            group.addAction(action)

    def _fill_plan(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        add("&Optimise", window.optimise, "F5", self._is_idle)
        add(
            "&Continue the search",
            partial(window.optimise, resume=True),
            "Ctrl+F5",
            lambda: self._is_idle() and self._has_plan(),
        )
        add("Optimise &all scenarios", window.optimise_all, "", self._is_idle)
        optimiser = window.optimiser
        add(
            "&Stop, and keep the best plan so far",
            optimiser.stop,
            "Shift+F5",
            lambda: optimiser.running,
        )

    def _fill_help(self, menu: QMenu) -> None:
        window, add = self._window, partial(self._add, menu)
        add("&Manual", window.show_manual, "F1")
        add("The &first hour", partial(window.show_manual, FIRST_PAGE))
        menu.addSeparator()
        add("&Check this PC…", self._check_pc)
        add(
            "Show the error &log's folder",
            lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(data_folder())),
        )
        add("&About kitgui", lambda: QMessageBox.about(self._bar.window(), "About kitgui", _ABOUT))

    def _check_pc(self) -> None:
        if self._pc_check:
            self._pc_check.deleteLater()
        self._pc_check = PcCheckDialog(self._bar.window(), self._window.tasks)
        self._pc_check.open()

    def _print(self) -> None:
        """On Jobs, its sheets; the pick lists of Hand over are for whole kits."""
        window = self._window
        if window.tab == "Jobs":
            window.go_to("Jobs").print_sheets()
        else:
            window.go_to("Hand over").show_paperwork()

    def _export_plan(self) -> None:
        from kitgui.ui.handover.exports import export_plan

        window = self._window
        export_plan(self._bar.window(), window.document, window.tasks, window.status.say)
