import json
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    pass

import os

print(json, os)
