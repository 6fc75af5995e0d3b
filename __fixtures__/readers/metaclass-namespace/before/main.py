import app

print(app.Ledger.columns)
