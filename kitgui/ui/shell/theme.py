"""Light and dark colours, which follow the system unless the user has chosen."""

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QPushButton, QToolTip

from kitgui.files.resources import RESOURCES

THEMES = {
    "system": Qt.ColorScheme.Unknown,
    "light": Qt.ColorScheme.Light,
    "dark": Qt.ColorScheme.Dark,
}

_KEY = "window/theme"
_Role = QPalette.ColorRole
_COLOURS = {  # light, dark
    _Role.Window: ("#f4f5f7", "#23262c"),
    _Role.WindowText: ("#1b2430", "#e8ecf2"),
    _Role.Base: ("#ffffff", "#1a1c21"),
    _Role.AlternateBase: ("#f6f8fa", "#21242a"),
    _Role.Text: ("#1b2430", "#e8ecf2"),
    _Role.PlaceholderText: ("#626c79", "#9aa3b0"),
    _Role.Button: ("#f4f5f7", "#353a43"),
    _Role.ButtonText: ("#1b2430", "#e8ecf2"),
    _Role.Light: ("#ffffff", "#4a505b"),
    _Role.Midlight: ("#e4e7eb", "#3c414b"),
    _Role.Mid: ("#c5cbd3", "#4d545f"),
    _Role.Dark: ("#98a0ab", "#14161a"),
    _Role.Highlight: ("#1361d6", "#2f74dd"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Accent: ("#1361d6", "#6cb2ff"),
    _Role.Link: ("#1361d6", "#6cb2ff"),
    _Role.LinkVisited: ("#1361d6", "#6cb2ff"),
    _Role.ToolTipBase: ("#ffffff", "#353a43"),
    _Role.ToolTipText: ("#1b2430", "#e8ecf2"),
}
_DISABLED = ("#98a0ab", "#737b87")
# Fusion darkens the window's colour for tick boxes and grid lines, which hides them in the dark.
# These kinds of widget use that colour for nothing else.
_DARK_OUTLINES = {
    "QCheckBox": "#b4bdca",
    "QRadioButton": "#b4bdca",
    "QListView": "#8b94a2",
    "QTreeView": "#8b94a2",
    "QTableView": "#474d58",
}

# White on this blue reads well in both themes.
_LEADING = """
QPushButton { background: #1361d6; color: white; font-weight: bold; padding: 5px 16px;
              border: 2px solid transparent; border-radius: 5px; outline: none; }
QPushButton:hover { background: #2a73e2; }
QPushButton:pressed { background: #0e4fb0; }
QPushButton:focus { border-color: #8fc1ff; }
QPushButton:disabled { background: #7d8794; }
"""


def application_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "kitgui.png"))


def leading_button(text: str) -> QPushButton:
    """The one thing to press next."""
    button = QPushButton(text)
    button.setStyleSheet(_LEADING)
    return button


class Themes(QObject):
    """The light and the dark palette. Both are kitgui's own, for not every platform has one."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        chosen = str(QSettings().value(_KEY, ""))
        self.chosen = chosen if chosen in THEMES else "system"
        QApplication.styleHints().colorSchemeChanged.connect(self._paint)
        self._apply()

    def choose(self, name: str) -> None:
        self.chosen = name
        QSettings().setValue(_KEY, name)
        self._apply()

    def _apply(self) -> None:
        QApplication.styleHints().setColorScheme(THEMES[self.chosen])  # for the title bar
        self._paint()

    def _paint(self) -> None:
        follows = self.chosen == "system"
        scheme = QApplication.styleHints().colorScheme() if follows else THEMES[self.chosen]
        dark = scheme == Qt.ColorScheme.Dark
        palette = QPalette(QColor(_COLOURS[_Role.Window][dark]))
        for role, colours in _COLOURS.items():
            palette.setColor(role, QColor(colours[dark]))
        for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(_DISABLED[dark]))
        QApplication.setPalette(palette)
        QToolTip.setPalette(palette)
        for kind, colour in _DARK_OUTLINES.items():
            own = QPalette(palette)
            if dark:
                own.setColor(_Role.Window, QColor(colour))
            QApplication.setPalette(own, kind)  # type: ignore[arg-type]  # the stub wants bytes
