from app import pay

print(pay.flags())
