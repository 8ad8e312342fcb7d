from PySide6.QtGui import QColor, QPalette

from kitgui.ui.plots import Plot


def test_ticks_keep_their_values_when_titles_change(qtbot):
    plot = Plot("β", "m")
    qtbot.addWidget(plot)
    plot.show()
    plot.add_line([0.1, 0.9], [1, 2])
    plot.grab()
    plot.set_titles("β", "h")
    axis = plot.plotItem.getAxis("bottom")
    assert axis.tickStrings([0.5], axis.autoSIPrefixScale * axis.scale, 0.1) == ["0.5"]


def test_it_follows_a_dark_theme(qtbot):
    plot, palette = Plot(), QPalette()
    qtbot.addWidget(plot)
    palette.setColor(QPalette.ColorRole.Base, QColor("black"))
    palette.setColor(QPalette.ColorRole.Text, QColor("white"))
    plot.setPalette(palette)
    assert plot.backgroundBrush().color() == QColor("black")
    assert plot.plotItem.getAxis("left").textPen().color() == QColor("white")
