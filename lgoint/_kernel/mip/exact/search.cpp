#include "mip/exact/search.hpp"

#include <stdexcept>

namespace lgoint::mip::exact {
namespace {

using namespace lp;
using namespace lp::dense;

template <class T>
class Search {
  public:
    Search(Tableau<T> root, const std::vector<Index>& integral, bool in_order, const Request& request,
           SearchResult& result, Watch& watch)
        : tableau_(std::move(root)),
          integral_(integral),
          in_order_(in_order),
          request_(request),
          result_(result),
          watch_(watch) {
        if (const auto& cutoff = result.value ? result.value : request.cutoff) raise_threshold(*cutoff);
    }

    bool run() {
        if (is_promising(objective_value())) expand();
        try {
            while (!path_.empty() && !(request_.node_limit && result_.nodes >= *request_.node_limit)) step();
        } catch (const Overflow&) {
            throw;
        } catch (...) {
            update_dual_bound();
            throw;
        }
        update_dual_bound();
        return path_.empty();
    }

  private:
    struct Value {
        T numerator, denominator;

        bool exceeds(const Value& other) const {
            return compare_products(numerator, other.denominator, other.numerator, denominator) > 0;
        }
    };

    // The children on one side of a node, from `next` outwards. None of them is better than `bound`.
    struct Side {
        int direction;
        T next;
        Value bound;
        bool is_open = true;
    };

    struct Node {
        Index variable;
        Bounds<T> bounds;
        Side sides[2];  // The first goes first among equals.
    };

    struct Choice {
        Index variable;
        int direction;
    };

    Value objective_value() const {
        return {tableau_.scaled_value(tableau_.objective_row()), tableau_.denominator()};
    }
    bool is_promising(const Value& value) const {
        return !threshold_ || threshold_->admits(value.numerator, value.denominator);
    }
    static Fraction widen(const Value& value) {
        return {convert<Big>(value.numerator), convert<Big>(value.denominator)};
    }

    void raise_threshold(const Fraction& value) {
        if (request_.objective_is_integral) {
            threshold_ = {convert<T>(Big(floor_quotient(value.first, value.second) + 1)), T(1), true};
        } else {
            threshold_ = {convert<T>(value.first), convert<T>(value.second), false};
        }
    }

    // Solves the deepest node's next child, or closes the node.
    void step() {
        const Index depth = path_.size() - 1;
        Node& node = path_.back();
        Side* side = best_side(node);
        const bool has_snapshot = depth < snapshots_.size();
        if (!side) {
            if (!has_snapshot) tableau_.set_bounds(node.variable, node.bounds);
            path_.pop_back();
            return;
        }
        if (has_snapshot && !is_at_node_) tableau_ = snapshots_[depth];
        is_at_node_ = false;
        watch_.set_progress(++result_.nodes, 0);
        watch_.tick();
        watch_.charge(150 + tableau_.rows() * tableau_.columns());
        tableau_.set_bounds(node.variable, {side->next, side->next});
        side->is_open = Method<T>(tableau_, watch_).optimise(threshold_).status == Status::optimal;
        if (!side->is_open) return;
        side->bound = objective_value();
        side->next += T(side->direction);
        std::swap(node.sides[0], node.sides[1]);
        expand();
    }

    Side* best_side(Node& node) const {
        Side* best = nullptr;
        for (Side& side : node.sides) {
            side.is_open = side.is_open && node.bounds.contains(side.next) && is_promising(side.bound);
            if (side.is_open && (!best || side.bound.exceeds(best->bound))) best = &side;
        }
        return best;
    }

    // Takes the tableau's optimum as the incumbent, or branches on it.
    void expand() {
        const Value value = objective_value();
        const auto choice = in_order_ ? first_unfixed() : costliest_to_round();
        if (!choice) {
            result_.point = basic_solution(tableau_);
            result_.value = widen(value);
            raise_threshold(*result_.value);
            return;
        }
        const T floor = floor_quotient(tableau_.scaled_value_of(choice->variable), tableau_.denominator());
        const Side down{-1, floor, value}, up{1, floor + T(1), value};
        keep_snapshot();
        path_.push_back({choice->variable,
                         tableau_.bounds(choice->variable),
                         {choice->direction < 0 ? down : up, choice->direction < 0 ? up : down}});
        is_at_node_ = true;
    }

    void keep_snapshot() {
        const Index depth = path_.size();
        if (depth < snapshots_.size()) {
            snapshots_[depth] = tableau_;
        } else if (snapshot_bytes_ < request_.snapshot_bytes) {
            const std::size_t digits = kIsBig<T> ? 32 + bit_length(tableau_.denominator()) / 8 : 0;
            snapshot_bytes_ += (tableau_.rows() + 8) * (tableau_.columns() + 8) * (sizeof(T) + digits);
            snapshots_.push_back(tableau_);
        }
    }

    // The variable's fractional part, times the denominator.
    T scaled_fraction(Index variable) const {
        if (!tableau_.is_basic(variable)) return T(0);
        return modulo(tableau_.scaled_value(tableau_.row_of(variable)), tableau_.denominator());
    }

    // An early variable is fixed even where it is integral: a later one may have far more values to try.
    std::optional<Choice> first_unfixed() const {
        const auto is_fractional = [&](Index variable) { return sgn(scaled_fraction(variable)) != 0; };
        if (std::none_of(integral_.begin(), integral_.end(), is_fractional)) return {};
        const Index variable = integral_[path_.size()];
        const T fraction = scaled_fraction(variable);
        return Choice{variable, fraction > tableau_.denominator() - fraction ? 1 : -1};
    }

    // Driebeek's penalties: what the first dual pivot would cost, on either side.
    std::optional<Choice> costliest_to_round() const {
        constexpr double kLeastRate = 1e-6, kBlocked = 1e100;
        const auto size_of = [&](const T& entry) {
            return std::abs(estimate(entry, tableau_.denominator()));
        };
        std::optional<Choice> choice;
        double best = 0;
        for (const Index variable : integral_) {
            const T remainder = scaled_fraction(variable);
            if (sgn(remainder) == 0) continue;
            const Index row = tableau_.row_of(variable);
            double down = kBlocked, up = kBlocked;
            for (Index j = 0; j < tableau_.columns(); ++j) {
                const int sign = sgn(tableau_.entry(row, j));
                const bool lowers = sign && tableau_.can_move(j, -sign);
                const bool raises = sign && tableau_.can_move(j, sign);
                if (!lowers && !raises) continue;
                const double rate =
                    size_of(tableau_.entry(tableau_.objective_row(), j)) / size_of(tableau_.entry(row, j));
                if (lowers) down = std::min(down, rate);
                if (raises) up = std::min(up, rate);
            }
            const double fraction = size_of(remainder) / size_of(tableau_.denominator());
            down = (down + kLeastRate) * fraction;
            up = (up + kLeastRate) * (1 - fraction);
            if (!choice || down * up > best) choice = Choice{variable, down < up ? -1 : 1}, best = down * up;
        }
        return choice;
    }

    void update_dual_bound() {
        result_.bound.reset();
        for (const Node& node : path_) {
            for (const Side& side : node.sides) {
                if (!side.is_open || !node.bounds.contains(side.next)) continue;
                const Fraction bound = widen(side.bound);
                auto& largest = result_.bound;
                if (!largest || bound.first * largest->second > largest->first * bound.second)
                    largest = bound;
            }
        }
    }

    Tableau<T> tableau_;
    const std::vector<Index>& integral_;
    bool in_order_;
    const Request& request_;
    SearchResult& result_;
    Watch& watch_;
    std::optional<Threshold<T>> threshold_;
    std::vector<Node> path_;
    std::vector<Tableau<T>> snapshots_;  // The optimal tableaux of the path's first nodes.
    std::size_t snapshot_bytes_ = 0;
    bool is_at_node_ = false;  // Whether the tableau still is the deepest node's.
};

}  // namespace

bool BranchAndBound::run(const Simplex& root, const Request& request, Watch& watch) {
    if (root.status() != Status::optimal) throw std::invalid_argument("the root is not optimal");
    for (const Index variable : integral_)
        if (variable >= root.variables()) throw std::out_of_range("no such variable");
    result_ = {};
    // After an overflow the search starts again, but keeps its incumbent.
    return in_narrowest_type([&](auto zero) {
        using T = decltype(zero);
        result_.nodes = 0;
        return Search<T>(root.tableau<T>(), integral_, in_order_, request, result_, watch).run();
    });
}

}  // namespace lgoint::mip::exact
