from typing import TYPE_CHECKING

if TYPE_CHECKING:  # noqa: TC005
    pass

if TYPE_CHECKING:
    pass  # noqa: TC005
