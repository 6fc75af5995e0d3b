import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    pass

import json

print(json, os)
