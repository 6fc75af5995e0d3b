import late
import signature

print(late.half())
