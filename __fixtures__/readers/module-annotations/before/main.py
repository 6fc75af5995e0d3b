from typing import get_type_hints

import other
import settings

print(get_type_hints(settings), other.KINDS)
