from f import F


class A: ...


F()
