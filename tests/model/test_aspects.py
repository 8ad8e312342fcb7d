from dataclasses import fields, replace

from kitgui.model.aspects import FIELDS, SEARCH, TRAVEL, Aspect, changed
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from tests.plants import small_scenario


def test_each_field_of_a_scenario_is_in_one_aspect():
    holders = {"": Scenario, "settings.": Settings, "settings.labour.": Labour}
    names = [path + field.name for path, kind in holders.items() for field in fields(kind)]
    leaves = [name for name in names if f"{name}." not in holders]
    stored = ~(Aspect.SOUGHT | Aspect.KEEPING)
    assert sorted(name for aspect in stored for name in FIELDS[aspect]) == sorted(leaves)


def test_only_the_aspects_asked_for_count():
    before = small_scenario()
    after = replace(before, settings=Settings(labour=Labour(shelf_seconds=(2.0,))))
    assert changed(before, after, SEARCH)
    assert not changed(before, after, TRAVEL)
    assert changed(None, after, Aspect.NAME)
    assert not changed(None, None, SEARCH)
