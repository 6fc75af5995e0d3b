from app import Payment

print(repr(Payment(amount="2")))
