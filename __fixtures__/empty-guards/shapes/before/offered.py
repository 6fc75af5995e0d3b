from typing import TYPE_CHECKING

if TYPE_CHECKING:
    # Nothing yet.
    pass
