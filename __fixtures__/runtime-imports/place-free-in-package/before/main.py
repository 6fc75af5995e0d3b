import shop

print(shop.make.__name__)
