import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib import _bootstrap

from kitgui.ui.shell.interpreter import import_packages_first


def test_two_threads_can_import_a_package_and_its_module_at_once(tmp_path, monkeypatch):
    package = tmp_path / "racing"
    package.mkdir()
    (package / "__init__.py").write_text(
        "import time\ntime.sleep(0.2)\nfrom racing.inner import VALUE\n"
    )
    (package / "inner.py").write_text("from racing import other\nVALUE = other.VALUE\n")
    (package / "other.py").write_text("VALUE = 7\n")
    (tmp_path / "racing_user.py").write_text("from racing.inner import VALUE\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(_bootstrap, "_find_and_load", _bootstrap._find_and_load)  # to be put back
    import_packages_first()

    def from_package():
        from racing import VALUE

        return VALUE

    def from_module():
        while "racing" not in sys.modules:
            time.sleep(0.001)
        from racing_user import VALUE

        return VALUE

    with ThreadPoolExecutor(2) as pool:
        results = [pool.submit(from_package), pool.submit(from_module)]
    assert [result.result() for result in results] == [7, 7]
