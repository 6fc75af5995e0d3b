Amounts = list["Decimal"]
