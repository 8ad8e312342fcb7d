"""What each release offered still works, and what it stored still opens."""

import gzip
import importlib
import json
from functools import reduce

import pytest

import kitgui
from kitgui.files.project_file import pack_project, read_project, unpack_project
from kitgui.model.moves import standing_of, tick
from tests.released.record import HERE, attributes_of, options_of, parameters_of, plain

RELEASES = ["1.0.0", "1.1.0"]


@pytest.fixture(params=RELEASES)
def release(request):
    return request.param


@pytest.fixture
def recorded(release):
    return json.loads(gzip.decompress((HERE / f"{release}.json.gz").read_bytes()))


@pytest.fixture
def stored(release):
    return read_project(HERE / f"{release}.kitgui")


def takes(now, then):
    """Whether every call that suits the parameters `then` suits those of `now`."""
    ordered = [[name.rstrip("=") for name in names if name[0] != "*"] for names in (now, then)]
    optional = {name.strip("*="): name.endswith("=") for name in now}
    was_needed = {name.strip("*") for name in then if not name.endswith("=")}
    return (
        ordered[0][: len(ordered[1])] == ordered[1]
        and all(name.strip("*=") in optional for name in then)
        and all(has_default or name in was_needed for name, has_default in optional.items())
    )


def fault_of(path, parameters):
    module, _, names = path.partition(":")
    name, _, attribute = names.partition(".")
    try:
        value = getattr(importlib.import_module(module), name)
        if attribute and attribute not in attributes_of(value):
            return f"{path} is gone"
        if parameters is None:
            return None
        now = parameters_of(reduce(getattr, filter(None, [attribute]), value))
    except (ImportError, AttributeError):
        return f"{path} is gone"
    return None if takes(now, parameters) else f"{path} took {parameters}, and takes {now}"


def as_recorded(now, then):
    """Without the fields that records have gained since."""
    if isinstance(now, dict) and isinstance(then, dict):
        kept = (key for key in now if key in then or key[0] != ".")
        return {key: as_recorded(now[key], then.get(key)) for key in kept}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_recorded, now, then))
    return now


@pytest.mark.parametrize(
    ("now", "holds"),
    [
        (["a", "b=", "*c=", "*d="], True),
        (["a=", "b=", "c="], True),
        (["a", "b", "*c="], False),
        (["b=", "a=", "*c="], False),
        (["a", "*b=", "*c="], False),
        (["a", "b="], False),
        (["a", "b=", "*c=", "*d"], False),
    ],
)
def test_a_changed_signature_is_noticed(now, holds):
    assert takes(now, ["a", "b=", "*c="]) is holds


def test_every_released_name_imports_and_takes_its_arguments(recorded):
    assert len(recorded["names"]) > 400
    assert list(filter(None, (fault_of(*named) for named in recorded["names"].items()))) == []


def test_every_released_option_is_still_there(recorded):
    for command, options in recorded["commands"].items():
        now = options_of(command)
        for option, choices in options.items():
            assert option in now and (not now[option] or {*choices} <= {*now[option]}), option


def test_a_stored_project_opens_whole_and_survives_another_save(stored, recorded):
    for project in (stored, unpack_project(pack_project(stored), HERE)):
        assert as_recorded(plain(project), recorded["project"]) == recorded["project"]


def test_its_layout_becomes_a_record_of_reels(stored):
    (hall,) = stored.scenarios
    slots = [(reel.part, slot) for reel in hall.stock for slot in reel.slots]
    assert slots == [(part, slot) for part, own in hall.today.items() for slot in own]
    assert all(reel.is_plain and not reel.trail for reel in hall.stock)


def test_its_half_done_move_list_can_be_finished(stored):
    (hall,) = stored.scenarios
    batches, today = hall.move_list, hall.today
    half = len(batches) // 2
    done = standing_of(hall.floor, today, batches).done
    assert half and done == (True,) * half + (False,) * (len(batches) - half)
    for index in range(half, len(batches)):
        today = tick(hall.floor, today, batches, index, True)
    assert today == hall.plan.layout


def test_its_jobs_go_on_with_the_reels_that_are_out():
    (hall,) = read_project(HERE / "1.1.0.kitgui").scenarios
    planned = {step.job.name: step.reels for step in kitgui.plan_jobs(hall).jobs}
    assert sorted(planned) == [f"J{number}" for number in range(1, 8)]
    needed = {*hall.demand.board_by_name[hall.schedule.jobs[2].board].parts}
    out = needed & {*hall.schedule.out["A"]}
    assert out and {*planned["J2"].already_out} == out
