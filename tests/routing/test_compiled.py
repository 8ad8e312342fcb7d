import os
import subprocess
import sys

SCRIPT = """
from kitgui.routing.randomness import below, new_random_state
dice = new_random_state(1)
print(sorted({below(dice, 3) for _ in range(99)}))
"""


def test_kernels_run_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").write_text("")
    environment = {**os.environ, "KITGUI_CACHE": str(tmp_path / "file" / "cache")}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True)
    assert done.stdout.strip() == b"[0, 1, 2]", done.stderr
