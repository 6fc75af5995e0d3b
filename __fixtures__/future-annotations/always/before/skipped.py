# hintshift: skip-file
LIMIT: int = 1
