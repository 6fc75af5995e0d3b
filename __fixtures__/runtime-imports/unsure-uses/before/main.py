import careful
import plain

careful.leaves_early()
print(plain.half(True))
