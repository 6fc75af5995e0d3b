from typing import get_type_hints

import app


def option(parser=None, callback=None):
    return get_type_hints(parser), callback(1)


def required_option(**options):
    return option(**options)


print(required_option(parser=app.parse, callback=app.finish))
