from kinds import B
