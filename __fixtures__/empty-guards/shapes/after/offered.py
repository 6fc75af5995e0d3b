from typing import TYPE_CHECKING

# Nothing yet.
