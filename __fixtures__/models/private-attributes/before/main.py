from app import Payment

print(repr(Payment(amount="2")), Payment(amount="2")._peer)
