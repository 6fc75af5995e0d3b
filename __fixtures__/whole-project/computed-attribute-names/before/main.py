import affixed
import grown
import listed
import rebound


def show(event, middle):
    wanted = ("LIMIT", "Decimal")
    print([getattr(listed, name) for name in wanted])
    key = "on_" + event
    print(getattr(affixed, key), hasattr(affixed, "%s_hook" % event), getattr(affixed, f"De{middle}al"))


def show_more(other):
    names = ["LIMIT"]
    names.append(other)
    for name in names:
        print(getattr(grown, name))
    last = "LIMIT"
    if other:
        last = other
    print(getattr(rebound, last))


show("start", "cim")
show_more("fraction".title())
