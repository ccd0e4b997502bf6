// Lifted cover inequalities (Gu, Nemhauser and Savelsbergh).
//
// Items that together exceed a knapsack's capacity cannot all be taken. The other items are lifted in one by
// one, each with the best coefficient, which a table of the least weight for each profit gives exactly.
#include "mip/cuts/cut.hpp"

namespace lgoint::mip::cuts {
namespace {

constexpr std::size_t kLargestProfit = 300;
constexpr int kMostProofNodes = 300;

struct Item : Knapsack::Item {
    double value;
    Value profit = 0;
};

// Shows that the cut holds on the knapsack, by branch-and-bound on how many items of each profit are taken.
class CoverProof {
  public:
    CoverProof(const Inequality& row, const Inequality& cut, std::vector<Item> items, Int128 capacity,
               const Domain& domain)
        : row_(row), cut_(cut), capacity_(capacity), domain_(domain), reasons_(*domain.reasons()) {
        std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) {
            return std::tuple(a.profit, a.weight, a.literal.column) <
                   std::tuple(b.profit, b.weight, b.literal.column);
        });
        for (const Item& item : items) {
            if (classes_.empty() || classes_.back().items[0].profit != item.profit) classes_.emplace_back();
            classes_.back().items.push_back(item), ++classes_.back().counts[kUpper];
            item.literal.add_to(classes_.back().count, 1, domain);
        }
    }

    Line prove() {
        if (++nodes_ > kMostProofNodes) return kNoLine;
        // The greedy solution of the relaxation, up to the critical item.
        Int128 room = capacity_;
        std::vector<std::size_t> taken;
        for (const Class& own : classes_) {
            for (std::size_t k = 0; k < own.counts[kLower]; ++k) room -= own.items[k].weight;
            taken.push_back(own.counts[kLower]);
        }
        const Item* critical = nullptr;
        std::size_t chosen = 0;
        for (bool is_open = room >= 0; is_open;) {
            critical = nullptr;
            for (std::size_t c = 0; c < classes_.size(); ++c) {
                if (taken[c] == classes_[c].counts[kUpper]) continue;
                const Item& item = classes_[c].items[taken[c]];
                if (!critical ||
                    Int128(item.profit) * critical->weight > Int128(critical->profit) * item.weight)
                    critical = &item, chosen = c;
            }
            if ((is_open = critical && critical->weight <= room)) room -= critical->weight, ++taken[chosen];
        }
        const Line line = room < 0   ? by_duality({{}, -1}, 0, 1)
                          : critical ? by_duality(cut_, critical->weight, critical->profit)
                                     : by_duality(cut_, 1, 0);
        if (line != kNoLine || !critical) return line;

        Class& own = classes_[chosen];
        const Split split = reasons_.proof.split(own.count.terms, to_big(own.count.rhs + taken[chosen]));
        std::array<Line, 2> lines;
        for (const Side side : {kLower, kUpper}) {
            const auto outer = std::pair(own.counts, own.lines);
            own.counts[side] = taken[chosen] + (side == kLower), own.lines[side] = split[side];
            lines[side] = prove();
            std::tie(own.counts, own.lines) = outer;
            if (lines[side] == kNoLine) return kNoLine;
        }
        return reasons_.proof.join(reasons_.proof.state(cut_.terms, kUpper, to_big(cut_.rhs)), split, lines);
    }

  private:
    struct Class {
        std::vector<Item> items;  // The lightest first.
        Inequality count;         // The number taken is terms · x - rhs.
        std::array<std::size_t, 2> counts{};
        Split lines{kNoLine, kNoLine};
    };

    // An item gains `scale` times its profit, less `price` times its weight.
    Line by_duality(const Inequality& target, Value scale, Value price) {
        Sum<Wide> sum;
        sum.add(row_, price);
        for (const Class& own : classes_) {
            for (const Side side : {kLower, kUpper}) {
                if (own.lines[side] == kNoLine) continue;
                const Item& edge = own.items[own.counts[side] - (side == kLower)];
                const Wide gain = Int128(scale) * edge.profit - Int128(price) * edge.weight;
                if (sgn(gain) != sign_of(side)) continue;
                for (const Term& term : own.count.terms)
                    sum.terms.emplace_back(term.column, gain * term.value);
                sum.rhs += gain * (own.count.rhs + own.counts[side]),
                    sum.cited.emplace_back(own.lines[side], gain);
            }
        }
        return reasons_.prove<Wide>(target, std::max<Value>(scale, 1), std::move(sum), domain_.root_time());
    }

    const Inequality &row_, &cut_;
    Int128 capacity_;
    const Domain& domain_;
    Reasons& reasons_;
    std::vector<Class> classes_;
    int nodes_ = 0;
};

// Keeps Σ profit · item <= limit valid while items join.
class Lifting {
  public:
    explicit Lifting(Int128 capacity) : room_(capacity) {}

    void fix(const Item& item) { room_ -= item.weight; }
    bool fits(const Item& item) const { return item.weight <= room_; }
    void enter(Item& item, Value profit) {
        item.profit = profit;
        if (!profit) return;
        weights_.resize(std::min(weights_.size() + profit, kLargestProfit + 1), kNoValue);
        for (auto k = Value(weights_.size()) - 1; k > 0; --k)
            weights_[k] = std::min(weights_[k], weights_[std::max<Value>(k - profit, 0)] + item.weight);
    }
    void close_cover() { limit = most_within(room_); }
    void lift_up(Item& item) { enter(item, fits(item) ? limit - most_within(room_ - item.weight) : 0); }
    // False if the table is too short to tell.
    bool lift_down(Item& item) {
        const Value most = most_within(room_ += item.weight);
        enter(item, most - std::exchange(limit, most));
        return most < Value(kLargestProfit);
    }
    std::size_t size() const { return weights_.size(); }

    Value limit = 0;

  private:
    Value most_within(Int128 room) const {
        return std::upper_bound(weights_.begin(), weights_.end(), room) - weights_.begin() - 1;
    }

    Int128 room_;
    std::vector<Int128> weights_{0};  // The least weight for at least each profit.
};

void separate_cover(Separation& s, const Inequality& row, const Knapsack& knapsack, bool is_by_weight) {
    std::vector<Item> items;
    for (const auto& item : knapsack.items) items.push_back({item, item.literal.value(s.domain, s.point)});
    const auto is_one = [](const Item& item) { return item.value > 1 - kFractional; };
    const auto key = [&](const Item& item) {
        const double missing = is_one(item) ? 0 : item.value < kFractional ? 2 : 1 - item.value;
        return std::tuple(is_by_weight && missing < 2 ? missing / double(item.weight) : missing, -item.weight,
                          item.literal.column);
    };
    std::sort(items.begin(), items.end(), [&](const Item& a, const Item& b) { return key(a) < key(b); });
    s.charge(100 * items.size());
    Int128 excess = -knapsack.capacity;
    auto end = items.begin();
    for (; excess <= 0 && end != items.end(); ++end) excess += end->weight;
    if (excess <= 0 || end == items.begin() || std::prev(end)->value < kFractional) return;
    // The cover is made minimal. Its items at 1 are fixed there at first, and lifted down later.
    std::vector<Item*> cover, fixed, later;
    for (auto item = std::make_reverse_iterator(end); item != items.rend(); ++item) {
        if (item->weight < excess)
            excess -= item->weight, later.push_back(&*item);
        else
            (is_one(*item) ? fixed : cover).push_back(&*item);
    }
    if (cover.size() == 1 && !fixed.empty()) cover.push_back(fixed[0]), fixed.erase(fixed.begin());
    if (cover.size() >= kLargestProfit) return;
    for (auto item = end; item != items.end(); ++item) later.push_back(&*item);
    std::stable_sort(later.begin(), later.end(),
                     [](const Item* a, const Item* b) { return a->value > b->value; });

    Lifting lifting(knapsack.capacity);
    for (const Item* item : fixed) lifting.fix(*item);
    for (Item* item : cover) lifting.enter(*item, 1);
    lifting.close_cover();
    if (lifting.limit < 0) return;
    const auto rest = std::stable_partition(later.begin(), later.end(), [&](const Item* item) {
        return item->value > kFractional && lifting.fits(*item);
    });
    for (auto item = later.begin(); item != rest; ++item) lifting.lift_up(**item);
    for (Item* item : fixed)
        if (!lifting.lift_down(*item)) return;
    for (auto item = rest; item != later.end(); ++item) lifting.lift_up(**item);
    s.charge(2 * items.size() * lifting.size());

    items.erase(std::remove_if(items.begin(), items.end(), [](const Item& item) { return !item.profit; }),
                items.end());
    Inequality cut{{}, lifting.limit};
    for (const Item& item : items) item.literal.add_to(cut, item.profit, s.domain);
    s.add(std::move(cut),
          [&row, items, capacity = knapsack.capacity, &domain = s.domain](const Inequality& target) {
              return CoverProof(row, target, items, capacity, domain).prove();
          });
}

}  // namespace

void separate_covers(Separation& s) {
    for (Index i = 0; i < s.lp.rows().size(); ++i) {
        const LpRow& row = s.lp.rows()[i];
        if (row.source == kNone || s.lp.slack(i) > 2) continue;
        for (const auto& side : row.sides) {
            // With equal weights a row is its own cover.
            if (!side || side->bits <= 1) continue;
            s.charge(10 * side->terms.size());
            const auto knapsack = Knapsack::of(*side, s.domain);
            const auto is_fractional = [&](const Knapsack::Item& item) {
                return std::abs(item.literal.value(s.domain, s.point) - 0.5) < 0.5 - kFractional;
            };
            if (!knapsack || std::none_of(knapsack->items.begin(), knapsack->items.end(), is_fractional))
                continue;
            for (const bool is_by_weight : {false, true}) separate_cover(s, *side, *knapsack, is_by_weight);
        }
        s.watch.tick();
    }
}

}  // namespace lgoint::mip::cuts
