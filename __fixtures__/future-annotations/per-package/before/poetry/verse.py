LIMIT: int | None = None
