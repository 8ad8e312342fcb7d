"""The one question that the preview puts, with both answers."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QRadioButton

from kitgui.files.importing.summary import Question
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.text import heading, plain_label


class QuestionBar(QFrame):
    """Hidden while nothing is in doubt. The reading that is taken comes ticked."""

    answered = Signal(int, bool)  # the table, and whether its other reading is wanted

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._row = -1
        self._outcomes: tuple[str, ...] = ()
        self._taken = ""
        self.title, self.cause = heading("", 1.0), plain_label(wrap=True)
        self.answers = [QRadioButton(), QRadioButton()]
        line = horizontal(self.title, spacing=18)
        for index, answer in enumerate(self.answers):
            answer.clicked.connect(lambda _=False, index=index: self._answer(index))
            line.addWidget(answer)
        line.addStretch()
        vertical(self.cause, line, on=self, spacing=2)
        self.hide()

    def ask(self, row: int, name: str, question: Question | None, waiting: int) -> None:
        self.setVisible(question is not None)
        if question is None:
            return
        outcomes = question.taken, question.other
        if row != self._row or {*outcomes} != {*self._outcomes}:  # else they keep their places
            self._outcomes = outcomes
        self._row, self._taken = row, question.taken
        self.cause.setText(f"{name}: {question.cause}")
        self.title.setText(f"Which is it? (1 of {waiting:,})" if waiting > 1 else "Which is it?")
        for answer, outcome in zip(self.answers, self._outcomes, strict=True):
            answer.setText(outcome[0].upper() + outcome[1:])
        self.answers[self._outcomes.index(question.taken)].setChecked(True)

    def _answer(self, index: int) -> None:
        other = index != self._outcomes.index(self._taken)
        self._taken = self._outcomes[index]
        self.answered.emit(self._row, other)
