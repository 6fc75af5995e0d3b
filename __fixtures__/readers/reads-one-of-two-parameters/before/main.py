from typing import get_type_hints

import app


def describe(target, then):
    then(None)
    return get_type_hints(target)


print(describe(then=app.ping, target=app.pay))
