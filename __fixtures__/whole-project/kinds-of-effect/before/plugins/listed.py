from hub import Listed


class Thing(Listed): ...
