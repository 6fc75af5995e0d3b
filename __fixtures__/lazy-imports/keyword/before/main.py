import shapes
import tool

print(tool.half(0), len(shapes.use()))
