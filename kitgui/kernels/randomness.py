"""Random numbers for kernels."""

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import inline_kernel

RandomState = NDArray[np.uint64]


def new_random_state(seed: int) -> RandomState:
    """Kernels draw from their own stream, so that threads do not disturb each other."""
    return np.array([seed % 2**64], dtype=np.uint64)


@inline_kernel
def _next_bits(random: RandomState) -> int:
    # SplitMix64, cut to 32 bits.
    random[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = random[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(bits >> np.uint64(32))  # type: ignore[return-value]


@inline_kernel
def below(random: RandomState, bound: int) -> int:
    """A random whole number from 0 to bound - 1."""
    return (_next_bits(random) * bound) >> 32


@inline_kernel
def chance(random: RandomState) -> float:
    """A random number between 0 and 1, and never either."""
    return (_next_bits(random) + 0.5) / 4294967296.0
