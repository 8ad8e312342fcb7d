"""The paper's four experiments, on the user's data or on generated data."""

from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QPushButton

from kitgui.files.atomic import write_file
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.project import Scenario
from kitgui.planning.paper.choices import STUDIES
from kitgui.ui import dialogs
from kitgui.ui.controls import Choice
from kitgui.ui.document import Document
from kitgui.ui.method.view import MethodView, fill_snugly, stacked
from kitgui.ui.plots import Plot, series_colour
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label

if TYPE_CHECKING:
    from kitgui.planning.paper.studies import Study

_OWN, _GENERATED = "own", "generated"
_METRES = "Walk (m a kit)"
_QUESTIONS = {
    "extra-clusters": "How many other clusters may a kit visit before random storage is as good?",
    "curves": "Which filling curve needs the least walking for the same clusters?",
    "beta": "Which matters more: visits to other clusters, or unused parts in a kit's own?",
    "common-area": "Does it pay to keep the most shared parts next to the start point?",
    "estimates": "How near do the paper's formulas come to the routed figures?",
}


class StudiesView(MethodView):
    """Runs one of the paper's studies, and shows its table and plot."""

    working, doing = "Running the study…", "searching"

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks, "study")
        self.study: Study | None = None
        self._chosen = (
            "",
            False,
        )  # for the task: the name of the study, and whether on generated data
        self.names = Choice(STUDIES, "What is varied.")
        self.data = Choice(
            {_OWN: "This floor and its BOMs", _GENERATED: "The paper's generated data"},
            "The generated data has 100 boards in 20 clusters, on an open floor of 15 × 20 cells.",
        )
        self.run = QPushButton("Run")
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Progress of the study")
        self.export_table = QPushButton("Export table…")
        self.export_plot = QPushButton("Export plot…")
        self.note = plain_label(wrap=True)
        self.plot = Plot(legend=True)
        self.table = TableView([Column("", str)], "")
        self._left = stacked(self.note, self.table, grow=self.table)
        self.split_body(self._left, self.plot, (700, 650))
        self.column.insertLayout(0, self._toolbar())
        self.names.activated.connect(self._clear)
        self.data.activated.connect(self._clear)
        self.run.clicked.connect(self._run_or_stop)
        self.export_table.clicked.connect(self._export_table)
        self.export_plot.clicked.connect(self._export_plot)
        tasks.busy_changed.connect(self._show_state)
        self._clear()

    def refresh(self) -> None:
        """Figures of data that has since changed are never left on show."""
        scenario = self.document.scenario
        is_current = self.figures.is_for(scenario, *self.other_inputs(scenario))
        if self.data.currentData() == _OWN and not is_current:
            self._clear()

    def work_out(self, scenario: Scenario, task: Task) -> None:
        from kitgui.planning.paper.studies import generated_scenario, run_study

        name, generated = self._chosen
        data = generated_scenario(name, scenario.settings.seed) if generated else scenario
        for study in run_study(name, data, task.stopped):
            task.report(study)

    def _toolbar(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for title, choice in (("Study", self.names), ("on", self.data)):
            label = QLabel(title)
            label.setBuddy(choice)
            row.addWidget(label)
            row.addWidget(choice)
        self.data.setAccessibleName("Data of the study")
        row.addWidget(self.run)
        row.addWidget(self.progress, 1)
        row.addStretch(0)
        row.addWidget(self.export_table)
        row.addWidget(self.export_plot)
        return row

    def _clear(self) -> None:
        self.figures.forget()
        self.study = None
        self.body.hide()
        question = _QUESTIONS[self.names.currentData()]
        self.notice.tell(f"{question} Press Run to find out. Your plan does not change.", {})
        self._show_state()

    def _show_state(self) -> None:
        running = self.figures.running
        self.run.setText("Stop" if running else "Run")
        self.progress.setVisible(running)
        for button in (self.export_table, self.export_plot):
            button.setEnabled(self.study is not None and not running)

    def _run_or_stop(self) -> None:
        if self.figures.running:
            self.tasks.cancel(self.figures)
            if self.study is None:
                self._clear()
            return
        self._clear()
        self._chosen = self.names.currentData(), self.data.currentData() == _GENERATED
        self.progress.setRange(0, 0)
        self.follow(self.document.scenario)

    def show_result(self, study: "Study | None") -> None:
        if study is None:
            return
        if self.study is None:
            self._new_table(study)
        self.study = study
        self.show_body()
        self.progress.setRange(0, study.steps)
        self.progress.setValue(len(study.rows))
        self.note.setText(study.note)
        fill_snugly(self.table, study.rows)
        _draw(self.plot, study)

    def _new_table(self, study: "Study") -> None:
        columns = [
            Column(_on_two_lines(heading.title), itemgetter(index), heading.number_format)
            for index, heading in enumerate(study.headings)
        ]
        old = self.table
        self.table = TableView(columns, study.title)
        layout = self._left.layout()
        assert layout is not None
        layout.replaceWidget(old, self.table)
        old.deleteLater()

    def _export_table(self) -> None:
        kinds = "Excel workbook (*.xlsx);;CSV (*.csv)"
        if self.study and (path := self._target("Export the table", kinds, ".xlsx")):
            table = Table(self.study.title, self.study.titles, self.study.rounded_rows)
            self.save_file(path, lambda path: write_tables(path, [table]))

    def _export_plot(self) -> None:
        if path := self._target("Export the plot", "Picture (*.png);;Drawing (*.svg)", ".png"):
            content = _picture_bytes(self.plot, as_svg=path.suffix.lower() == ".svg")
            self.save_file(path, lambda path: write_file(path, content))

    def _target(self, title: str, kinds: str, ending: str) -> Path | None:
        name = f"study-{self.names.currentData()}{ending}"
        return dialogs.choose_target(self, title, kinds, name, topic="exports")


def _on_two_lines(title: str) -> str:
    """Broken before the unit, or else at the first space."""
    return title.replace(" (", "\n(") if " (" in title else title.replace(" ", "\n", 1)


def _draw(plot: Plot, study: "Study") -> None:
    plot.clear_data()
    first, *columns = zip(*study.rows, strict=True)
    lines = [(h.line, ys) for h, ys in zip(study.headings[1:], columns, strict=True) if h.line]
    names = plot.plotItem.getAxis("left")
    as_bars = isinstance(first[0], str)
    plot.plotItem.invertY(as_bars)
    plot.plotItem.showGrid(x=as_bars, y=not as_bars)
    if as_bars:  # lying, since the names are too long to stand side by side
        colour = series_colour(0)
        places = range(len(first))
        bars = pg.BarGraphItem(
            x0=0, y=list(places), width=list(lines[0][1]), height=0.6, brush=colour, pen=colour
        )
        plot.plotItem.addItem(bars)
        names.setTicks([list(zip(places, first, strict=True))])
        plot.set_titles(_METRES, "")
        return
    names.setTicks(None)
    plot.set_titles(study.headings[0].title, _METRES)
    for series, (name, ys) in enumerate(lines):
        plot.add_line(first, ys, name, series=series, marks=True)


def _picture_bytes(plot: Plot, *, as_svg: bool) -> bytes:
    from PySide6.QtSvg import QSvgGenerator

    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if as_svg:
        drawing = QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setSize(plot.size())
        drawing.setViewBox(plot.rect())
        drawing.setResolution(plot.logicalDpiX())
        with QPainter(drawing) as painter:
            plot.render(painter)
    else:
        plot.grab().save(buffer, "PNG")
    return bytes(buffer.data().data())
