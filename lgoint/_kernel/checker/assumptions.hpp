// Sets of assumptions, which are numbered in the order of their lines.
//
// A set is a linked list of 64-bit masks, the latest first, and equal lists are stored once. The lines of a
// subtree differ mostly in late assumptions, so their sets share long tails, at which a union can stop.
#pragma once

#include <deque>
#include <unordered_map>

#include "checker/rows.hpp"

namespace lgoint::checker {

class Assumptions {
  public:
    using Set = std::uint32_t;
    static constexpr Set kNone = 0;

    // The set of just one new assumption.
    Set assume(const Row& row);
    bool has(const Row& row) const { return numbers_.count(&row); }
    // Uses up `sets`.
    Set unite(std::vector<Set>& sets);
    // Without each assumption of `row`.
    Set without(Set set, const Row& row);

  private:
    // The members 64 * block + k for the bits k of `mask`, which has some; and `tail`, of lower blocks.
    struct Link {
        std::uint64_t mask;
        std::uint32_t block;
        Set tail;
    };

    Set stored(const Link& link);
    Set& slot_of(const Link& link);
    // `tail` behind the links of `front_`, which it uses up.
    Set prefixed(Set tail);

    std::deque<Link> links_{Link{}};
    std::vector<Set> hash_table_ = std::vector<Set>(64, kNone);
    // For each row, the rising numbers of its assumptions. Each took a link, so they are as few as the sets.
    std::unordered_map<const Row*, std::vector<std::uint32_t>> numbers_;
    std::uint32_t count_ = 0;
    std::vector<Link> front_;
    std::vector<std::uint64_t> heap_;
};

}  // namespace lgoint::checker
