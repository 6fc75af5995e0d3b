import both
import quotes
from shop.pay import card

print(card.pay(), quotes.show(), both.show(0))
