"""Changes of order. Each has a quick estimate: the shared parts that neighbours lose by it.

`first`, `split` and `last` are places in the order. `start`, `middle` and `end` are indexes into
`FreePlaces.places`, and `end` is one past the last.
"""

from kitgui.kernels.decorators import Ints, inline_kernel


@inline_kernel
def reversal_loss(shared: Ints, jobs: Ints, first: int, last: int) -> int:
    before, after = jobs[first - 1], jobs[last + 1]
    old = shared[before, jobs[first]] + shared[jobs[last], after]
    return int(old - shared[before, jobs[last]] - shared[jobs[first], after])


@inline_kernel
def swap_loss(shared: Ints, jobs: Ints, first: int, last: int) -> int:
    loss = reversal_loss(shared, jobs, first, last)
    if last - first > 1:
        loss += reversal_loss(shared, jobs, first + 1, last - 1)
    return loss


@inline_kernel
def exchange_loss(shared: Ints, jobs: Ints, first: int, split: int, last: int, flip: int) -> int:
    before, after = jobs[first - 1], jobs[last + 1]
    left_head, left_tail = jobs[first], jobs[split - 1]
    right_head, right_tail = jobs[split], jobs[last]
    old = shared[before, left_head] + shared[left_tail, right_head] + shared[right_tail, after]
    if flip == 1:
        left_head, left_tail = left_tail, left_head
    elif flip == 2:
        right_head, right_tail = right_tail, right_head
    new = shared[before, right_head] + shared[right_tail, left_head] + shared[left_tail, after]
    return int(old - new)


@inline_kernel
def copy_block(
    places: Ints, jobs: Ints, trial: Ints, start: int, end: int, target: int, reverse: bool
) -> None:
    for offset in range(end - start):
        source = end - 1 - offset if reverse else start + offset
        trial[places[target + offset]] = jobs[places[source]]


@inline_kernel
def exchange(
    places: Ints, jobs: Ints, trial: Ints, start: int, middle: int, end: int, flip: int
) -> None:
    """Two blocks that touch change places. `flip` reverses the left one (1) or the right (2)."""
    copy_block(places, jobs, trial, middle, end, start, flip == 2)
    copy_block(places, jobs, trial, start, middle, start + end - middle, flip == 1)
