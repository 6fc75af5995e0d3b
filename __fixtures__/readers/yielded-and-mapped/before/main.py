from typing import get_type_hints

import app

hints = lambda target: get_type_hints(target)


def show(target=app.find, read=get_type_hints):
    return read(target)


print([hints(each) for each in app.handlers()], list(map(get_type_hints, [app.book])), show())
