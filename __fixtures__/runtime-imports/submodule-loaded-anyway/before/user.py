import json

import kit
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import json.decoder
    import kit.tools


def names():
    return kit.tools.Tool.__name__, json.decoder.JSONDecoder.__name__
