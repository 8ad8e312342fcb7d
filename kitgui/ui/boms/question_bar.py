"""The one question that the preview puts, with the result of both answers."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QRadioButton, QSizePolicy

from kitgui.files.importing.gathered import Result
from kitgui.files.importing.summary import Question
from kitgui.ui.boxes import vertical
from kitgui.ui.text import heading, plain_label, tooltip

_LONGEST_EXAMPLE = 70  # letters


def cell_text(value: object) -> str:
    return f"{value:,.10g}" if isinstance(value, float) else str(value or "")


class QuestionBar(QFrame):
    """Hidden while nothing is in doubt. The reading that is taken comes ticked."""

    answered = Signal(int, bool)  # the table, and whether its other reading is wanted

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._row = -1
        self._results: list[tuple[str, str]] = []  # the counts and first rows of each answer
        self._taken = 0
        self.title, self.cause = heading("", 1.0), plain_label(wrap=True)
        self.answers = [QRadioButton(), QRadioButton()]
        self.examples = [plain_label(), plain_label()]
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(18)
        grid.addWidget(self.title, 0, 0)
        for index, (answer, example) in enumerate(zip(self.answers, self.examples, strict=True)):
            answer.clicked.connect(lambda _=False, index=index: self._answer(index))
            example.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            grid.addWidget(answer, index, 1)
            grid.addWidget(example, index, 2)
        grid.setColumnStretch(2, 1)
        vertical(self.cause, grid, on=self, spacing=2, margins=6)
        self.hide()

    def ask(self, row: int, name: str, question: Question | None, waiting: int) -> None:
        self.setVisible(question is not None)
        if question is None:
            return
        results = [_worded(question.taken), _worded(question.other)]
        if row != self._row or results[::-1] != self._results:  # else they keep their places
            self._results = results
        self._row, self._taken = row, self._results.index(results[0])
        self.cause.setText(f"{name}: {question.cause}")
        self.title.setText(f"Which is it? (1 of {waiting:,})" if waiting > 1 else "Which is it?")
        for index, (counts, rows) in enumerate(self._results):
            self.answers[index].setText(counts)
            self.examples[index].setText(rows)
            self.examples[index].setToolTip(tooltip(rows))
        self.answers[self._taken].setChecked(True)

    def _answer(self, index: int) -> None:
        other, self._taken = index != self._taken, index
        self.answered.emit(self._row, other)


def _worded(result: Result) -> tuple[str, str]:
    rows = [", ".join(filter(None, map(cell_text, row.values()))) for row in result.rows[:2]]
    both = "  |  ".join(rows)
    examples = f"such as {both if len(both) < _LONGEST_EXAMPLE else rows[0]}" if rows else ""
    return result.counts[0].upper() + result.counts[1:], examples
