from _lgoint_kernel import TECHNIQUES, BranchAndBound, BranchAndCut
