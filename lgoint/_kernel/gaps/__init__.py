from _lgoint_kernel import Sieve, minimal_points
