import mail
import plot
