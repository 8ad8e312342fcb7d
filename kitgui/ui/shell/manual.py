"""The user's pages of docs/, shown offline."""

import posixpath
import re
from collections.abc import Iterator

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import (
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QWidget,
)

from kitgui.files.resources import MANUAL

FIRST_PAGE = "first-hour"
_TASK_PAGES = (FIRST_PAGE, "every-morning", "every-month", "what-if")
PAGES = (
    *_TASK_PAGES,
    "reference/floor",
    "reference/imports",
    "reference/reels",
    "reference/plans",
    "reference/paperwork",
    "reference/job-sheets",
    "reference/projects",
    "reference/method",
    "reference/installing",
    "reference/command-line",
    "reference/python",
    "figures",
)

_MARGIN = 22


def _source(page: str) -> str:
    try:
        return (MANUAL / f"{page}.md").read_text(encoding="utf-8")
    except OSError:
        return ""


def _anchor(title: str) -> str:
    """As code hosts make them, since the same links are followed there."""
    return re.sub(r"[^\w\- ]", "", title.strip().lower()).replace(" ", "-")


def linked_page(page: str, path: str) -> str:
    """A link's path starts from the folder of the page that it stands on."""
    if not path:
        return page
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), path)).removesuffix(".md")


class ManualWindow(QWidget):
    """A window with the list of pages, a search box and the page that is open."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("kitgui manual")
        self.resize(parent.screen().availableSize().boundedTo(parent.size()) * 0.85)
        self._sources = {page: source for page in PAGES if (source := _source(page))}
        self.page = ""
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setSpacing(3)
        self.contents.setAccessibleName("Pages")
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for page, source in self._sources.items():
            item = QListWidgetItem(source.partition("\n")[0].lstrip("# "), self.contents)
            font = self.contents.font()
            font.setBold(page in _TASK_PAGES)
            item.setFont(font)
        self.contents.currentRowChanged.connect(self._turn_to_row)
        self.text = _PageView()
        self.text.anchorClicked.connect(self._follow_link)
        grid = QGridLayout(self)
        for row, widget in enumerate((self.search, self.contents)):
            widget.setFixedWidth(210)
            grid.addWidget(widget, row, 0)
        grid.addWidget(self.text, 0, 1, 2, 1)
        QShortcut(QKeySequence.StandardKey.Cancel, self, self.close)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

    def turn_to(self, page: str, anchor: str = "") -> None:
        self.page, pages = page, list(self._sources)
        self.contents.setCurrentRow(pages.index(page) if page in pages else -1)
        missing = "This page of the manual is missing. Install kitgui again to get it back."
        self.text.show_page(_source(page) or missing, anchor)

    def _turn_to_row(self, row: int) -> None:
        if row >= 0 and (page := list(self._sources)[row]) != self.page:
            self.turn_to(page)
            self._find_next()

    def _follow_link(self, url: QUrl) -> None:
        page = linked_page(self.page, url.path())
        if url.isRelative() and _source(page):
            self.turn_to(page, url.fragment())

    def _filter(self, words: str) -> None:
        found = [words.casefold() in source.casefold() for source in self._sources.values()]
        for row, is_found in enumerate(found):
            self.contents.setRowHidden(row, not is_found)
        shown = self.contents.currentRow()  # -1 on a developers' page, which is not listed
        if any(found) and (shown < 0 or not found[shown]):
            self.contents.setCurrentRow(found.index(True))
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _find_next(self) -> None:
        if (words := self.search.text()) and not self.text.find(words):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(words)


class _PageView(QTextBrowser):
    """A page of the manual. Qt alone sets Markdown without air, and pictures at full size."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Page of the manual")
        self.setOpenLinks(False)
        self.setSearchPaths([str(MANUAL)])
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.1)
        self.setFont(font)

    def show_page(self, source: str, anchor: str) -> None:
        self.setMarkdown(source)
        self.document().setDocumentMargin(_MARGIN)
        self._space_out()
        self._fit_pictures()
        for block in self._blocks():
            if block.blockFormat().headingLevel() and _anchor(block.text()) == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.setTextCursor(QTextCursor(block))
                self.verticalScrollBar().setValue(round(top))
                break

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _space_out(self) -> None:
        for block in self._blocks():
            if (look := block.blockFormat()).headingLevel():
                look.setTopMargin(20 if block.position() else 0)
                look.setBottomMargin(8)
                QTextCursor(block).setBlockFormat(look)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                grid = table.format()
                grid.setBorderCollapse(False)  # collapsed, Qt draws no lines between cells
                grid.setCellSpacing(0)
                grid.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                grid.setBorder(1)
                grid.setBorderBrush(self.palette().mid())
                grid.setCellPadding(5)
                grid.setTopMargin(6)
                grid.setBottomMargin(10)
                table.setFormat(grid)

    def _fit_pictures(self) -> None:
        document, room = self.document(), self.viewport().width() - 2 * _MARGIN - 2
        cursor = QTextCursor(document)
        while not (cursor := document.find("\ufffc", cursor)).isNull():
            look = cursor.charFormat().toImageFormat()
            picture = QImage(str(MANUAL / look.name()))
            if picture.isNull():
                continue
            width, density = min(picture.width(), room), self.devicePixelRatio()
            smooth = Qt.TransformationMode.SmoothTransformation
            fitted = picture.scaledToWidth(round(width * density), smooth)
            document.addResource(QTextDocument.ResourceType.ImageResource, look.name(), fitted)
            look.setWidth(width)
            cursor.setCharFormat(look)
