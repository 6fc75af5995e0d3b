from app import Payment

print(Payment("2"))
