from hub import HOOKS

HOOKS += ["extends"]


class Thing: ...
