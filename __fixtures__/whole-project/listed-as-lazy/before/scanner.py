print("scanner ready")


class Scanner: ...
