from app import Bill

print(Bill(amounts=["2"]))
