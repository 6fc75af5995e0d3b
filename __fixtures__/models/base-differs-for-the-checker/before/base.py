from typing import TYPE_CHECKING

if TYPE_CHECKING:
    Base = object
else:
    from pydantic import BaseModel as Base
