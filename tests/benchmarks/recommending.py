"""The recommendations for both samples: python -m tests.benchmarks.recommending"""

import time

from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.planning.all_kernels import warm_up_everything
from kitgui.planning.recommending.search import recommend


def main():
    warm_up_everything()
    for plant in (sample_store(), sample_scenario()):
        began = time.monotonic()
        found = recommend(plant)
        print(f"{plant.name}, in {time.monotonic() - began:.0f} s: {found.answer}")
        for step in found.steps:
            print(f"  {step.verdict}: {step.action}. {step.text(plant.settings.labour)}")
        print(f"  {found.bound}")


if __name__ == "__main__":
    main()
