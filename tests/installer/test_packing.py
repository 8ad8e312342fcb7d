import hashlib
import sys
import tomllib
import zipfile
from importlib.metadata import distribution

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.check_versions import requirements
from installer.notices import notice_of
from installer.packing import pins
from installer.steps import ROOT, StepError
from installer.windows import build as windows_build
from installer.windows.build import build, require_official, unpack_runtime
from installer.windows.user_path import edited

DECLARED = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
THIS_PYTHON = f"python3{sys.version_info.minor}"


@pytest.mark.parametrize("wanted", [*map(Requirement, DECLARED)], ids=lambda wanted: wanted.name)
def test_each_dependency_is_pinned_and_has_a_notice(wanted):
    versions = {canonicalize_name(name): version for name, version in pins().items()}
    assert versions[canonicalize_name(wanted.name)] in wanted.specifier
    assert "copyright" in notice_of(distribution(wanted.name)).lower()


@pytest.mark.parametrize("before", ["", r"C:\a", r"%HOME%\b;;C:\kitgui\binary;", "x;" * 2000])
def test_path_gains_the_folder_once_and_gets_its_old_text_back(before):
    folder = r"C:\kitgui\bin"
    added = edited(before, folder, present=True)
    assert added.split(";").count(folder) == 1
    assert edited(added, folder, present=True) == added
    assert edited(added, folder, present=False) == before


def test_path_entries_match_as_windows_matches_them():
    assert edited("a;c:\\KITGUI\\bin\\;b", r"C:\kitgui\bin", present=False) == "a;b"


def runtime_zip(folder, tag=THIS_PYTHON, machine=b"\x64\x86", inside=""):
    with zipfile.ZipFile(folder / "python.zip", "w") as packed:
        packed.writestr(f"{inside}python.exe", b"MZ PE\0\0" + machine)
        packed.writestr(f"{inside}{tag}._pth", "")
    return folder / "python.zip"


@pytest.mark.parametrize("inside", ["", "nested/"])
def test_the_runtime_looks_for_packages_only_in_its_own_folder(tmp_path, inside):
    unpack_runtime(runtime_zip(tmp_path, inside=inside), tmp_path / "out")
    lines = (tmp_path / "out" / f"{THIS_PYTHON}._pth").read_text().splitlines()
    assert lines == [f"{THIS_PYTHON}.zip", ".", r"Lib\site-packages"]


@pytest.mark.parametrize("wrong", [{"tag": "python38"}, {"machine": b"\x4c\x01"}])
def test_a_runtime_of_another_version_or_processor_is_refused(tmp_path, wrong):
    with pytest.raises(StepError, match="is not the embeddable Python"):
        unpack_runtime(runtime_zip(tmp_path, **wrong), tmp_path / "out")


def test_only_the_official_python_is_built_into_a_release(tmp_path, monkeypatch):
    archive = runtime_zip(tmp_path)
    with pytest.raises(StepError, match=r"is not python\.org's"):
        build(archive)
    digest = hashlib.sha256(archive.read_bytes()).hexdigest()
    monkeypatch.setattr(windows_build, "OFFICIAL_SHA256", digest)
    require_official(archive)


@pytest.mark.parametrize("trial", ["lowest", "shipped"])
def test_each_trial_of_versions_fixes_every_dependency(trial):
    fixed = dict(wanted.split("==") for wanted in requirements()[trial] if "==" in wanted)
    for wanted in map(Requirement, DECLARED):
        assert fixed[wanted.name] in wanted.specifier
