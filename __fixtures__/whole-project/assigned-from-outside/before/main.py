import rules

for module in (rules,):
    module.Decimal = float
print(rules.price())
