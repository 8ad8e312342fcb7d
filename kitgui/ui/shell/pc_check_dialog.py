"""Check this PC, in the Help menu."""

from dataclasses import replace

from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QPushButton, QWidget

from kitgui.files.atomic import write_file
from kitgui.ui import dialogs
from kitgui.ui.background import save_file
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.shell.pc_check import PcReport, check_pc
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import heading, plain_label

_PURPOSE = (
    "kitgui plans, saves and prints its sample store, to see that all of that works here. Your own "
    "project is not touched. The report holds none of your plant's data, so you can pass it on to "
    "whoever helps you."
)


class PcCheckDialog(QDialog):
    """Runs the check, and shows its report to be copied or saved."""

    def __init__(self, parent: QWidget, tasks: TaskRunner) -> None:
        super().__init__(parent)
        self.setWindowTitle("Check this PC")
        self._tasks = tasks
        self.report: PcReport | None = None
        self.headline = heading("Checking this PC…", 1.2)
        self.headline.setWordWrap(True)
        self.text = QPlainTextEdit(readOnly=True)
        self.text.setAccessibleName("Report")
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.note = plain_label(wrap=True)
        self.copy_button = QPushButton("Copy the report")
        self.save_button = QPushButton("Save the report…")
        self.close_button = QPushButton("Cancel")
        for button in (self.copy_button, self.save_button):
            button.setEnabled(False)
        buttons = horizontal(self.copy_button, self.save_button, (self.note, 1), self.close_button)
        vertical(self.headline, plain_label(_PURPOSE, wrap=True), (self.text, 1), buttons, on=self)
        room = parent.screen().availableSize()
        self.resize(min(760, room.width() - 40), min(560, room.height() - 70))
        self.copy_button.clicked.connect(self._copy)
        self.save_button.clicked.connect(self._save)
        self.close_button.clicked.connect(self.reject)
        tasks.start(
            self,
            lambda task: check_pc(task.stopped, task.report),
            self._show_report,
            progress=lambda step: self.text.appendPlainText(f"{step}…"),
        )

    def done(self, result: int) -> None:
        self._tasks.cancel(self)
        super().done(result)

    def _show_report(self, report: PcReport) -> None:
        screen = self.screen()
        ratio, size = screen.devicePixelRatio(), screen.size() * screen.devicePixelRatio()
        shown = {"Screen": f"{size.width()} x {size.height()} at {ratio:.0%}"}
        self.report = replace(report, facts={**report.facts, **shown})
        self.headline.setText(report.verdict)
        self.text.setPlainText(self.report.text)
        self.close_button.setText("Close")
        for button in (self.copy_button, self.save_button):
            button.setEnabled(True)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.text.toPlainText())
        self.note.setText("Copied. You can paste it into an email.")

    def _save(self) -> None:
        if report := self.report:
            name, kinds = "kitgui PC check.txt", "Text file (*.txt)"
            path = dialogs.choose_target(self, "Save the report", kinds, name, topic="reports")
            say = self.note.setText
            save_file(self, self._tasks, say, path, lambda at: write_file(at, report.file_content))
