"""The motions of a run, and the further fitted waves that steer a search or confirm a pass."""

from collections.abc import Callable, Iterable, Sequence

from dynamics.cores import threads
from dynamics.motions.motion import Motion

#: The fitted waves that a search looks at, with the named ones among them; and those of one confirmation.
STEERING, CONFIRMING = 24, 24
#: Where the numbers of each kind start. The named waves count from 1.
_STEERING_FROM, _CONFIRMING_FROM = 501, 1001


class Waves:
    """``fitted`` are those of ``named`` that have random phase. ``draw`` makes the like of them, by its number."""

    def __init__(
        self, named: Sequence[Motion], fitted: Sequence[Motion] = (), draw: Callable[[int], Motion] | None = None
    ) -> None:
        self.named, self.fitted, self._draw = tuple(named), tuple(fitted) if draw else (), draw
        self._drawn: dict[int, Motion] = {}
        #: The sets of confirming waves that have steered a choice, and so can confirm nothing more.
        self.spent = 0

    def steering(self) -> tuple[Motion, ...]:
        """The named motions, with more fitted waves if they have some, but too few to show the scatter."""
        more = max(STEERING - len(self.fitted), 0) if self.fitted else 0
        return *self.named, *self._numbered(range(_STEERING_FROM, _STEERING_FROM + more))

    def confirming(self) -> tuple[Motion, ...]:
        first = _CONFIRMING_FROM + 100 * self.spent
        return self._numbered(range(first, first + CONFIRMING) if self.fitted else ())

    def _numbered(self, numbers: Iterable[int]) -> tuple[Motion, ...]:
        numbers = list(numbers)
        if self._draw and (new := [number for number in numbers if number not in self._drawn]):
            self._drawn.update(zip(new, threads(self._draw, new), strict=True))
        return tuple(self._drawn[number] for number in numbers)
