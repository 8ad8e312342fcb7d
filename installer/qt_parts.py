"""The parts of Qt that the packages hold. All that is not named here is taken out.

Qt's wheels also bring tools and modules that it offers only under the GPL, such as the virtual
keyboard. Check a part's licence before you add it, and add its module to `qt_notices.MODULES`.
"""

from fnmatch import fnmatchcase
from pathlib import Path

# pyqtgraph imports the two OpenGL modules.
_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets")
_FOR_LINUX_DESKTOPS = (
    "DBus",
    "XcbQpa",
    "WaylandClient",
    "WaylandEglClientHwIntegration",
    "WlShellIntegration",
)
_PLUGINS = (
    "platforms/qwindows.dll",
    "platforms/libqxcb.so",
    "platforms/libqoffscreen.so",
    "platforms/libqwayland*.so",
    "platforminputcontexts/libcompose*.so",  # accents
    "platforminputcontexts/libibus*.so",
    "platformthemes/libqgtk3.so",
    "platformthemes/libqxdgdesktopportal.so",
    "printsupport/libcupsprintersupport.so",
    "wayland-decoration-client/libbradient.so",
    "wayland-graphics-integration-client/libqt-plugin-wayland-egl.so",
    "wayland-shell-integration/libxdg-shell.so",
)
_USED = (
    "__init__.py",
    "_config.py",
    "_git_pyside_version.py",
    "__pycache__/*",
    "support/__init__.py",
    "support/deprecated.py",
    "support/__pycache__/*",
    *(f"Qt{name}.{ending}" for name in _MODULES for ending in ("pyd", "abi3.so")),
    *(f"{folder}plugins/{name}" for name in _PLUGINS for folder in ("", "Qt/")),
    # Windows
    "pyside6.abi3.dll",
    "msvcp140*.dll",
    "vcruntime140*.dll",
    *(f"Qt6{name}.dll" for name in _MODULES),
    # Linux
    "libpyside6.abi3.so.*",
    "Qt/lib/libicu*",
    *(f"Qt/lib/libQt6{name}.so.6" for name in (*_MODULES, *_FOR_LINUX_DESKTOPS)),
)


def unused_files(site: Path) -> list[Path]:
    """`site` is the folder that holds PySide6."""
    folder = site / "PySide6"
    files = (path for path in folder.rglob("*") if not path.is_dir())
    names = {path: path.relative_to(folder).as_posix() for path in files}
    return sorted(
        path for path, name in names.items() if not any(fnmatchcase(name, own) for own in _USED)
    )


def remove_unused(site: Path) -> None:
    for path in unused_files(site):
        path.unlink()
    for path in sorted((site / "PySide6").rglob("*"), reverse=True):
        if path.is_dir() and not any(path.iterdir()):
            path.rmdir()
