import forward
import unevaluated

print("loaded" if forward.__doc__ else "no docstring")
