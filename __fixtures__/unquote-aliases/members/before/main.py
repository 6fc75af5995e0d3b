import table
