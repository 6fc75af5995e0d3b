LIMITS: list[int] = []
