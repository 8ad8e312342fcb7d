"""The licence notices that go with a package."""

import re
from collections.abc import Mapping
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer.packing import pins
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
Source code: https://download.qt.io/official_releases/
Third-party code within Qt: https://doc.qt.io/qt-6/licenses-used-in-qt.html
"""


def write_notices(folder: Path, site: Path, others: Mapping[str, str]) -> None:
    """For the pinned packages in `site`. `others` gives the notice of each further part."""
    packages = [each for name in pins() for each in distributions(name=name, path=[str(site)])]
    notices = {f"{each.name} {each.version}": notice_of(each) for each in packages} | dict(others)
    for licence in ("LGPL-3", "GPL-3"):
        notices[f"The text of the {licence}"] = (COMMON_LICENCES / licence).read_text("utf-8")
    rule = "=" * 78
    sections = (f"{rule}\n{name}\n{rule}\n\n{text.strip()}\n" for name, text in notices.items())
    heading = "kitgui comes with the following software, each under its own terms.\n"
    (folder / NOTICES).write_text("\n".join((heading, *sections)), encoding="utf-8")


def notice_of(package: Distribution) -> str:
    if package.name.lower().replace("-", "_") in _QT_WHEELS:
        return _QT_TERMS  # their wheels carry only a pointer to the commercial licence
    texts = [
        Path(file.locate()).read_text("utf-8", errors="replace")
        for file in package.files or ()
        if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
    ]
    if not texts:
        raise StepError(f"{package.name} comes with no licence file, so it cannot be shipped.")
    return "\n\n".join(texts)
