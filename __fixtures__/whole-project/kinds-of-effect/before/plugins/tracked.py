from hub import Tracked

ONE = Tracked()


class Thing: ...
