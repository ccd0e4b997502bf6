from collections.abc import Sequence

from lgoint._kernel.core import Rows, Watch
from lgoint._kernel.lp import Simplex

class VertexCandidates:
    """Lists the integer values that the first `depth` variables take on `body`, which bounds them.

    If those are all variables, `rows` holds the body's inequalities as (b, -a), and points that lie midway
    between two others are left out.
    """

    def __init__(self, body: Simplex, rows: Rows, depth: int, /) -> None: ...
    def run(self, watch: Watch, /) -> None:
        """Start afresh."""
    def points(self) -> Rows:
        """Those of the last run, also if it was interrupted; as (1, x), in lexicographic order."""

class IrreduciblePoints:
    """Lists the lattice points y >= 0 of a polyhedron, without most that lie midway between two others.

    The `rows` and `congruences` times (1, y) are multiples of `modulus` at lattice points, and the rows are
    not negative. The congruences are reduced, and only the first has the last coordinate. No point exceeds
    the `widths`, and those that exceed the `caps` are not wanted. No row may fall along a coordinate without
    a cap. Numbers of more than 64 bits raise `OverflowError`.
    """

    def __init__(
        self,
        rows: Rows,
        congruences: Rows,
        modulus: int,
        widths: Sequence[int | None],
        caps: Sequence[int | None],
        is_for_proof: bool,
        /,
    ) -> None: ...
    def run(self, node_limit: int | None, watch: Watch, /) -> bool:
        """Go on until the limit or, without one, the end of the turn. True if the list is complete."""
    def points(self) -> Rows:
        """Those so far, as (1, y)."""
    def steps(self) -> Rows:
        """For a proof, the lattice vectors that have ruled out the other points."""
