import limits

print(limits.RETRIES)
