from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import A, B, C, D, E, F, G
