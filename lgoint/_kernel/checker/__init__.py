from _lgoint_kernel import DerivationChecker, Rejected, Tokens, UnfinishedSum
