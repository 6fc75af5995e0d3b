import app
import jobs

print(jobs.schemas())
