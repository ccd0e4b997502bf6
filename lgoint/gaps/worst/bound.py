"""Why no objective has a large gap at one point."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from lgoint.exact import Matrix, Number, Vector, quotient
from lgoint.results import Described


@dataclass(frozen=True)
class VertexBound(Described):
    """Under every objective of the cone, `factor` times a mean of solutions is as good as `vertex`.

    Attributes
    ----------
    weights, solutions
        The convex combination of integer solutions.
    direction
        A ray of the relaxation that is added to it, or zero.
    multipliers
        One for each constraint of the cone. They add up its left-hand sides to what `vertex` has in excess
        when minimising, or lacks when maximising.
    """

    vertex: Vector
    factor: Number
    weights: Vector
    solutions: Matrix
    direction: Vector
    multipliers: Vector

    @property
    def ratio(self) -> Number | None:
        """No objective that is optimal at the vertex has a larger gap. None if the factor is 0."""
        return max(self.factor, quotient(1, self.factor)) if self.factor else None

    def _json_fields(self) -> dict[str, Any]:
        return self._exact("vertex", "factor", "weights", "solutions", "direction", "multipliers")
