#include "checker/rows.hpp"

#include <limits>

namespace lgoint::checker {

RowStore::RowStore(std::size_t width, const std::vector<std::size_t>& integers) {
    if (width > std::numeric_limits<Column>::max()) throw std::bad_alloc();
    is_integer_.resize(width);
    for (const std::size_t column : integers) is_integer_.at(column) = true;
}

const Vector& RowStore::vector(Terms& terms, Pace& pace) {
    const auto is_before = [](const auto& a, const auto& b) { return a.first < b.first; };
    if (!std::is_sorted(terms.begin(), terms.end(), is_before))
        std::sort(terms.begin(), terms.end(), is_before);
    // The least common denominator of fractions in lowest terms leaves no common factor.
    draft_.scale = 1;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        auto& [column, value] = terms[k];
        require(column < width(), "a vector has more entries than there are variables");
        require(k == 0 || terms[k - 1].first != column, "a vector repeats a variable");
        pace.step(value.top.limbs() + draft_.scale.limbs());
        if (value.bottom == 1) continue;
        value = value.reduced();
        draft_.scale = lcm(draft_.scale, value.bottom);
    }
    bool are_words = true;
    for (auto& [column, value] : terms) {
        pace.step(draft_.scale.limbs());
        if (draft_.scale != 1) value = {value.top * (draft_.scale / value.bottom), draft_.scale};
        are_words &= value.top.is_word();
    }
    draft_.columns.clear(), draft_.words.clear(), draft_.bigs.clear();
    draft_.is_integral = draft_.scale == 1;
    for (const auto& [column, value] : terms) {
        if (value.top.sign() == 0) continue;
        draft_.columns.push_back(column);
        draft_.is_integral &= is_integer(column);
        if (are_words)
            draft_.words.push_back(std::int64_t(value.top.small()));
        else
            draft_.bigs.push_back(value.top);
    }
    return *vectors_.insert(draft_).first;
}

const Row& RowStore::row(const Vector& left, const Bound& bound) {
    const Row row{&left, {bound.sense, bound.rhs.reduced()}};
    return *rows_.insert(row).first;
}

std::size_t RowStore::Hash::operator()(const Vector& vector) const {
    std::uint64_t hash = vector.scale.hash();
    for (const Column column : vector.columns) hash = mixed(hash, column + 1);
    for (const std::int64_t word : vector.words) hash = mixed(hash, word);
    for (const Integer& big : vector.bigs) hash = mixed(hash, big.hash());
    return hash;
}

std::size_t RowStore::Hash::operator()(const Row& row) const {
    const std::uint64_t hash = mixed(reinterpret_cast<std::uintptr_t>(row.left), row.bound.sense + 1);
    return mixed(mixed(hash, row.bound.rhs.top.hash()), row.bound.rhs.bottom.hash());
}

}  // namespace lgoint::checker
