from hub import Keyed


class Thing(Keyed): ...
