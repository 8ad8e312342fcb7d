"""Messages and file choosers. Call them as `dialogs.name`, so that tests can answer them."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

_ANY_TOPIC = "any"


def show_problem(parent: QWidget | None, message: str) -> None:
    box = _box(parent, QMessageBox.Icon.Warning, message)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget | None, question: str, answers: Sequence[str]) -> str:
    """The first answer is the default; the last is what Escape gives."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    chosen = [
        a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()
    ]
    return chosen[0] if chosen else answers[-1]


def choose_files(parent: QWidget, title: str, kinds: str, *, topic: str) -> list[Path]:
    """`topic` names the folder that is remembered."""
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_last_folder(topic)), kinds)
    return [_remembered(topic, Path(name)) for name in names]


def choose_file(parent: QWidget, title: str, kinds: str, *, topic: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder(topic)), kinds)
    return _remembered(topic, Path(name)) if name else None


def choose_folder(parent: QWidget, title: str, *, topic: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(_last_folder(topic)))
    return _remembered(topic, Path(name)) if name else None


def choose_target(
    parent: QWidget, title: str, kinds: str, suggested: str, *, topic: str
) -> Path | None:
    """A file to write. A name without an ending gets that of the chosen kind."""
    dialog = QFileDialog(parent, title, str(_last_folder(topic)), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(Path(suggested).suffix)
    dialog.filterSelected.connect(
        lambda kind: dialog.setDefaultSuffix(kind.partition("*")[2].split()[0].rstrip(")"))
    )
    dialog.selectFile("".join("-" if char in '<>:"/\\|?*' else char for char in suggested))
    accepted = dialog.exec()
    dialog.deleteLater()
    return _remembered(topic, Path(dialog.selectedFiles()[0])) if accepted else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("kitgui")
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def _last_folder(topic: str) -> Path:
    """That of this topic, or else the last of any: people keep a plant's files together."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    names = [*(QSettings().value(f"folders/{key}") for key in (topic, _ANY_TOPIC)), documents]
    folders = (Path(str(name)) for name in names if name)
    return next(filter(os.path.isdir, folders), Path.home())


def _remembered(topic: str, path: Path) -> Path:
    for key in (topic, _ANY_TOPIC):
        QSettings().setValue(f"folders/{key}", str(path.parent))
    return path
