from app import pick

print(pick({}).__name__)
