import prices

print(prices.round_up(1.5))
