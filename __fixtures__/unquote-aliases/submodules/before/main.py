import plot
