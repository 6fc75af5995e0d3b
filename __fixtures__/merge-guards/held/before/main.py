import ledger

print(ledger.Fraction)
