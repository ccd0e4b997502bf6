from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random


@dataclass(frozen=True)
class Family:
    make: Callable[[int, Random], object]
    """From a size to an input: a file's text, or what prints as that."""
    command: Sequence[str]
    sizes: Sequence[int]

    @property
    def name(self) -> str:
        return f"{self.command[0]}/{self.make.__name__.replace('_', '-')}"

    def text(self, size: int, seed: int) -> str:
        return str(self.make(size, Random(f"{self.name} {size} {seed}")))
