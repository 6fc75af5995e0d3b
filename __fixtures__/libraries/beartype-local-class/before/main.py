from app import make

pay, Coin = make()
print(pay(Coin()))
