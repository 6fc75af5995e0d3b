from app import Team

print(Team().players, Team.__table__.c.budget.type)
