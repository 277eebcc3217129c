"""R's `sort(partial =)`, Hoare's FIND (1961). `np.partition` leaves the rest in another order."""

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel


@kernel
def partial_sort(values: Floats, position: int) -> None:
    """Give `position` its sorted value, with none larger before it and none smaller after."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[position], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while pivot < values[right]:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        if right < position:
            low = left
        if position < left:
            high = right
