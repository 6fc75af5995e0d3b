from e import E

E()


class F: ...
