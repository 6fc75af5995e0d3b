from tasks import charge, ping

print(charge({"nights": "3"}, 2), ping("here"))
