import report

print("loaded")
