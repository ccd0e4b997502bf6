from _lgoint_kernel import Proposer, ScaledProgram, Simplex, SparseSimplex
