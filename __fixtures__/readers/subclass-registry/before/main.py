from typing import get_type_hints

import app
from base import Message

print(get_type_hints(Message.kinds["Paid"]))
