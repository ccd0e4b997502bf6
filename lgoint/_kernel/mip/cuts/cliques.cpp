// Clique inequalities in the conflict graph (Atamtürk, Nemhauser and Savelsbergh), found greedily.
#include <set>

#include "mip/cuts/implications.hpp"

namespace lgoint::mip::cuts {
namespace {

constexpr std::size_t kMostSupport = 2000, kLargestClique = 300, kMostCliquesOfRow = 20;

}  // namespace

void Implications::add_clique(const std::vector<Index>& literals) {
    for (const Index literal : literals) cliques_of_[literal].push_back(Index(cliques_.size()));
    cliques_.push_back(literals);
}

void Implications::find_cliques(Separation& s) {
    cliques_of_.resize(2 * s.domain.columns());
    for (const LpRow& row : s.lp.rows()) {
        for (const auto& side : row.sides) {
            auto knapsack = side && row.source != kNone ? Knapsack::of(*side, s.domain) : std::nullopt;
            if (!knapsack || knapsack->items.size() < 2) continue;
            auto& items = knapsack->items;
            std::stable_sort(items.begin(), items.end(),
                             [](const auto& a, const auto& b) { return a.weight > b.weight; });
            s.charge(40 * items.size());
            // The heaviest items form a clique, and each lighter one does with some of them.
            const auto excludes = [&](std::size_t a, std::size_t b) {
                return items[a].weight + items[b].weight > knapsack->capacity;
            };
            std::vector<Index> clique{items[0].literal.id()};
            std::size_t k = 1;
            for (; k < items.size() && excludes(k - 1, k); ++k) clique.push_back(items[k].literal.id());
            if (k > 1) add_clique(clique);
            for (const std::size_t last = std::min(items.size(), k + kMostCliquesOfRow);
                 k < last && excludes(0, k); ++k) {
                while (!excludes(clique.size() - 1, k)) clique.pop_back();
                clique.push_back(items[k].literal.id());
                add_clique(clique), clique.pop_back();
            }
        }
    }
    // Most pairs from probing are in a clique already.
    std::vector<Index> marks(cliques_.size(), kNone);
    Index marked = kNone;
    for (const auto& [cause, effect] : implications_) {
        // A column may have become binary since, by a bound that says as much as the effect.
        if (!s.domain.is_binary(effect.column) || !s.domain.is_tighter(effect)) continue;
        if (std::exchange(marked, cause.id()) != cause.id())
            for (const Index clique : cliques_of_[marked]) marks[clique] = marked;
        const Index excluded = Literal{effect.column, effect.side}.id();
        const auto& known = cliques_of_[excluded];
        s.charge(10 + known.size());
        if (std::none_of(known.begin(), known.end(), [&](Index clique) { return marks[clique] == marked; }))
            add_clique({marked, excluded}), marks.push_back(marked);
    }
}

void Implications::separate_cliques(Separation& s) {
    if (cliques_of_.empty()) find_cliques(s);
    s.allow(2);
    std::vector<std::pair<double, Index>> support;
    for (Index id = 0; id < cliques_of_.size(); ++id) {
        const Literal literal = Literal::of(id);
        if (cliques_of_[id].empty() || !s.domain.is_binary(literal.column)) continue;
        if (const double value = literal.value(s.domain, s.point);
            value > kFractional && value < 1 - kFractional)
            support.emplace_back(value, id);
    }
    std::sort(support.rbegin(), support.rend());
    support.resize(std::min(support.size(), kMostSupport));
    s.charge(5 * cliques_of_.size());

    std::vector<Index> marks(cliques_.size(), kNone);
    // Keeps the candidates that the literal excludes.
    const auto narrow = [&](auto& candidates, Index literal, const auto& id_of) {
        for (const Index clique : cliques_of_[literal]) marks[clique] = literal;
        std::size_t work = cliques_of_[literal].size();
        const auto is_compatible = [&](const auto& candidate) {
            const auto& known = cliques_of_[id_of(candidate)];
            work += 4 + known.size();
            return id_of(candidate) / 2 == literal / 2 ||
                   std::none_of(known.begin(), known.end(),
                                [&](Index clique) { return marks[clique] == literal; });
        };
        candidates.erase(std::remove_if(candidates.begin(), candidates.end(), is_compatible),
                         candidates.end());
        s.charge(work);
    };
    std::set<std::vector<Index>> seen;
    for (auto start = support.begin(); start != support.end() && s.may_go_on(); ++start) {
        auto candidates = support;
        std::vector<Index> clique;
        double weight = 0;
        for (auto next = *start;; next = candidates[0]) {
            weight += next.first, clique.push_back(next.second);
            narrow(candidates, next.second, [](const auto& entry) { return entry.second; });
            if (candidates.empty()) break;
        }
        std::sort(clique.begin(), clique.end());
        if (weight < 1.02 || !seen.insert(clique).second) continue;

        // Literals at 0 make the cut last longer.
        std::vector<Index> others;
        for (const Index known : cliques_of_[start->second])
            for (const Index id : cliques_[known])
                if (s.domain.is_binary(id / 2)) others.push_back(id);
        s.charge(5 * others.size());
        for (std::size_t k = 0; k < clique.size(); ++k) {
            narrow(others, clique[k], [](Index id) { return id; });
            if (k + 1 == clique.size() && !others.empty() && clique.size() < kLargestClique)
                clique.push_back(others[0]);
        }
        Inequality cut{{}, 1};
        std::vector<Literal> literals;
        for (const Index id : clique) literals.emplace_back(Literal::of(id)).add_to(cut, 1, s.domain);
        s.add(std::move(cut), [literals, &domain = s.domain](const Inequality& target) {
            return prove_by_cases(target, literals, domain);
        });
    }
}

}  // namespace lgoint::mip::cuts
