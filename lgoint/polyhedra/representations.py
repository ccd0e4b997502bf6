"""A polyhedron's constraints and its generators. One of them is given, and the other is found on demand.

The cones of the two are dual to each other. Emptiness and redundancy can be read off the conversion, or be
decided by linear programs, so these take turns with it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar

from lgoint._kernel.core import Rows
from lgoint.model import (
    ImplicitSystem,
    System,
)
from lgoint.model.polyhedral import PolyhedronBase
from lgoint.polyhedra.cones import (
    Cone,
    conversion_steps,
    dual_cone,
    dual_within,
    has_only_box_corners,
    irredundant,
    is_small_for_cdd,
    most_facets,
)
from lgoint.polyhedra.descriptions import Facets, Generators
from lgoint.polyhedra.homogeneous import ConstraintCone, constraint_cone, with_trivial_inequality
from lgoint.polyhedra.native_engine import HEAD_START, extreme_generators, has_point
from lgoint.runtime import Method, Steps, cached_property, finish, race

Engine: TypeAlias = Literal["auto", "cdd", "native"]

_FEW_FACES, _FEW_VARIABLES = 2000, 30
_CONVERSION_SHARE = 2
"""Against 1 for the linear programs that may answer without it."""
_Answer = TypeVar("_Answer")


class Representations(PolyhedronBase):
    """The part of `Polyhedron` that converts, and keeps what it has found."""

    engine: Engine
    given_hrep: System | None
    """The constraints as written, if the polyhedron was given by them."""
    given_vrep: Cone | None
    """Else the cone over it, perhaps with redundant generators."""

    @cached_property
    def is_empty(self) -> bool:
        if self.given_vrep is None and (found := self._unless_converted(has_point)) is not None:
            return not found
        return not (self.given_vrep or self.converted_cone).rays.with_sign(0, 1)

    @property
    def has_hrep(self) -> bool:
        """Whether `hrep` is sure to need no conversion."""
        return self.is_given_by_hrep or self._is_converted

    @property
    def has_vrep(self) -> bool:
        """Whether `vrep` needs no conversion."""
        return not self.is_given_by_hrep or self._is_converted

    @property
    def hrep(self) -> System:
        """The given constraints, else the equations and facets."""
        return self.to_system() if self.given_hrep is None else self.given_hrep

    @property
    def homogeneous_hrep(self) -> ConstraintCone:
        """0 <= 1 and the constraints of `hrep`, as rows (b, -a)."""
        if self.is_given_by_hrep:
            return ConstraintCone(self.given_cone)
        return with_trivial_inequality(self.minimal_hrep.cone)

    @property
    def vrep(self) -> Cone:
        """Generators (t, x) of the cone over it, perhaps redundant; none at all for the empty set."""
        if self.is_empty:
            return Cone.of((), (), len(self.variables) + 1)
        if self.given_vrep is None:
            return self.converted_cone
        return self.minimal_vrep.cone if self._is_converted else self.given_vrep

    @cached_property
    def given_cone(self) -> Cone:
        """Whichever description was given, as a cone: for methods that treat the two alike."""
        return self.given_vrep or constraint_cone(self.hrep)

    @cached_property
    def converted_cone(self) -> Cone:
        """The dual of `given_cone`, by its extreme rays. It may be left empty if the polyhedron is."""
        return dual_cone(self.given_cone, self.engine, needs_point=self.is_given_by_hrep)

    def conversion_steps(self) -> Steps[None]:
        """A method for the scheduler that finds `converted_cone`."""
        if self._is_converted:
            return
        if self.engine == "cdd" or (self.engine == "auto" and is_small_for_cdd(self.given_cone)):
            self.converted_cone  # noqa: B018
        else:
            dual = yield from conversion_steps(self.given_cone, needs_point=self.is_given_by_hrep)
            self.__dict__.setdefault("converted_cone", dual)

    def _unless_converted(self, method: Callable[[Rows, Rows], Steps[_Answer]]) -> _Answer | None:
        """What `method` finds about `given_cone`; None if the conversion, which tells all, is done first."""
        if self._is_converted:
            return None
        rival = Method[_Answer | None](method(*self.given_cone), spent=HEAD_START // _CONVERSION_SHARE)
        return finish(race(Method(self.conversion_steps(), _CONVERSION_SHARE), rival))

    def _irredundant_cone(self) -> Cone:
        found = self._unless_converted(extreme_generators)
        return irredundant(self.given_cone, self.converted_cone) if found is None else Cone(*found)

    @property
    def _is_converted(self) -> bool:
        return "converted_cone" in self.__dict__

    @property
    def is_quick_to_convert(self) -> bool:
        """Whether the other description is known, or short by McMullen's upper bound theorem."""
        if self._is_converted or "minimal_hrep" in self.__dict__:
            return True
        system, dimension = self.given_hrep, len(self.variables)
        if dimension > _FEW_VARIABLES or (isinstance(system, ImplicitSystem) and not system.is_short):
            return False
        if system is None:
            count = len(self.given_cone.rays)
        else:
            count = len(system._table.rows if system._table else system)
        return max(count, most_facets(count + 1, dimension)) <= _FEW_FACES

    def convert_within(self, budget: int) -> Cone | None:
        """`converted_cone`, or None once the rays on the way to it, summed over the steps, reach `budget`."""
        if not self._is_converted and (dual := dual_within(self.given_cone, total_rays=budget)):
            self.__dict__.setdefault("converted_cone", dual)
        return self.converted_cone if self._is_converted else None

    @cached_property
    def minimal_vrep(self) -> Generators:
        """The canonical vertices, rays and lines."""
        if self.given_vrep is None:
            cone = self.converted_cone
        elif has_only_box_corners(self.given_vrep):
            cone = self.given_vrep
        else:
            cone = self._irredundant_cone()
        return Generators.of(cone, self.variables, self.given_hrep)

    @cached_property
    def minimal_hrep(self) -> Facets:
        """The canonical facets and equations."""
        if self.is_empty:
            return Facets.of_empty_set(self.variables, self.given_hrep)
        if self.is_given_by_hrep:
            return Facets.of(self._irredundant_cone(), self.variables)
        return Facets.of(self.converted_cone, self.variables)

    def _find_both(self) -> None:
        """Linear programs cannot spare the conversion then."""
        if "minimal_hrep" not in self.__dict__ or "minimal_vrep" not in self.__dict__:
            finish(self.conversion_steps())
