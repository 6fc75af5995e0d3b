import shop

print(shop.Zone().name)
