import importlib
import os
import sys
import time

import pytest

from kitgui.kernels import cache as kernel_cache
from kitgui.kernels import files as kernel_files
from kitgui.kernels.decorators import inline_kernel, inner_kernel, kernel

CALLER = """
from kitgui.kernels.decorators import kernel
from toy.callee import Pair, doubled, offset
from toy import callee

@kernel
def total(pair):
    return doubled(pair.first) + offset(pair.second) + callee.EXTRA
"""
CALLEE = """
from typing import NamedTuple
from numba.extending import overload
from kitgui.kernels.decorators import inline_kernel

FACTOR = 2
EXTRA = 0

class Pair(NamedTuple):
    first: int
    second: int

@inline_kernel
def doubled(value):
    return FACTOR * value

def offset(value): ...

@overload(offset)
def _offset(value):
    return lambda value: value + 100
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("KITGUI_CACHE", str(tmp_path / "cache"))
    return kernel_files.cache_folder()


@pytest.fixture
def run(tmp_path, cache):
    """Runs a new copy of a small package. Gives its answer, and whether it had to compile."""

    def run(callee=CALLEE):
        package = tmp_path / f"copy {len(list(tmp_path.iterdir()))}" / "toy"
        package.mkdir(parents=True)
        for name, source in {"__init__": "", "caller": CALLER, "callee": callee}.items():
            (package / f"{name}.py").write_text(source)
        sys.path.insert(0, str(package.parent))
        try:
            caller = importlib.import_module("toy.caller")
            answer = caller.total(caller.Pair(first=1, second=10))
            return answer, bool(caller.total.stats.cache_misses)
        finally:
            sys.path.pop(0)
            for name in ("toy", "toy.caller", "toy.callee"):
                del sys.modules[name]

    return run


def test_a_copy_elsewhere_with_other_comments_shares_the_cache(run):
    assert run() == (112, True)
    assert run("# A remark.\n" + CALLEE) == (112, False)


@pytest.mark.parametrize(
    ("old", "new", "answer"),
    [
        ("FACTOR * value", "FACTOR - value", 111),
        ("FACTOR = 2", "FACTOR = 3", 113),
        ("EXTRA = 0", "EXTRA = 5", 117),
        ("value + 100", "value + 200", 212),
        ("first: int\n    second: int", "second: int\n    first: int", 112),
    ],
)
def test_an_edit_in_another_module_is_noticed(run, old, new, answer):
    run()
    assert run(CALLEE.replace(old, new)) == (answer, True)


@pytest.mark.parametrize("damage", [lambda _: b"", lambda stored: stored[:-900] + bytes(900)])
def test_a_damaged_file_is_rebuilt(run, cache, damage):
    run()
    for path in cache.iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert run() == (112, True)
    assert run() == (112, False)


def test_kernels_run_where_no_cache_can_be_written(run, cache):
    cache.parent.write_text("a file in the folder's place")
    assert run() == (112, True)


@pytest.mark.parametrize("is_recent", [True, False])
def test_shipped_kernels_serve_only_processors_that_can_run_them(
    run, cache, monkeypatch, is_recent
):
    run()
    shipped = cache.rename(cache.with_name("shipped"))
    for path in list(shipped.iterdir()):
        key = path.name.partition("-")[0]
        path.rename(shipped / kernel_files.file_name(key, kernel_files.BASELINE))
    monkeypatch.setattr(kernel_files, "SHIPPED", shipped)
    monkeypatch.setattr(kernel_cache, "_runs_baseline", lambda: is_recent)
    assert run() == (112, not is_recent)


@pytest.mark.parametrize("decorator", [inner_kernel, inline_kernel])
def test_an_inner_kernel_can_be_called_from_python_too(cache, decorator):
    def doubling(inner):
        return kernel(lambda value: 2 * inner(value))

    for is_first in (True, False):
        inner = decorator(lambda value: value + 1)
        outer = doubling(inner)
        assert (outer(1), inner(1), outer(1.5), inner(value=1.5)) == (4, 2, 5, 2.5)
        assert bool(outer.stats.cache_misses) == is_first


def test_only_what_lay_unused_for_months_is_removed(cache):
    ages = {
        "kernels/old.kernel": 90,
        "kernels/recent.kernel": 30,
        "kernels/used.kernel": 90,
        "0123456789/routing/old.nbi": 90,
        "abcdef0123/routing/recent.nbi": 30,
        "9876543210/letters/mine.txt": 90,
    }
    for name, days in ages.items():
        path = cache.parent / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        for aged in (path, path.parent.parent):
            os.utime(aged, (time.time() - days * 86400,) * 2)
    kernel_files.mark_used(cache / "used.kernel")
    kernel_files.remove_unused(cache)
    left = {path.stem for path in cache.parent.rglob("*.*")}
    assert left == {"recent", "used", "mine"}
    assert not (cache.parent / "0123456789").exists()
