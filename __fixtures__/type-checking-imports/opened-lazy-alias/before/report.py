from parts import Part

print(Part.__value__)
