// Conflict analysis by dual proofs (Witzig, Berthold and Heinz). The sum that closes a node holds everywhere.
// With only the columns that it needs, it is a short inequality that closes other nodes by propagation.
#include "mip/search/node_solver.hpp"
#include "mip/search/shorten.hpp"

namespace lgoint::mip::search {
namespace {

constexpr int kConflictBits = 30;
constexpr std::size_t kLongestKeptSum = 1000;

}  // namespace

void NodeSolver::learn() {
    const Sum<Wide>& sum = safe.sum();
    // What each column's local bound adds to the contradiction.
    std::vector<std::pair<double, Index>> shares;
    for (Index k = 0; k < sum.terms.size(); ++k) {
        const auto& [column, entry] = sum.terms[k];
        const Value rise = domain.bound(column, Side(entry < 0)) - domain.root_box()[column][entry < 0];
        if (rise) shares.emplace_back(to_float(entry) * double(rise), k);
    }
    own_work_ += 3 * sum.terms.size() + 20 * shares.size();
    std::sort(shares.begin(), shares.end());
    double spare = -0.9 * double(safe.room());
    auto needed = shares.begin();
    while (needed != shares.end() && (spare -= needed->first) > 0) ++needed;
    const auto length = std::size_t(shares.end() - needed);
    if (!length || double(length) > std::min(kConflictTerms + kConflictTermsPerColumn * problem->columns,
                                             kMostConflictTerms))
        return;

    std::vector<char> is_needed(problem->columns);
    int bits = 0;
    for (; needed != shares.end(); ++needed) {
        const auto& [column, entry] = sum.terms[needed->second];
        is_needed[column] = true, bits = std::max(bits, int(bit_length(entry)));
    }
    int shift = std::max(bits - kConflictBits, 0);
    if (sum.objective_weight != 0) shift = std::min(shift, int(bit_length(sum.objective_weight)) - 1);
    const Wide divisor = Int128(1) << shift;
    own_work_ += 30 * sum.terms.size();
    try {
        auto conflict = shorten(sum, divisor, domain, [&](Index j, Wide, Wide) {
            return Rounding{by_shorter_bound(domain, j).side, !is_needed[j]};
        });
        if (!conflict) return;
        const auto shared = std::make_shared<Inequality>(std::move(*conflict));
        if (Reasons* const reasons = domain.reasons()) {
            // Most are never cited. A long sum is not worth the memory.
            const auto prove = [=, time = domain.root_time()](const Inequality& target) {
                return reasons->prove(target, divisor, sum, time);
            };
            sum.terms.size() < kLongestKeptSum ? reasons->promise(shared, prove)
                                               : void(shared->line = prove(*shared));
        }
        if (domain.conflicts() >= conflict_limit_) {
            domain.forget_idle_conflicts();
            conflict_limit_ = std::min(2 * domain.conflicts(), kMostConflicts) + kNewConflicts;
        }
        domain.add(shared, Domain::Role::conflict);
    } catch (const Overflow&) {
    }
}

}  // namespace lgoint::mip::search
