"""Run by a package's own Python, with an empty cache: compiles the kernels, and names any left."""

import importlib
import pkgutil
import sys

from numba.extending import is_jitted

from kitgui import kernels, planning, routing
from kitgui.planning.all_kernels import warm_up_everything


def main() -> None:
    warm_up_everything()
    for package in (kernels, routing, planning):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for name, value in vars(importlib.import_module(module.name)).items():
                if is_jitted(value) and value.__module__ == module.name and not value.signatures:
                    print(f"  not reached by the warm-up: {module.name}.{name}", file=sys.stderr)


if __name__ == "__main__":
    main()
