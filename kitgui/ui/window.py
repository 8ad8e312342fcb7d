"""The main window: the start view, or the tabs of the open project."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QPalette, QShowEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from kitgui.files.project_file import ENDING
from kitgui.model.floor_templates import empty_floor
from kitgui.model.paperwork import Kind
from kitgui.model.project import Project, Scenario
from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.settings import NEW_PROJECT_SETTINGS
from kitgui.ui import dialogs
from kitgui.ui.boxes import boxed, horizontal, vertical
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page
from kitgui.ui.shell.closing import ClosingGuard
from kitgui.ui.shell.drops import DropCatcher
from kitgui.ui.shell.gauge import TravelGauge
from kitgui.ui.shell.manual import FIRST_PAGE, ManualWindow
from kitgui.ui.shell.menus import Menus, finish_typing
from kitgui.ui.shell.preparation import FIRST_START, Preparation
from kitgui.ui.shell.project_file import ProjectFileController
from kitgui.ui.shell.scenarios import ScenarioChooser
from kitgui.ui.shell.start_view import StartView
from kitgui.ui.shell.status import StatusBar
from kitgui.ui.shell.tabs import TABS, PageStack, TabBar
from kitgui.ui.shell.theme import Themes, application_icon, leading_button
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import tooltip

_GEOMETRY = "window/geometry"
_FLOOR_ENDING = ".toml"
_FIRST_SIZE = QSize(1440, 860)
_NO_PROJECT = Project((Scenario("", empty_floor()),))  # what the document holds at the start view


def _new_project() -> Project:
    return Project((Scenario("Our plant", empty_floor(), settings=NEW_PROJECT_SETTINGS),))


class MainWindow(QMainWindow):
    """Makes the parts of the shell, and connects them."""

    def __init__(self) -> None:
        super().__init__()
        self.themes = Themes(self)
        self.document = Document(_NO_PROJECT, self)
        self.tasks = TaskRunner(self)
        self.optimiser = Optimiser(self.document, self.tasks)
        self.project_file = ProjectFileController(self, self.document, self.tasks)
        self.preparation = Preparation(self.tasks, self)
        self.start_view = StartView()
        self.chooser = ScenarioChooser(self.document)
        self.tabs = TabBar()
        self.optimise_button = leading_button("Optimise")
        self.pages = PageStack(self.document, self.tasks, self.optimiser)
        self.gauge = TravelGauge(self.document, self.tasks)
        self.status = StatusBar(self.optimiser, self.preparation, self.gauge)
        self.manual: ManualWindow | None = None
        self._menus = Menus(self.menuBar(), self)
        self._guard = ClosingGuard(self, self.tasks, self.optimiser)
        self._drops = DropCatcher(self)
        self._may_close = False
        self._views = QStackedWidget()
        self._views.addWidget(self.start_view)
        self._views.addWidget(self._workspace())
        self.setCentralWidget(self._views)
        self.setStatusBar(self.status)
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self._connect()
        self._restore_geometry()
        self._follow_replacement()
        self._refresh()

    @property
    def has_project(self) -> bool:
        return self.document.project is not _NO_PROJECT

    @property
    def tab(self) -> str:
        return self.tabs.tabText(self.tabs.currentIndex())

    def begin(self, project: Path | None) -> None:
        """Once the window is on screen."""
        self.preparation.start()
        if not self.project_file.offer_recovery() and project:
            self.project_file.open(project)

    def go_to(self, title: str) -> Any:
        """Show a tab, and return its page."""
        self.tabs.setCurrentIndex(list(TABS).index(title))
        return self._show_page()

    def new_project(self) -> None:
        self.project_file.start(_new_project, self._set_up_floor)

    def start_from_files(self) -> None:
        self.project_file.start(_new_project, lambda: self.go_to("BOMs").choose_files())

    def open_sample(self) -> None:
        self.project_file.start(lambda: Project((sample_store(),)))

    def open_paper_sample(self) -> None:
        self.project_file.start(lambda: Project((sample_scenario(),)))

    def close_project(self) -> None:
        self._guard.after_search(lambda: self.project_file.start(lambda: _NO_PROJECT))

    def take_files(self, paths: Sequence[Path]) -> None:
        """Open a project, import a floor file, or give other files to the tab that takes them."""
        endings = {path.suffix.lower() for path in paths}
        if len(paths) > 1 and endings & {ENDING, _FLOOR_ENDING}:
            self._show_problem("Drop a project or a floor file by itself, without other files.")
        elif ENDING in endings:
            self.project_file.open(paths[0])
        elif not self.has_project:
            self.project_file.start(_new_project, lambda: self.take_files(paths))
        elif _FLOOR_ENDING in endings:
            self.go_to("Floor").transfers.import_floor(paths[0])
        elif take := getattr(self.pages.currentWidget(), "take_files", None):
            take(paths)
        else:
            self.go_to("BOMs").import_paths(paths)

    def import_today(self) -> None:
        self.go_to("BOMs").choose_today()

    def optimise(self, *, resume: bool = False) -> None:
        self.go_to("Plan")
        self.optimiser.start(resume)

    def optimise_all(self) -> None:
        self.go_to("Compare")
        self.optimiser.start_all(self)

    def recommend(self) -> None:
        self.go_to("Compare").recommendations.start()

    def show_manual(self, page: str = "") -> None:
        """Without `page`, the one about the tab in view."""
        self.manual = self.manual or ManualWindow(self)
        self.manual.show()
        self.manual.turn_to(page or (TABS[self.tab].manual if self.has_project else FIRST_PAGE))
        self.manual.text.setFocus()  # so that Page Down reads on
        self.manual.raise_()
        self.manual.activateWindow()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.windowHandle().installEventFilter(self._drops)

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        has_questions = self._guard.has_questions or not self.project_file.is_safe_to_leave
        if has_questions and not self._may_close:
            save = partial(self.project_file.settle, self._allow_closing)
            self._guard.after_search(partial(self._guard.after_tasks, save))
            if not self._may_close:
                event.ignore()
                return
        QSettings().setValue(_GEOMETRY, self.saveGeometry())
        self.tasks.close(patience_seconds=0)
        self.project_file.close()
        if self.manual:
            self.manual.close()

    def _allow_closing(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)  # after a save, the first close event is long past

    def _workspace(self) -> QWidget:
        top = QWidget(autoFillBackground=True)
        top.setBackgroundRole(QPalette.ColorRole.Base)
        horizontal(
            self.chooser, 1, self.tabs, 2, self.optimise_button, on=top, margins=(10, 0, 10, 0)
        )
        self.optimise_button.setMinimumWidth(self.optimise_button.sizeHint().width() + 16)
        rule = QWidget(autoFillBackground=True)
        rule.setBackgroundRole(QPalette.ColorRole.Mid)
        rule.setFixedHeight(1)
        return boxed(vertical(top, rule, (self.pages, 1), margins=0, spacing=0))

    def _connect(self) -> None:
        self.start_view.sample_button.clicked.connect(self.open_sample)
        self.start_view.paper_sample_button.clicked.connect(self.open_paper_sample)
        self.start_view.files_button.clicked.connect(self.start_from_files)
        self.start_view.new_button.clicked.connect(self.new_project)
        self.start_view.open_button.clicked.connect(self.project_file.choose_and_open)
        self.start_view.recent_chosen.connect(self.project_file.open)
        self.tabs.currentChanged.connect(self._show_page)
        self.optimise_button.clicked.connect(self._optimise_or_stop)
        self.pages.built.connect(self._connect_page)
        self.document.replaced.connect(self._follow_replacement)
        self.document.undo_stack.indexChanged.connect(self._follow_undo)
        self._drops.dropped.connect(self.take_files)
        for said in (self.project_file.said, self.chooser.said, self._guard.said):
            said.connect(self.status.say)
        for refused in (self.tasks.refused, self.optimiser.refused):
            refused.connect(self._show_problem)
        for source in (self.project_file, self.preparation):
            source.changed.connect(self._refresh)
        self.optimiser.running_changed.connect(self._refresh)

    def _connect_page(self, page: Page) -> None:
        page.page_wanted.connect(self.go_to)
        page.optimise_wanted.connect(self.optimise)
        page.recommendations_wanted.connect(self.recommend)
        page.said.connect(self.status.say)
        for signal, answer in (
            ("today_wanted", self.import_today),
            ("racks_wanted", lambda: self.go_to("Floor").listed.offer()),
            ("exports_wanted", lambda: self.go_to("BOMs").importer.read_again(newest=True)),
            ("rack_sheet_wanted", self._show_rack_sheet),
        ):
            if wanted := getattr(page, signal, None):
                wanted.connect(answer)

    def _show_rack_sheet(self) -> None:
        page = self.go_to("Hand over")
        page.paperwork.show_kind(Kind.RACKS)
        page.show_paperwork()

    def _restore_geometry(self) -> None:
        geometry = QSettings().value(_GEOMETRY)
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room * 0.9))
            if self.size() != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _show_page(self) -> Page:
        page: Page = self.pages.page(self.tab)
        self.pages.setCurrentWidget(page)
        if not self.tabs.hasFocus():
            page.setFocus()  # for its own shortcuts
        self.gauge.setVisible(not TABS[self.tab].optimises)  # those tabs show the travel themselves
        return page

    def _follow_replacement(self) -> None:
        """A project opens on the tab where its next step is."""
        self.status.clearMessage()
        self._views.setCurrentIndex(self.has_project)
        if self.has_project:
            scenario = self.document.scenario
            has_boards = "Plan" if scenario.demand.boards else "BOMs"
            self.go_to(has_boards if scenario.floor.racks else "Floor")
        else:
            self.gauge.hide()
            self.start_view.setFocus()

    def _follow_undo(self) -> None:
        if self.document.undo_stack.canRedo():
            self.status.clearMessage()  # it may still invite an undo, which would go a step too far

    def _refresh(self) -> None:
        self.setWindowTitle(
            f"{self.project_file.name}[*] – kitgui" if self.has_project else "kitgui[*]"
        )
        self.setWindowModified(self.project_file.modified)
        running, stopping = self.optimiser.running, self.optimiser.stopping
        self.optimise_button.setText("Stopping…" if stopping else "Stop" if running else "Optimise")
        hint = "Keep the best plan so far (Shift+F5)" if running else "Find the best plan (F5)"
        self.optimise_button.setToolTip(tooltip(hint))
        self._menus.refresh()
        if not self.has_project:
            self.start_view.refresh(FIRST_START if self.preparation.is_compiling else "")

    def _set_up_floor(self) -> None:
        self.go_to("Floor").transfers.new_floor()
        if self.document.scenario.floor.racks:
            self.go_to("BOMs")
            self.status.say("Next, import your BOMs. You can change the floor on the Floor tab.")

    def _optimise_or_stop(self) -> None:
        if self.optimiser.running:
            self.optimiser.stop()
        else:
            self.optimise()

    def _show_problem(self, message: str) -> None:
        dialogs.show_problem(self, message)
