from typing import get_type_hints

import app

print(get_type_hints(app.pay))
