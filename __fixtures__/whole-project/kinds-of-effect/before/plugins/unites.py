from hub import SEEN

SEEN |= {1}


class Thing: ...
