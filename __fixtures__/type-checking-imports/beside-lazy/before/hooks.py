import table

table.NAMES.append("audit")


class Hook: ...
