from hub import TABLE, enter


@enter(TABLE)
class Thing: ...
