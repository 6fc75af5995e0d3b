def alone():
    pass


class Quiet:
    pass
    "No docstring."
