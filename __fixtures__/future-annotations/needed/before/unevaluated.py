def total(values: "list[int]"):
    seen: set[int] = set()
