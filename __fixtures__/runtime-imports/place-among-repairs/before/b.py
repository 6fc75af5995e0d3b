from a import A

A()


class B: ...
