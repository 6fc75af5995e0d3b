from tree import Node

print(len(Node().grow(None)))
