import app
from table import Table

with Table() as table:
    table["pay"] = app.pay
    table.add(app.book)
    table.fallback = app.find
