from typing import get_type_hints

import app

print(get_type_hints(app.Account.balance.fget), get_type_hints(app.Booking.__init__))
