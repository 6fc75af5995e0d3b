from kinds import A as A
