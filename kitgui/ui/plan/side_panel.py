"""The right-hand side of the Plan tab: the answer first, then figures and settings."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QTabBar, QVBoxLayout, QWidget

from kitgui.planning.base.assessment import Storage
from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.folding import FoldingSection
from kitgui.ui.kit_time import KitTimeQuestion
from kitgui.ui.method.panel import PaperPanel
from kitgui.ui.method.settings_form import PaperSettingsForm
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.drift import DriftFigures
from kitgui.ui.plan.figures import Comparison, HoursTable
from kitgui.ui.plan.headline import Headline, caveats
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.plan.method_card import MethodCard
from kitgui.ui.plan.plan_figures import PlanFigures
from kitgui.ui.plan.progress import SearchProgress
from kitgui.ui.plan.zone_choice import ZoneChoice
from kitgui.ui.settings_forms import LabourForm, SearchForm
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label, tooltip

_LINES_TO_PIN = 32  # in a lower panel the card would leave no room for what scrolls


class _Sheets(QScrollArea):
    """Shows one sheet at a time, and scrolls up and down only."""

    def __init__(self, sheets: list[list[QWidget]]) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._sheets = [QWidget() for _ in sheets]
        self._content = QWidget()
        self.column = vertical(on=self._content, margins=(0, 0, 4, 0))
        for sheet, sections in zip(self._sheets, sheets, strict=True):
            column = QVBoxLayout(sheet)
            column.setContentsMargins(0, 0, 0, 0)
            for section in sections:
                column.addWidget(section)
            self.column.addWidget(sheet)
        self.column.addStretch(1)
        self.setWidget(self._content)
        self.show_sheet(0)

    def show_sheet(self, current: int) -> None:
        for index, sheet in enumerate(self._sheets):
            sheet.setVisible(index == current)
        self.verticalScrollBar().setValue(0)

    def minimumSizeHint(self) -> QSize:
        width = self._content.minimumSizeHint().width()
        return QSize(width + self.verticalScrollBar().sizeHint().width(), 60)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().eventFilter(watched, event)


class FiguresPanel(QWidget):
    """The headline and the paper's figures stay in view above sheets that scroll."""

    def __init__(self, document: Document, tasks: TaskRunner, optimiser: Optimiser) -> None:
        super().__init__()
        self.headline = Headline()
        self.card = MethodCard()
        self.card.hide()
        self.tabs = QTabBar(expanding=True, usesScrollButtons=False)
        self.tabs.setAccessibleName("Figures and settings")
        self.recommend_button = QPushButton("What should I do?")
        self.recommend_button.setToolTip(
            tooltip("Try every way to save time, and rank them by what they save and cost.")
        )
        self.choice = ZoneChoice(document, optimiser)
        self.question = KitTimeQuestion(document, tasks)
        self.caveats = plain_label(wrap=True)
        self.caveats.setContentsMargins(4, 0, 0, 0)
        self.progress = SearchProgress(optimiser)
        self._search_section = FoldingSection("The course of the search", self.progress)
        self._was_searching = False
        self.comparison = Comparison()
        self.hours = HoursTable()
        self.drift = DriftFigures(tasks)
        self.paper = PaperPanel(tasks)
        self.search_form = SearchForm(document)
        self.labour_form = LabourForm(document)
        sheets: dict[str, list[QWidget]] = {
            "Savings": [
                self.recommend_button,
                self.choice,
                self.caveats,
                self._search_section,
                FoldingSection("Where the hours go", self.hours),
                FoldingSection("Other ways to store", self.comparison),
                FoldingSection("Correct the time of a kit", self.question),
                FoldingSection("If the builds change", self.drift),
            ],
            "Clusters": [self.paper],
            "Settings": [
                FoldingSection("The search", self.search_form, opened=True),
                FoldingSection("How pickers work", self.labour_form, opened=True),
                FoldingSection("The paper's method", PaperSettingsForm(document)),
            ],
        }
        self.sheets = _Sheets(list(sheets.values()))
        for title in sheets:
            self.tabs.addTab(title)
        self._column = vertical(on=self, margins=(6, 0, 0, 0), spacing=5)
        for widget in (self.headline, self.tabs, self.sheets):
            self._column.addWidget(widget, widget is self.sheets)
        self.sheets.column.insertWidget(0, self.card)
        self.tabs.currentChanged.connect(self.sheets.show_sheet)
        self.paper.figures_changed.connect(self.card.show_paper)

    def resizeEvent(self, event: QResizeEvent) -> None:
        pinned = self.height() >= _LINES_TO_PIN * self.fontMetrics().height()
        if pinned != (self.card.parent() is self):
            shown = not self.card.isHidden()
            (self._column if pinned else self.sheets.column).insertWidget(int(pinned), self.card)
            self.card.setVisible(shown)

    def show_settings(self) -> None:
        self.search_form.refresh()
        self.labour_form.refresh()

    def start_later_figures(self) -> None:
        """These wait for the others, so as to use their routes and not slow them down."""
        self.question.refresh()
        self.drift.try_new_boards()

    def show_start_of_search(self) -> None:
        self.tabs.setCurrentIndex(0)
        self.sheets.show_sheet(0)

    def show_search_state(self, *, running: bool, has_more: bool) -> None:
        """The search is on view while it runs, and folds away when it ends."""
        if running != self._was_searching:
            self._search_section.set_open(running)
        self._was_searching = running
        self._search_section.setVisible(running or has_more)

    def show_figures(self, figures: PlanFigures, *, just_searched: bool) -> None:
        self.headline.show_figures(figures, just_searched=just_searched)
        self.card.show_travel(figures.found.scenario, figures.kits.get(Storage.PAPER))
        self.comparison.show_kits(figures.kits)
        self._show_details(figures, caveats(figures.found))

    def show_search(self, figures: PlanFigures, live: LiveSearch) -> None:
        """The search's figures take the place of those of the plan that it will replace."""
        kits = {**figures.kits, Storage.PLAN: live.best, Storage.PAPER: live.tidy}
        self.headline.show_search(figures, live.best)
        self.card.show_travel(figures.found.scenario, live.tidy, live)
        self.comparison.show_kits({storage: kit for storage, kit in kits.items() if kit})
        self._show_details(None, "")

    def _show_details(self, figures: PlanFigures | None, notes: str) -> None:
        self.choice.show_figures(figures)
        self.question.setEnabled(figures is not None)
        self.recommend_button.setVisible(figures is not None and not figures.found.obstacles)
        self.caveats.setText(notes)
        self.caveats.setVisible(bool(notes))
        self.hours.show_figures(figures)
        self.drift.show_assessment(figures.found if figures else None)
