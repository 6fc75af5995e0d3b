import table

table.build(None)
