SIZES = {}
SIZES["small"] = 1


class Quiet: ...
