// Chooses what to round. Marchand and Wolsey add up rows along a path, replace continuous columns by their
// variable bounds, which gives flow covers, and try divisors. Gomory takes the rows of the tableau.
#include "mip/cuts/mir.hpp"

namespace lgoint::mip::cuts {
namespace {

constexpr double kLeastRest = 0.01, kNoise = 1e-10, kLargestSlack = 0.5;
constexpr int kShortBits = 30;  // A cut with longer numbers is not rounded again.
constexpr std::size_t kMostDivisors = 8, kMostFlips = 20;

class Chooser {
  public:
    explicit Chooser(Separation& separation)
        : s_(separation),
          domain_(separation.domain),
          variable_bounds_(domain_.columns()),
          sums_(domain_.columns()) {
        for (const LpRow& row : s_.lp.rows())
            for (const auto& side : row.sides)
                if (side && side->terms.size() <= 2) note_variable_bound(*side);
        s_.charge(20 * s_.lp.rows().size() + 10 * domain_.columns());
    }

    // From a continuous column to its nearest bound, simple or variable, in its natural unit.
    double distance(Index column) const {
        return std::min({simple_distance(column), variable_bounds_[column][0].distance,
                         variable_bounds_[column][1].distance}) /
               s_.lp.unit(column);
    }

    // The columns of the weighted sum of these rows, with their coefficients.
    const std::vector<std::pair<Index, double>>& add_up(const std::vector<RowWeight>& weights) {
        multipliers_.clear(), slacks_.clear(), rhs_ = 0;
        for (const RowWeight& weight : weights) {
            const Multiplier multiplier = s_.lp.multiplier(weight);
            add(multiplier, s_.lp.slack(weight.index) / s_.lp.rows()[weight.index].scale);
        }
        return gather();
    }

    // For the last sum. With `has_divisor` it starts from the divisor 1.
    RoundingProposal propose(bool uses_variable_bounds, bool has_divisor) {
        if (uses_variable_bounds) substitute();
        if (!measure()) return {};
        std::vector<double> divisors;
        if (has_divisor) divisors.push_back(1);
        double largest = 0;
        for (std::size_t k = 0; k < moving_; ++k) {
            const double size = std::abs(parts_[k].coefficient);
            largest = std::max(largest, size);
            const auto is_same = [&](double known) { return std::abs(known - size) < 1e-6 * size; };
            if (divisors.size() < kMostDivisors && parts_[k].value < parts_[k].range - kFractional &&
                std::none_of(divisors.begin(), divisors.end(), is_same))
                divisors.push_back(size);
        }
        RoundingProposal best;
        double chosen = 0;
        const auto attempt = [&](double divisor) {
            const double found = efficacy(divisor);
            return found > best.efficacy * 1.001 + 1e-9 && (best.efficacy = found, chosen = divisor, true);
        };
        for (const double divisor : divisors) attempt(divisor);
        if (!chosen) return {};
        for (const double divisor : {chosen / 2, chosen / 4, chosen / 8}) attempt(divisor);
        for (std::size_t k = 0; k < std::min(moving_, kMostFlips); ++k) {
            Part& part = parts_[k];
            if (part.range > 1e6) continue;
            const auto flip = [&] {
                side_ -= part.coefficient * part.range, part.coefficient *= -1,
                    part.value = part.range - part.value;
            };
            flip();
            attempt(chosen) ? best.flipped.push_back(part.column) : flip();
        }
        best.multipliers = multipliers_;
        for (Multiplier& multiplier : best.multipliers) multiplier.weight /= chosen;
        return best;
    }

  private:
    struct VariableBound {
        const Inequality* inequality = nullptr;
        double entry = 0, distance = INFINITY;
    };
    // An integer variable, measured from a bound.
    struct Part {
        Index column;
        double coefficient, value, range;
    };

    void note_variable_bound(const Inequality& row) {
        const auto is_continuous = [&](const Term& term) { return !domain_.is_integer()[term.column]; };
        if (std::count_if(row.terms.begin(), row.terms.end(), is_continuous) != 1) return;
        const Term& term = *std::find_if(row.terms.begin(), row.terms.end(), is_continuous);
        const double distance =
            std::max(double(row.rhs) - row.activity(s_.point), 0.0) / std::abs(double(term.value));
        VariableBound& known = variable_bounds_[term.column][term.value > 0];
        // Later rows are cuts, and tighter.
        if (distance <= known.distance + 1e-9 * s_.lp.unit(term.column))
            known = {&row, double(term.value), distance};
    }

    double simple_distance(Index column) const {
        const Value bound = domain_.root_box()[column][nearer_bound(s_, column)];
        return is_finite(bound) ? std::abs(s_.point[column] - double(bound)) : INFINITY;
    }

    void add(const Multiplier& multiplier, double slack) {
        for (const Term& term : multiplier.inequality->terms) {
            if (!sums_[term.column]) touched_.push_back(term.column);
            sums_[term.column] += multiplier.weight * double(term.value);
        }
        rhs_ += multiplier.weight * double(multiplier.inequality->rhs);
        multipliers_.push_back(multiplier), slacks_.push_back(std::max(slack, 0.0));
        s_.charge(20 + 4 * multiplier.inequality->terms.size());
    }

    const std::vector<std::pair<Index, double>>& gather() {
        double largest = 0;
        for (const Index j : touched_) largest = std::max(largest, std::abs(sums_[j]) * s_.lp.unit(j));
        terms_.clear();
        for (const Index j : touched_)
            if (const double sum = std::exchange(sums_[j], 0);
                std::abs(sum) * s_.lp.unit(j) > kNoise * largest)
                terms_.emplace_back(j, sum);
        touched_.clear();
        return terms_;
    }

    void substitute() {
        for (const auto& [j, entry] : terms_) sums_[j] = entry, touched_.push_back(j);
        for (const auto& [j, entry] : terms_) {
            if (domain_.is_integer()[j] || domain_.is_fixed(j)) continue;
            // In a tie, the better bound is one whose distance gets a positive coefficient, and so is
            // dropped.
            const double tolerance = 1e-7 * s_.lp.unit(j);
            const Side simple = nearer_bound(s_, j), dropping = Side(entry < 0);
            double best = simple_distance(j) + (simple == dropping ? 1 : 3) * tolerance;
            const VariableBound* chosen = nullptr;
            for (const Side side : {kLower, kUpper}) {
                const VariableBound& bound = variable_bounds_[j][side];
                const double distance = bound.distance + (side == dropping ? 0 : 2) * tolerance;
                // A row would only cancel itself.
                if (bound.inequality && bound.inequality != multipliers_[0].inequality && distance <= best)
                    best = distance, chosen = &bound;
            }
            if (chosen)
                add({chosen->inequality, -entry / chosen->entry}, chosen->distance * std::abs(chosen->entry));
        }
        gather();
    }

    // Writes the sum in nonnegative variables, those with a positive value first. False if a column has no
    // bound.
    bool measure() {
        parts_.clear();
        side_ = rhs_, continuous_ = continuous_norm_ = 0;
        const auto note = [&](Part part, bool is_integer, double unit) {
            if (is_integer) return parts_.push_back(part);
            if (part.coefficient < 0)
                continuous_ += part.coefficient * part.value,
                    continuous_norm_ += std::pow(part.coefficient * unit, 2);
        };
        for (const auto& [j, entry] : terms_) {
            const auto& bounds = domain_.root_box()[j];
            const Side side = nearer_bound(s_, j);
            if (!is_finite(bounds[side])) return false;
            side_ -= entry * double(bounds[side]);
            if (bounds[kLower] < bounds[kUpper])
                note({j, -sign_of(side) * entry, std::abs(s_.point[j] - double(bounds[side])),
                      double(bounds[kUpper] - bounds[kLower])},
                     domain_.is_integer()[j], s_.lp.unit(j));
        }
        for (std::size_t k = 0; k < multipliers_.size(); ++k) {
            const auto& [inequality, weight] = multipliers_[k];
            if (weight > 0) continue;
            const Term& term = inequality->terms[0];
            note({kNone, weight, slacks_[k], INFINITY}, inequality->is_integral,
                 std::abs(double(term.value)) * s_.lp.unit(term.column));
        }
        moving_ = std::stable_partition(parts_.begin(), parts_.end(),
                                        [](const Part& part) { return part.value > kFractional; }) -
                  parts_.begin();
        s_.charge(200 + 20 * terms_.size());
        return true;
    }

    double efficacy(double divisor) {
        const double scale = 1 / divisor, floor = std::floor(side_ * scale), rest = side_ * scale - floor;
        if (rest < kLeastRest || rest > 1 - kLeastRest || std::abs(floor) > 1e9) return 0;
        const double stretch = 1 / (1 - rest);
        double violation = continuous_ * scale * stretch - floor,
               squares = continuous_norm_ * std::pow(scale * stretch, 2);
        std::size_t k = 0;
        for (; k < parts_.size() && (k != moving_ || violation > 1e-4); ++k) {
            const double entry = parts_[k].coefficient * scale, whole = std::floor(entry);
            const double rounded = whole + std::max(0.0, entry - whole - rest) * stretch;
            violation += rounded * parts_[k].value, squares += rounded * rounded;
        }
        s_.charge(20 + 6 * k);
        return violation > 1e-4 ? violation / std::sqrt(std::max(squares, 1e-9)) : 0;
    }

    Separation& s_;
    const Domain& domain_;
    std::vector<std::array<VariableBound, 2>> variable_bounds_;
    std::vector<double> sums_, slacks_;
    std::vector<Index> touched_;
    std::vector<Multiplier> multipliers_;
    std::vector<std::pair<Index, double>> terms_;
    std::vector<Part> parts_;
    std::size_t moving_ = 0;
    double rhs_ = 0, side_ = 0, continuous_ = 0, continuous_norm_ = 0;
};

void add_best(Separation& separation, std::vector<RoundingProposal> proposals, std::size_t most_cuts,
              std::size_t most_terms) {
    separation.allow(2);
    std::stable_sort(proposals.begin(), proposals.end(),
                     [](const auto& a, const auto& b) { return a.efficacy > b.efficacy; });
    for (std::size_t k = 0; k < std::min(proposals.size(), most_cuts) &&
                            proposals[k].efficacy > kLeastEfficacy && separation.may_go_on();
         ++k)
        add_rounding_cut(separation, proposals[k], most_terms);
}

}  // namespace

void separate_mir(Separation& s) {
    Chooser chooser(s);
    const auto& rows = s.lp.rows();
    // For each continuous column, the rows that could take it out of a sum: the tighter and shorter first.
    std::vector<std::vector<RowWeight>> exits(s.domain.columns());
    std::vector<std::pair<double, Index>> order;
    for (Index i = 0; i < rows.size(); ++i) {
        const Inequality& row = *s.lp.multiplier({i, 1}).inequality;
        if (s.lp.slack(i) < kLargestSlack && !row.terms.empty() &&
            (rows[i].source != kNone || row.bits <= kShortBits))
            order.emplace_back(s.lp.slack(i) + 1e-4 * double(row.terms.size()) + (rows[i].source == kNone),
                               i);
    }
    std::sort(order.begin(), order.end());
    for (const auto& [rank, i] : order) {
        const auto [row, sign] = s.lp.multiplier({i, 1});
        if (rows[i].source == kNone) break;
        for (const Term& term : row->terms)
            if (!s.domain.is_integer()[term.column])
                exits[term.column].push_back({i, sign * double(term.value)});
    }
    std::vector<RoundingProposal> proposals;
    s.allow(4);
    for (auto start = order.begin(); start != order.end() && s.may_go_on(); ++start) {
        std::vector<RowWeight> path{{start->second, 1}};
        for (const std::size_t known = proposals.size();;) {
            for (int turn = 0; turn < 2; ++turn) {
                for (RowWeight& weight : path) weight.value = -weight.value;
                chooser.add_up(path);
                RoundingProposal proposal = chooser.propose(true, false);
                if (proposal.efficacy > kLeastEfficacy) proposals.push_back(std::move(proposal));
            }
            if (proposals.size() > known || path.size() == kLongestPath) break;
            RowWeight next{kNone, 0};
            double farthest = kFractional;
            for (const auto& [j, entry] : chooser.add_up(path)) {
                if (exits[j].empty() || chooser.distance(j) <= farthest) continue;
                for (const RowWeight& exit : exits[j]) {
                    const auto is_same = [&](const RowWeight& used) { return used.index == exit.index; };
                    if (std::any_of(path.begin(), path.end(), is_same)) continue;
                    next = {exit.index, -entry / exit.value}, farthest = chooser.distance(j);
                    break;
                }
            }
            if (next.index == kNone) break;
            path.push_back(next);
        }
    }
    add_best(s, std::move(proposals), kMostMirCuts, s.domain.columns());
}

void separate_gomory(Separation& s) {
    Chooser chooser(s);
    const Index columns = s.domain.columns();
    std::vector<std::pair<double, Index>> order;
    for (Index v = 0; v < columns + s.lp.rows().size(); ++v) {
        if (!s.lp.is_basic(v)) continue;
        const Inequality* const row = v < columns ? nullptr : s.lp.multiplier({v - columns, 1}).inequality;
        if (row ? !row->is_integral || row->bits > 10 : !s.domain.is_integer()[v]) continue;
        const double value = row ? row->activity(s.point) : s.point[v], rest = value - std::floor(value);
        const double scale = row ? s.lp.rows()[v - columns].scale : 1;
        if (std::min(rest, 1 - rest) > kLeastRest)
            order.emplace_back(-rest * (1 - rest) * scale * scale / s.lp.edge_weight(v), v);
    }
    std::sort(order.begin(), order.end());
    order.resize(std::min(order.size(), kMostTableauRows));
    s.allow(1);
    std::vector<RoundingProposal> proposals;
    for (auto next = order.begin(); next != order.end() && s.may_go_on(); ++next) {
        const auto weights = s.lp.tableau_row(next->second);
        std::vector<RowWeight> others;
        // A basic row's own slack needs a negative coefficient, or it would be dropped.
        const double sign =
            next->second < columns || s.lp.multiplier({next->second - columns, 1}).weight < 0 ? 1 : -1;
        for (const auto [i, weight] : weights) others.push_back({i, sign * weight});
        chooser.add_up(others);
        RoundingProposal plain = chooser.propose(false, true), substituted = chooser.propose(true, true);
        proposals.push_back(std::move(substituted.efficacy > plain.efficacy ? substituted : plain));
    }
    add_best(s, std::move(proposals), kMostGomoryCuts,
             std::size_t(std::min(kGomoryTerms + kGomoryTermsPerColumn * columns, kMostGomoryTerms)));
}

}  // namespace lgoint::mip::cuts
