from dataclasses import InitVar
from typing import ClassVar

Seed = InitVar[int]
Shared = ClassVar[int]
