#include "mip/cuts/separator.hpp"

namespace lgoint::mip::cuts {
namespace {

// The cosines between a cut and those that are chosen.
class Angles {
  public:
    explicit Angles(Separation& separation) : s_(separation), by_column_(separation.domain.columns()) {}

    double largest_cosine(const Inequality& cut) {
        products_.assign(count_, 0);
        std::size_t work = 2 * count_;
        for (const Term& term : cut.terms) {
            const double entry = double(term.value) * s_.lp.unit(term.column);
            for (const auto [other, value] : by_column_[term.column]) products_[other] += entry * value;
            work += 8 + by_column_[term.column].size();
        }
        s_.charge(work);
        return count_ ? *std::max_element(products_.begin(), products_.end()) / s_.norm(cut) : 0;
    }
    void add(const Inequality& cut) {
        const double norm = s_.norm(cut);
        for (const Term& term : cut.terms)
            by_column_[term.column].push_back({count_, double(term.value) * s_.lp.unit(term.column) / norm});
        ++count_;
    }

  private:
    Separation& s_;
    std::vector<std::vector<RowWeight>> by_column_;
    std::vector<double> products_;
    Index count_ = 0;
};

}  // namespace

std::size_t Separator::add_cuts(NodeSolver& solver, Watch& watch) {
    const Techniques& techniques = solver.techniques;
    Separation s{solver.domain, solver.lp, solver.point, watch,
                 kSeparationWork + kSeparationWorkPerEntry * solver.problem->entries()};
    const std::array<std::pair<Technique, std::function<void()>>, 5> families{{
        {Technique::implied, [&] { implications.separate_implied_bounds(s); }},
        {Technique::clique, [&] { implications.separate_cliques(s); }},
        {Technique::cover, [&] { separate_covers(s); }},
        {Technique::mir, [&] { separate_mir(s); }},
        {Technique::gomory, [&] { separate_gomory(s); }},
    }};
    std::vector<Pause*> origins;
    for (std::size_t k = 0; k < families.size(); ++k) {
        Pause& pause = pauses_[k];
        if (!techniques[families[k].first] || pause.left-- > 0) continue;
        families[k].second();
        origins.resize(s.cuts.size(), &pause);
        pause.left = std::exchange(pause.length, std::min(2 * pause.length + 1, kLongestPause));
    }

    // The pool's cuts come after the new ones.
    std::vector<std::pair<double, std::size_t>> ranking;
    const auto inequality_of = [&](std::size_t k) -> const Inequality& {
        return k < s.cuts.size() ? s.cuts[k].inequality : *pool_[k - s.cuts.size()];
    };
    for (std::size_t k = 0; k < s.cuts.size() + pool_.size(); ++k) {
        const Inequality& cut = inequality_of(k);
        s.charge(8 * cut.terms.size());
        const double efficacy = k < s.cuts.size() ? s.cuts[k].efficacy : s.efficacy(cut);
        if (efficacy > kLeastEfficacy)
            ranking.emplace_back(-efficacy / std::pow(double(cut.terms.size() + 10), kLengthPenalty), k);
    }
    std::sort(ranking.begin(), ranking.end());
    Angles angles(s);
    std::vector<LpRow> rows;
    auto entries = std::ptrdiff_t(kEntriesPerRound + solver.problem->entries());
    for (const auto& [score, k] : ranking) {
        if (entries < 0 || rows.size() >= kCutsPerRound || score > kLeastRelativeScore * ranking[0].first)
            break;
        if (angles.largest_cosine(inequality_of(k)) > kLargestCosine) continue;
        SharedInequality chosen;
        if (k < s.cuts.size()) {
            Cut& cut = s.cuts[k];
            try {
                if (solver.domain.reasons() && (cut.inequality.line = cut.prove(cut.inequality)) == kNoLine)
                    continue;
            } catch (const Overflow&) {
                continue;
            }
            *origins[k] = {};
            chosen = std::make_shared<Inequality>(std::move(cut.inequality));
        } else {
            chosen = std::move(pool_[k - s.cuts.size()]);
        }
        angles.add(*chosen), entries -= chosen->terms.size();
        rows.emplace_back().sides[kUpper] = std::move(chosen);
        watch.tick();
    }
    pool_.erase(std::remove(pool_.begin(), pool_.end(), nullptr), pool_.end());
    work += s.work;
    if (rows.empty()) return 0;
    solver.lp.age_cuts();
    for (const LpRow& row : solver.lp.remove_cuts(kIdleRounds)) pool_.push_back(row.sides[kUpper]);
    if (pool_.size() > kLargestPool) pool_.erase(pool_.begin(), pool_.end() - kLargestPool);
    const std::size_t count = rows.size();
    solver.lp.add(std::move(rows));
    return count;
}

}  // namespace lgoint::mip::cuts
