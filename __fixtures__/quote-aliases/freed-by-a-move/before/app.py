from shares import Share


def half(share: Share): ...
