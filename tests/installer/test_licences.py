import json
import re

import pytest
from packaging.version import Version

from installer import notices, qt_parts
from installer.notices import NOTICES, licence_faults, write_notices
from installer.packing import pins
from installer.qt_notices import QT_NOTICES, notices_from
from installer.steps import ROOT

USED = ["Qt6Core.dll", "QtCore.pyd", "plugins/platforms/qwindows.dll", "Qt/lib/libQt6Gui.so.6"]
UNUSED = [
    "Qt/plugins/platforminputcontexts/libqtvirtualkeyboardplugin.so",
    "Qt6SomethingNew.dll",
    "designer.exe",
    "plugins/platforminputcontexts/qtvirtualkeyboardplugin.dll",
]


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A package that is in order."""
    for name in USED:
        write(tmp_path / "PySide6" / name)
    for name, version in pins().items():
        info = tmp_path / f"{name.replace('-', '_')}-{version}.dist-info"
        write(info / "METADATA", f"Name: {name.replace('-', '_')}\nVersion: {version}\n")
        write(info / "LICENSE", "Copyright")
        write(info / "RECORD", f"{info.name}/LICENSE,,\n")
    for name in ("LGPL-3", "GPL-3"):
        write(tmp_path / name, "GNU LESSER GENERAL PUBLIC LICENSE")
    monkeypatch.setattr(notices, "COMMON_LICENCES", tmp_path)
    write_notices(tmp_path, tmp_path, {"Python": "Its terms"})
    return tmp_path


def test_a_part_of_qt_that_is_not_named_fails_the_check_until_it_is_removed(site):
    for name in UNUSED:
        write(site / "PySide6" / name)
    assert sorted(licence_faults(site, site)) == [f"it holds PySide6/{name}" for name in UNUSED]
    qt_parts.remove_unused(site)
    assert licence_faults(site, site) == []
    assert all((site / "PySide6" / name).exists() for name in USED)


@pytest.mark.parametrize(
    ("lost", "fault"), [("HarfBuzz", "within Qt"), ("/submodules/", "source"), ("xlrd", "xlrd")]
)
def test_a_notice_that_is_missing_fails_the_check(site, lost, fault):
    write(site / NOTICES, (site / NOTICES).read_text("utf-8").replace(lost, ""))
    (found,) = licence_faults(site, site)
    assert fault in found


def test_the_packages_hold_every_module_of_qt_that_the_code_imports(tmp_path):
    code = "".join(path.read_text("utf-8") for path in ROOT.glob("kitgui/**/*.py"))
    for module in set(re.findall(r"PySide6\.(Qt\w+)", code)):
        write(tmp_path / "PySide6" / f"{module}.pyd")
    assert (tmp_path / "PySide6/QtWidgets.pyd").exists()
    assert qt_parts.unused_files(tmp_path) == []


def test_the_notices_of_qt_come_from_sources_around_the_shipped_version():
    origin = QT_NOTICES.read_text("utf-8").partition("\n")[0]
    versions = [*map(Version, re.findall(r"qtbase\D+([\d.]+)", origin))]
    assert min(versions) <= Version(pins()["PySide6-Essentials"]) <= max(versions)


def test_notices_have_the_text_of_each_shipped_part(tmp_path):
    def part(name, module, **more):
        return {"Id": name, "Name": name, "QDocModule": module, "License": "Its own", **more}

    parts = [
        part("packer", "qtcore", LicenseFile="COPYING", Copyright=["(C) One", "(C) Two"]),
        part("shaper", "qtgui", LicenseId="MIT"),
        part("database", "qtsql", LicenseId="MIT"),
    ]
    write(tmp_path / "src/qt_attribution.json", json.dumps(parts))
    write(tmp_path / "src/COPYING", "The packer's terms")
    write(tmp_path / "LICENSES/MIT.txt", "The usual terms")
    text = notices_from([tmp_path])
    assert all(words in text for words in ("(C) Two", "The packer's terms", "The usual terms"))
    assert "database" not in text
