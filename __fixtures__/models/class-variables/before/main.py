from app import Payment

print(Payment._count, Payment.__class_vars__)
