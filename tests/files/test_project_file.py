import copy
import dataclasses
import errno
import io
import json
import os
import typing
import zipfile
from collections.abc import Mapping
from dataclasses import MISSING, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.files import project_file
from kitgui.files.project_copies import Origin, RecoveryCopy, read_with_origin
from kitgui.files.project_file import (
    pack_project,
    read_project,
    unpack_project,
    upgrades,
    write_project,
)
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults, scenario_faults
from kitgui.model.floor import Slot
from kitgui.model.project import Project
from kitgui.model.sample import sample_scenario
from tests.plants import small_scenario
from tests.projects import every_field_project, version_1_project

KEPT = Path(__file__).parent / "kept"
NAME = Path("plant.kitgui")


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: json.loads(archive.read(name)) for name in archive.namelist()}


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, json.dumps(data))
    return packed.getvalue()


def changed(place, value):
    """The project with every field, with one value of its JSON replaced."""
    members = holder = members_of(pack_project(every_field_project()))
    for key in place[:-1]:
        holder = holder[key]
    if value is MISSING:
        del holder[place[-1]]
    else:
        holder[place[-1]] = copy.deepcopy(value)
    return zipped(members)


def places_in(data):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield (key,)
            yield from ((key, *rest) for rest in places_in(data[key]))


def fields_of(kind):
    """Each field's name and default."""
    if hasattr(kind, "_fields"):
        return {name: kind._field_defaults.get(name, MISSING) for name in kind._fields}
    return {
        field.name: field.default if field.default_factory is MISSING else field.default_factory()
        for field in (dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ())
    }


def declared_fields(kind):
    for argument in typing.get_args(kind):
        yield from declared_fields(argument)
    for name in fields_of(kind):
        yield kind.__name__, name
        yield from declared_fields(typing.get_type_hints(kind)[name])


def field_values(value):
    """Every field of every record, also those that == passes over."""
    if fields := fields_of(type(value)):
        for name, default in fields.items():
            yield type(value).__name__, name, getattr(value, name), default
            yield from field_values(getattr(value, name))
    elif isinstance(value, Mapping | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from field_values(item)


def test_every_field_of_the_model_is_saved():
    project = every_field_project()
    values = list(field_values(project))
    tried = {(kind, name) for kind, name, value, default in values if value != default}
    assert set(declared_fields(Project)) == tried, "give each field a value in tests/projects.py"
    assert list(field_values(unpack_project(pack_project(project), NAME))) == values


def test_the_kept_file_of_version_1_opens_as_it_was_saved():
    project = read_project(KEPT / "version-1.kitgui")
    assert list(field_values(project)) == list(field_values(version_1_project()))
    hall = project.scenarios[0]
    assert hall.plan.made_for == hall.fingerprint, "old plans would all be marked as dated"
    assert scenario_faults(hall) == layout_faults(hall, hall.plan.layout) == []


def test_the_format_does_not_change_without_a_new_version():
    kept = members_of((KEPT / f"version-{upgrades.VERSION}.kitgui").read_bytes())
    written = members_of(pack_project(every_field_project()))
    for members in (kept, written):
        del members["project.json"]["written_by"]
    assert written == kept
    assert sorted(upgrades.UPGRADES) == list(range(1, upgrades.VERSION))


def test_an_older_file_passes_each_upgrade_in_turn(monkeypatch):
    def step(letter):
        return lambda plain: plain["scenarios"][0].update(
            name=plain["scenarios"][0]["name"] + letter
        )

    content, now = pack_project(Project((small_scenario(),))), upgrades.VERSION
    monkeypatch.setattr(upgrades, "VERSION", now + 2)
    monkeypatch.setattr(upgrades, "UPGRADES", {now + 1: step("b"), now: step("a")})
    assert unpack_project(content, NAME).scenarios[0].name == "Testab"


def test_the_sample_plant_opens_unchanged(tmp_path):
    project = Project((sample_scenario(),))
    write_project(tmp_path / NAME, project)
    (opened,) = read_project(tmp_path / NAME).scenarios
    assert opened == project.scenarios[0]
    assert opened.stored_parts == project.scenarios[0].stored_parts
    assert opened.fingerprint == project.scenarios[0].fingerprint


@given(st.text(st.characters(exclude_categories=())))
def test_any_text_survives(text):
    text = "-".join(text)  # two halves of a surrogate pair side by side are one character
    project = Project((replace(small_scenario(pins={text: Slot(1, 1, 1, 1)}), name=text),))
    assert unpack_project(pack_project(project), NAME) == project


def test_numbers_from_arrays_are_saved_as_plain_numbers():
    project = Project((small_scenario(pins={"P1": Slot(*np.ones(4, np.int32))}),))
    assert unpack_project(pack_project(project), NAME) == project


def test_what_could_not_be_opened_is_not_saved():
    scenario = small_scenario()
    broken = replace(scenario, floor=replace(scenario.floor, cell_m=0.0))
    with pytest.raises(InputError, match="cannot be saved: scenarios / 1 / floor / cell_m"):
        pack_project(Project((broken,)))


FIRST = "scenario-1.json"


@pytest.mark.parametrize(
    ("place", "value", "words"),
    [
        (("project.json", "version"), 99, "saved by a newer kitgui"),
        (("project.json", "version"), "1", "damaged: it has no format version"),
        (("project.json", "format"), "other", "not a kitgui project"),
        (("project.json",), MISSING, "not a kitgui project"),
        (("project.json", "scenarios"), [], "there is no scenario"),
        ((FIRST,), MISSING, "scenario-1.json is missing"),
        ((FIRST, "name"), "Blank", "two scenarios are named Blank"),
        ((FIRST, "floor", "rows"), 2, "floor has something outside its grid, at row 3"),
        ((FIRST, "floor", "rows"), True, "scenarios / 1 / floor / rows is not a whole number"),
        ((FIRST, "floor", "cell_m"), float("nan"), "cell_m is not a number"),
        ((FIRST, "floor", "io"), MISSING, "floor lacks “io”"),
        ((FIRST, "floor", "door"), 1, "unknown key “door”"),
        ((FIRST, "floor", "racks", 0, "bays"), [], "racks / 1 has no bays"),
        ((FIRST, "floor", "racks", 0, "id"), 3, "rack id 3 twice"),
        ((FIRST, "floor", "racks", 1, "bays", 0, "cell"), [2, 1], "row 2, column 1 twice"),
        ((FIRST, "demand", "boards", 0, "builds"), -1, "builds is less than 0"),
        ((FIRST, "settings", "method"), "os.system", "method is not one of best, paper"),
        ((FIRST, "pins", "IC-3"), [1, 1], "IC-3 is not a list of rack, bay, shelf, position"),
        ((FIRST, "underlay", "png"), "?", "png is not Base64"),
    ],
)
def test_a_refusal_names_the_file_the_place_and_the_cause(place, value, words):
    with pytest.raises(InputError) as refusal:
        unpack_project(changed(place, value), NAME)
    assert str(refusal.value).startswith(str(NAME))
    assert words in str(refusal.value)


PLACES = list(places_in(members_of(pack_project(every_field_project()))))
ODD_VALUES = [MISSING, None, True, -1, 0, 1.5, 10**400, float("inf"), "", "x", [], [[]], {}]


@given(st.sampled_from(PLACES))
def test_any_odd_value_is_refused_or_can_be_saved_again(place):
    for value in ODD_VALUES:
        try:
            project = unpack_project(changed(place, value), NAME)
        except InputError as error:
            assert str(NAME) in str(error)
        else:
            assert unpack_project(pack_project(project), NAME) == project


def test_a_cut_off_or_garbled_file_is_never_misread():
    project = every_field_project()
    content = pack_project(project)
    for at in range(0, len(content), 7):
        with pytest.raises(InputError):
            unpack_project(content[:at], NAME)
        try:
            opened = unpack_project(
                content[:at] + bytes([content[at] ^ 16]) + content[at + 1 :], NAME
            )
        except InputError:
            continue
        assert opened == project


def test_a_project_past_the_limit_is_neither_opened_nor_saved(monkeypatch):
    content = pack_project(every_field_project())
    monkeypatch.setattr(project_file, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="more than the limit"):
        unpack_project(content, NAME)
    with pytest.raises(InputError, match="more than the limit"):
        pack_project(every_field_project())


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        ((os, "fsync"), errno.ENOSPC, "the disk is full"),
        ((os, "fsync"), errno.EROFS, "folder is read-only"),
        ((Path, "replace"), errno.EACCES, "another program"),
    ],
)
def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch, call, code, words):
    def fail(*arguments):
        raise OSError(code, os.strerror(code))

    write_project(tmp_path / NAME, every_field_project())
    monkeypatch.setattr(*call, fail)
    with pytest.raises(InputError, match=words):
        write_project(tmp_path / NAME, Project((small_scenario(),)))
    assert read_project(tmp_path / NAME) == every_field_project()
    assert list(tmp_path.iterdir()) == [tmp_path / NAME]


def test_a_file_has_changed_only_when_its_content_has(tmp_path):
    path = tmp_path / NAME
    write_project(path, every_field_project())
    _, origin = read_with_origin(path)
    write_project(path, every_field_project())
    assert not origin.has_changed()
    write_project(path, Project((small_scenario(),)))
    assert origin.has_changed()
    path.unlink()
    assert not origin.has_changed()


def test_a_late_thread_does_not_bring_back_older_work(tmp_path):
    recovery, origin = RecoveryCopy(tmp_path / "copy"), Origin(tmp_path / NAME, "abc")
    older, newer = Project((small_scenario(1),)), Project((small_scenario(2),))
    recovery.keep(pack_project(newer), origin, turn=2)
    recovery.keep(pack_project(older), None, turn=1)
    assert recovery.read() == (newer, origin)
    recovery.discard(turn=4)
    recovery.keep(pack_project(newer), origin, turn=3)
    assert recovery.kept_at() is None
