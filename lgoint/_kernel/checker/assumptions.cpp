#include "checker/assumptions.hpp"

#include <limits>

namespace lgoint::checker {

Assumptions::Set Assumptions::assume(const Row& row) {
    const std::uint32_t number = count_++;
    numbers_[&row].push_back(number);
    return stored({std::uint64_t(1) << number % 64, number / 64, kNone});
}

Assumptions::Set Assumptions::unite(std::vector<Set>& sets) {
    // A merge of the lists, by block; equal lists leave the heap one after the other.
    const auto push = [&](Set set) {
        if (set == kNone) return;
        heap_.push_back(std::uint64_t(links_[set].block) << 32 | set);
        std::push_heap(heap_.begin(), heap_.end());
    };
    std::sort(sets.begin(), sets.end());
    std::for_each(sets.begin(), std::unique(sets.begin(), sets.end()), push);
    sets.clear();
    while (!heap_.empty()) {
        const std::uint64_t first = heap_.front();
        while (!heap_.empty() && heap_.front() == first) {
            std::pop_heap(heap_.begin(), heap_.end());
            heap_.pop_back();
        }
        const Link& link = links_[Set(first)];
        if (!front_.empty() && front_.back().block == link.block)
            front_.back().mask |= link.mask;
        else if (heap_.empty())
            return prefixed(Set(first));
        else
            front_.push_back(link);
        push(link.tail);
    }
    return prefixed(kNone);
}

Assumptions::Set Assumptions::without(Set set, const Row& row) {
    Set unchanged_tail = set;
    std::size_t changed_length = 0;
    const std::vector<std::uint32_t>& numbers = numbers_.at(&row);
    // The numbers from `end` on lie in blocks that are behind us.
    for (auto begin = numbers.begin(), end = numbers.end(); set != kNone && end != begin;) {
        const Link& link = links_[set];
        std::uint64_t kept = link.mask;
        if (end[-1] / 64 > link.block) end = std::upper_bound(begin, end, 64 * link.block + 63);
        for (; end != begin && end[-1] / 64 == link.block; --end) kept &= ~(std::uint64_t(1) << end[-1] % 64);
        if (kept) front_.push_back({kept, link.block, kNone});
        if (kept != link.mask) unchanged_tail = link.tail, changed_length = front_.size();
        set = link.tail;
    }
    front_.resize(changed_length);
    return prefixed(unchanged_tail);
}

Assumptions::Set Assumptions::prefixed(Set tail) {
    for (; !front_.empty(); front_.pop_back()) tail = stored({front_.back().mask, front_.back().block, tail});
    return tail;
}

Assumptions::Set Assumptions::stored(const Link& link) {
    if (links_.size() > std::numeric_limits<Set>::max()) throw std::bad_alloc();
    if (2 * links_.size() > hash_table_.size()) {
        hash_table_.assign(2 * hash_table_.size(), kNone);
        for (Set set = 1; set < links_.size(); ++set) slot_of(links_[set]) = set;
    }
    Set& slot = slot_of(link);
    if (slot == kNone) {
        links_.push_back(link);
        slot = Set(links_.size() - 1);
    }
    return slot;
}

Assumptions::Set& Assumptions::slot_of(const Link& link) {
    for (std::uint64_t hash = mixed(mixed(mixed(0, link.mask), link.block), link.tail);; ++hash) {
        Set& slot = hash_table_[hash & (hash_table_.size() - 1)];
        if (slot == kNone) return slot;
        const Link& other = links_[slot];
        if (other.mask == link.mask && other.block == link.block && other.tail == link.tail) return slot;
    }
}

}  // namespace lgoint::checker
