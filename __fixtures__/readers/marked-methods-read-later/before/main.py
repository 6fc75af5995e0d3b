from app import Bank

print(Bank().commands())
