from app import order

print(order(line={"amount": "2"}))
