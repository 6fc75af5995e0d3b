import annotated
import raw

print(raw.convert("2") + annotated.LIMIT)
