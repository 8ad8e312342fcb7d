import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")

_WITH_FEW_KERNELS = ("tests/files/", "tests/model/", "tests/installer/", "tests/ui/boms/")


def pytest_collection_modifyitems(items):
    """The first worker of xdist has these to run while the second compiles the kernels."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        items.sort(key=lambda item: not item.nodeid.startswith(_WITH_FEW_KERNELS))


@pytest.fixture(scope="session", autouse=True)
def kernels_compiled_by_one_worker():
    """The others then load them from the cache."""
    if os.environ.get("PYTEST_XDIST_WORKER") == "gw1":
        from kitgui.planning.all_kernels import warm_up_everything

        warm_up_everything()
