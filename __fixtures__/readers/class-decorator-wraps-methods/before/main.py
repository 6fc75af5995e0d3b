from app import Bank

Bank().pay(1)
