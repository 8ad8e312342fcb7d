"""Compiling the kernel of re-slotting."""

import numpy as np

from kitgui.planning.re_slotting.store import Store
from kitgui.planning.re_slotting.target import Target
from kitgui.planning.refine.warm_up import untidy_space


def warm_up_re_slotting() -> None:
    store = Store(untidy_space(cart=3).problem.scenario)
    Target(store, np.ones(len(store.slot), np.bool_), store.slot, 1.0).prices(0, store.slot)
