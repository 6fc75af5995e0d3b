import app
import table

print(table.NAMES)
