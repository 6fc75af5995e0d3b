import eager
import seen
