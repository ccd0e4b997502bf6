#include "hulls/candidates.hpp"

#include <stdexcept>

#include "hulls/midpoints.hpp"

namespace lgoint::hulls {
namespace {

using namespace lp;
using namespace lp::dense;

template <class T>
class Lifting {
  public:
    Lifting(Tableau<T> body, Index depth, Watch& watch)
        : points(0, depth + 1), tableaux_(depth + 1, body), point_(depth + 1, T(1)), watch_(watch) {}

    void run(Dense<T> rows) {
        const Index depth = point_.size() - 1;
        if (!optimise(tableaux_[0], 0, 0)) return;
        std::vector<Range<T>> box;
        if (depth == tableaux_[0].columns())
            for (Index j = 0; j < depth; ++j) box.push_back(range_of(tableaux_[0], j));
        midpoints_.emplace(std::move(rows), box);
        lift(0);
    }

    Dense<T> points;

  private:
    // Pushes a variable in `direction`, which may be 0. False if there is no point.
    bool optimise(Tableau<T>& tableau, Index variable, int direction) {
        costs_.assign(tableau.columns(), T(0));
        if (direction) costs_[variable] = T(direction);
        tableau.set_objective(costs_);
        const Status status = Method<T>(tableau, watch_).optimise().status;
        if (status == Status::unbounded) throw std::invalid_argument("a variable is unbounded");
        return status == Status::optimal;
    }

    Range<T> range_of(Tableau<T>& tableau, Index variable) {
        Range<T> range{T(1), T(0)};
        if (!optimise(tableau, variable, 1)) return range;
        range.largest = floor_quotient(tableau.scaled_value_of(variable), tableau.denominator());
        optimise(tableau, variable, -1);
        range.least = -floor_quotient(T(-tableau.scaled_value_of(variable)), tableau.denominator());
        return range;
    }

    void lift(Index variable) {
        watch_.set_progress(points.height, 0);
        watch_.tick();
        const Index depth = point_.size() - 1;
        if (variable == depth) return watch_.charge(20 * depth), points.append(point_.data());
        const Tableau<T>& tableau = tableaux_[variable];
        const std::size_t entries = tableau.rows() * tableau.columns() + midpoints_->size();
        watch_.charge((200 + entries) * (kIsBig<T> ? 20 : 1));
        const Range<T> range = range_of(tableaux_[variable], variable);
        if (range.is_empty()) return;
        const auto skipped = midpoints_->within(variable, range);
        auto skip = skipped.begin();
        for (T value = range.least;; value += T(1)) {
            for (; skip != skipped.end() && skip->least <= value; ++skip)
                value = std::max(value, T(skip->largest + T(1)));
            if (value > range.largest) return;
            point_[variable + 1] = value;
            if (variable + 1 < depth) {
                midpoints_->fix(variable, value);
                tableaux_[variable + 1] = tableaux_[variable];
                tableaux_[variable + 1].set_bounds(variable, {value, value});
            }
            lift(variable + 1);
        }
    }

    std::vector<Tableau<T>> tableaux_;  // The k-th has the first k variables fixed.
    std::vector<T> point_, costs_;
    std::optional<Midpoints<T>> midpoints_;
    Watch& watch_;
};

}  // namespace

void VertexCandidates::run(Watch& watch) {
    in_narrowest_type([&](auto zero) {
        using T = decltype(zero);
        auto body = body_.tableau<T>();
        if (depth_ > body.columns() || rows_.width() != body.columns() + 1)
            throw std::invalid_argument("the widths differ");
        Lifting<T> lifting(std::move(body), depth_, watch);
        try {
            lifting.run(rows_.as<T>());
            points_ = std::move(lifting.points);
        } catch (...) {
            points_ = std::move(lifting.points);
            throw;
        }
    });
}

}  // namespace lgoint::hulls
