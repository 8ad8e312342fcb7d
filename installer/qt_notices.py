"""Write qt-notices.txt from Qt's unpacked sources, for Qt's wheels bring no notices.

Give it the folders of qtbase, qtsvg and pyside-setup. Of two versions, the one given last wins.
"""

import argparse
import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from installer.steps import say, status_of

QT_NOTICES = Path(__file__).with_name("qt-notices.txt")
# As Qt's attributions name them. The Wayland client's protocols stand under the compositor.
MODULES = (
    "qtcore",
    "qtgui",
    "qtwidgets",
    "qtsvg",
    "qtprintsupport",
    "qtopengl",
    "qtdbus",
    "qtwaylandcompositor",
    "qtforpython",
)
_OF_OTHER_SYSTEMS = re.compile("android|cocoa|qeventdispatcher_cf|dejayvu|extra-cmake|kwin")
_CODE = (".h", ".cpp")


def notices_from(sources: Sequence[Path]) -> str:
    """Each part with its copyright, and then each licence text once."""
    parts = {part["Id"]: (part, texts) for source in sources for part, texts in _parts_of(source)}
    numbers: dict[str, int] = {}
    entries = []
    for name, (part, texts) in sorted(parts.items()):
        own = ", ".join(str(numbers.setdefault(text, len(numbers) + 1)) for text in texts)
        lines = [f"{part['Name']} [{name}]", *_listed(part.get("Copyright"))]
        entries.append("\n    ".join([*lines, f"{part['License']}: see text {own} below."]))
    licences = [f"----- Text {number} -----\n\n{text}" for text, number in numbers.items()]
    origin = "Gathered from: " + ", ".join(source.name for source in sources)
    return re.sub(r"[ \t\f]+$", "", "\n\n".join([origin, *entries, *licences]), flags=re.M) + "\n"


def _parts_of(source: Path) -> Iterator[tuple[dict[str, Any], list[str]]]:
    for file in sorted(source.rglob("qt_attribution.json")):
        for part in _listed(json.loads(file.read_text("utf-8"), strict=False)):
            is_shipped = part.get("QDocModule", "").lower() in MODULES
            is_shipped &= "libs" in part.get("QtParts", ["libs"])
            if is_shipped and not _OF_OTHER_SYSTEMS.match(part["Id"]):
                files = _licence_files(part, file.parent, source)
                if not any(path.suffix in _CODE for path in files):  # it repeats another's terms
                    yield part, [path.read_text("utf-8", "replace").strip() for path in files]


def _licence_files(part: dict[str, Any], folder: Path, source: Path) -> list[Path]:
    named = _listed(part.get("LicenseFile") or part.get("LicenseFiles"))
    usual = [name for name in part.get("LicenseId", "").split() if name not in ("AND", "OR")]
    files = [folder / name for name in named] or [source / f"LICENSES/{n}.txt" for n in usual]
    return [*(folder / name for name in _listed(part.get("CopyrightFile"))), *files]


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m installer.qt_notices", description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path, metavar="FOLDER")
    QT_NOTICES.write_text(notices_from(parser.parse_args().sources), encoding="utf-8")
    say(f"Wrote {QT_NOTICES}")


if __name__ == "__main__":
    sys.exit(status_of(main))
