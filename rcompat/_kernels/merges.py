"""R's `merge` matrix, in which -t is observation t and +s is the cluster formed at step s."""

from rcompat._kernels.arrays import Ints
from rcompat._kernels.jit import kernel


@kernel
def fill_merge(pairs: Ints, keep_sides: bool, names: Ints, merge: Ints) -> None:
    """Write each step's pair under the `names` that its two clusters have by then."""
    for step in range(len(pairs)):
        a, b = names[pairs[step, 0]], names[pairs[step, 1]]
        # In `hclust` observations come before clusters, and the earlier of two of a kind first.
        if not keep_sides and (a < b if a < 0 and b < 0 else a > b):
            a, b = b, a
        merge[step, 0], merge[step, 1], names[pairs[step, 0]] = a, b, step + 1


@kernel
def fill_layout(merge: Ints, leaves: Ints, merge_steps: Ints, starts: Ints, sizes: Ints) -> None:
    """Count the leaves from the bottom up, then place them from the top down."""
    for step in range(len(merge)):
        left, right = merge[step, 0], merge[step, 1]
        sizes[step] = (sizes[left - 1] if left > 0 else 1) + (sizes[right - 1] if right > 0 else 1)
    for step in range(len(merge) - 1, -1, -1):
        left, right = merge[step, 0], merge[step, 1]
        middle = starts[step] + (sizes[left - 1] if left > 0 else 1)
        merge_steps[middle - 1] = step
        for child, start in ((left, starts[step]), (right, middle)):
            if child > 0:
                starts[child - 1] = start
            else:
                leaves[start] = -child - 1
