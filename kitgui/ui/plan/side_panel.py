"""The right-hand side of the Plan tab: the answer first, then figures and settings."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QTabBar, QVBoxLayout, QWidget

from kitgui.planning.assessment import Assessment, Storage
from kitgui.ui.document import Document
from kitgui.ui.folding import FoldingSection
from kitgui.ui.jobs import JobRunner
from kitgui.ui.method.panel import PaperPanel
from kitgui.ui.method.settings_form import PaperSettingsForm
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.figures import Comparison, DriftTable, HoursTable
from kitgui.ui.plan.headline import Headline
from kitgui.ui.plan.progress import SearchProgress
from kitgui.ui.settings_forms import LabourForm, SearchForm


class SidePanel(QScrollArea):
    def __init__(self, document: Document, jobs: JobRunner, optimiser: Optimiser) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.headline, self.progress = Headline(), SearchProgress(optimiser)
        self.tabs = QTabBar(expanding=True, usesScrollButtons=False)
        self.tabs.setAccessibleName("Figures and settings")
        self.comparison, self.hours, self.drift = Comparison(), HoursTable(), DriftTable(jobs)
        self.paper = PaperPanel(jobs)
        self.search_form, self.labour_form = SearchForm(document), LabourForm(document)
        sheets: dict[str, list[QWidget]] = {
            "Savings": [
                FoldingSection("Walking for one kit", self.comparison, opened=True),
                FoldingSection("Hours", self.hours, opened=True),
                FoldingSection("If the builds change", self.drift),
            ],
            "Clusters": [self.paper],
            "Settings": [
                FoldingSection("The search", self.search_form, opened=True),
                FoldingSection("How pickers work", self.labour_form, opened=True),
                FoldingSection("The paper's method", PaperSettingsForm(document)),
            ],
        }
        self._sheets = list(sheets.values())
        self._content = QWidget()
        column = QVBoxLayout(self._content)
        column.setContentsMargins(6, 0, 4, 0)
        for widget in (self.headline, self.progress, self.tabs):
            column.addWidget(widget)
        for title, sections in sheets.items():
            self.tabs.addTab(title)
            for section in sections:
                column.addWidget(section)
        column.addStretch(1)
        self.setWidget(self._content)
        self.tabs.currentChanged.connect(self._show_sheet)
        self._show_sheet(0)

    def minimumSizeHint(self) -> QSize:
        """It scrolls up and down only."""
        width = (
            self._content.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        )
        return QSize(width, super().minimumSizeHint().height())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().eventFilter(watched, event)

    def show_settings(self) -> None:
        self.search_form.refresh()
        self.labour_form.refresh()

    def show_assessment(self, found: Assessment) -> None:
        self.headline.show_assessment(found)
        self.comparison.show_metres(_metres(found))
        self.hours.show_assessment(found)
        self.drift.show_assessment(found)

    def show_search(self, found: Assessment, metres_per_kit: float | None) -> None:
        """The figures of the plan that is about to be replaced are left out."""
        others: dict[Storage, float] = {
            storage: metres
            for storage, metres in _metres(found).items()
            if storage not in (Storage.PLAN, Storage.PAPER)
        }
        self.headline.show_search(found, metres_per_kit)
        self.comparison.show_metres(others)
        for table in (self.hours, self.drift):
            table.show_assessment(Assessment(found.scenario))

    def _show_sheet(self, current: int) -> None:
        for index, sections in enumerate(self._sheets):
            for section in sections:
                section.setVisible(index == current)


def _metres(found: Assessment) -> dict[Storage, float]:
    return {storage: travel.metres_per_kit for storage, travel in found.travels.items()}
