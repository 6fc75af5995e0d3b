class Shape: ...


def kinds(root):
    return len(root.__subclasses__())
