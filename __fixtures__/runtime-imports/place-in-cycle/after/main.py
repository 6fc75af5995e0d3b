from e import E
from a import A


def make():
    return A()


print(type(E()).__name__)
