from hub import Typed

ONE = Typed()


class Thing: ...
