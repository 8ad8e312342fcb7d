"""The licence notices that go with a package."""

import re
from collections.abc import Mapping
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer.packing import pins
from installer.qt_notices import QT_NOTICES
from installer.qt_parts import unused_files
from installer.steps import StepError

NOTICES = "THIRD-PARTY-NOTICES.txt"
COMMON_LICENCES = Path("/usr/share/common-licenses")

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT_WHEELS = ("pyside6_essentials", "shiboken6")
_QT_TERMS = """\
Copyright (C) The Qt Company Ltd. and other contributors.
Qt and Qt for Python are used unchanged under the GNU Lesser General Public License, version 3,
which is printed below with the GNU General Public License that it builds on. They are separate
library files in this package, and you may replace them with builds of your own.
Source code of Qt {version}:
https://download.qt.io/archive/qt/{series}/{version}/submodules/
Source code of Qt for Python {version}:
https://download.qt.io/official_releases/QtForPython/pyside6/PySide6-{version}-src/
"""
_WITHIN_QT = "Third-party code within Qt and Qt for Python"
_CREDITS = """\
This software is based in part on the work of the FreeType Team (https://freetype.org) and of the
Independent JPEG Group. Where a part below offers a choice of licences, the GPL is not chosen.
"""


def write_notices(folder: Path, site: Path, others: Mapping[str, str]) -> None:
    """For the pinned packages in `site`. `others` gives the notice of each further part."""
    packages = [each for name in pins() for each in distributions(name=name, path=[str(site)])]
    notices = {f"{each.name} {each.version}": notice_of(each) for each in packages} | dict(others)
    notices[_WITHIN_QT] = f"{_CREDITS}\n{QT_NOTICES.read_text('utf-8')}"
    for licence in ("LGPL-3", "GPL-3"):
        notices[f"The text of the {licence}"] = (COMMON_LICENCES / licence).read_text("utf-8")
    rule = "=" * 78
    sections = (f"{rule}\n{name}\n{rule}\n\n{text.strip()}\n" for name, text in notices.items())
    heading = "kitgui comes with the following software, each under its own terms.\n"
    (folder / NOTICES).write_text("\n".join((heading, *sections)), encoding="utf-8")


def licence_faults(folder: Path, site: Path) -> list[str]:
    """Of an installed package: what it may not hold, and what its notices lack."""
    text = (folder / NOTICES).read_text("utf-8")
    titles = re.findall(r"^=+\n(.*)\n=+$", text, re.MULTILINE)
    named = {title.lower().replace("_", "-") for title in titles}
    wanted = [f"{name} {version}" for name, version in pins().items()]
    lacking = [title for title in (*wanted, "Python") if title.lower() not in named]
    texts = {
        "Qt's source": _qt_terms(pins()["PySide6-Essentials"]),
        "the code within Qt": QT_NOTICES.read_text("utf-8"),
        "the LGPL": "GNU LESSER GENERAL PUBLIC LICENSE",
    }
    lacking += [name for name, needed in texts.items() if needed.strip() not in text]
    unused = [f"it holds {path.relative_to(site).as_posix()}" for path in unused_files(site)]
    return [*unused, *(f"it has no notice of {name}" for name in lacking)]


def _qt_terms(version: str) -> str:
    return _QT_TERMS.format(version=version, series=".".join(version.split(".")[:2]))


def notice_of(package: Distribution) -> str:
    if package.name.lower().replace("-", "_") in _QT_WHEELS:
        return _qt_terms(package.version)  # their wheels only point to the commercial licence
    texts = [
        Path(file.locate()).read_text("utf-8", errors="replace")
        for file in package.files or ()
        if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
    ]
    if not texts:
        raise StepError(f"{package.name} comes with no licence file, so it cannot be shipped.")
    return "\n\n".join(texts)
