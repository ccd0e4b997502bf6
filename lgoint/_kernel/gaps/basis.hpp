// A basis of generators of a cone, with its inverse in integers (Edmonds, Bareiss).
#pragma once

#include "core/rows.hpp"
#include "lp/dense/arithmetic.hpp"

namespace lgoint::gaps {

// A place of the basis that a unit vector holds, since no generator can.
constexpr std::size_t kVacant = std::size_t(-1);

template <class T>
struct Basis {
    Indices members;
    // Row i has the product `determinant` with member i, and 0 with the others.
    Dense<T> inverse;
    T determinant{1};

    Basis() = default;
    explicit Basis(std::size_t width) : members(width, kVacant), inverse(width, width) {
        for (std::size_t i = 0; i < width; ++i) inverse[i][i] = T(1);
    }

    template <class To>
    Basis<To> as() const {
        Basis<To> result;
        result.members = members;
        result.inverse = inverse.template as<To>();
        assign(result.determinant, determinant);
        return result;
    }

    // The vector's coordinates in this basis, times the determinant.
    template <class U>
    void express(const U* vector, std::vector<U>& coordinates) const {
        std::fill(coordinates.begin(), coordinates.end(), U(0));
        for (std::size_t j = 0; j < members.size(); ++j) {
            if (sgn(vector[j]) == 0) continue;
            for (std::size_t i = 0; i < members.size(); ++i)
                add_product(coordinates[i], widened<U>(inverse[i][j]), vector[j]);
        }
    }

    // Gives the place `row` to the generator with the coordinates `column`. Those of a point follow along.
    template <class U>
    void exchange(std::size_t row, std::size_t generator, const std::vector<T>& column,
                  std::vector<U>& point) {
        const std::size_t width = members.size();
        const T pivot = abs(column[row]);
        if (sgn(column[row]) < 0) {
            for (std::size_t j = 0; j < width; ++j) inverse[row][j] = -inverse[row][j];
            point[row] = -point[row];
        }
        lp::dense::Elimination<T> eliminate(pivot, determinant);
        lp::dense::Elimination<U> follow(widened<U>(pivot), widened<U>(determinant));
        const bool rescales = pivot != determinant;
        for (std::size_t i = 0; i < width; ++i) {
            if (i == row || (!rescales && sgn(column[i]) == 0)) continue;
            const T factor = -column[i];
            for (std::size_t j = 0; j < width; ++j) eliminate(inverse[i][j], factor, inverse[row][j]);
            follow(point[i], widened<U>(factor), point[row]);
        }
        determinant = pivot;
        members[row] = generator;
    }

  private:
    template <class U>
    static decltype(auto) widened(const T& value) {
        if constexpr (std::is_same_v<U, T>)
            return value;
        else
            return convert<U>(value);
    }
};

}  // namespace lgoint::gaps
