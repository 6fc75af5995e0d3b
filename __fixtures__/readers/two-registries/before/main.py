from typing import get_type_hints

import app
import hooks

print([get_type_hints(each) for each in hooks.TOOLS], [each(1) for each in hooks.CALLBACKS])
