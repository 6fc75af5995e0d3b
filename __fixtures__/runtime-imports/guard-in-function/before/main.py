import alone
import shapes

print(alone.half(), shapes.split(), shapes.everything(), shapes.on_one_line(), shapes.Letters().first())
