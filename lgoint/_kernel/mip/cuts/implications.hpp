// What follows from setting one binary column: found by probing, and used for bounds and cuts.
#pragma once

#include "mip/cuts/cut.hpp"

namespace lgoint::mip::cuts {

// Derives an inequality that holds by propagation, however these literals are set.
Line prove_by_cases(const Inequality& target, const std::vector<Literal>& literals, Domain& domain);

class Implications {
  public:
    // Tries both values of the binary columns, for about so much work. With `tightens`, what holds in both
    // cases is kept in the domain or in `equivalences`. A conclusion means that no point counts.
    std::optional<Conclusion> probe(Domain& domain, const std::vector<Index>& columns, bool tightens,
                                    std::size_t most_work, Watch& watch);

    // If y implies a bound on x, a line through the two cases bounds x by y.
    void separate_implied_bounds(Separation& separation) const;
    // Of literals that exclude each other, at most one is true.
    void separate_cliques(Separation& separation);

    // Pairs of inequalities that make a column a function of a binary one.
    std::vector<std::array<Inequality, 2>> equivalences;

  private:
    struct Implication {
        Literal cause;
        Change effect;
    };

    static std::optional<Inequality> as_inequality(const Implication& implication, const Domain& domain);
    void find_cliques(Separation& separation);
    void add_clique(const std::vector<Index>& literals);

    std::vector<Implication> implications_;
    std::vector<std::vector<Index>> cliques_, cliques_of_;  // Of and by the literals' ids.
};

}  // namespace lgoint::mip::cuts
