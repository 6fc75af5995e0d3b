import anything
import verbs

verbs.run("mix", "Deci")
print(anything.find("fraction".title()), anything.find("decimal".title()))
