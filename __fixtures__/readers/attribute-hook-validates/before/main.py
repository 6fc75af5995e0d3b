from app import Payment

Payment().amount = 1
