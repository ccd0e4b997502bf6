#include "mip/search/domain.hpp"

namespace lgoint::mip::search {
namespace {

constexpr Value kLargestBound = Value(1) << kBoundBits;
constexpr Index kMostCreeping = 6;
// A row whose right-hand side is this says nothing.
constexpr Int128 kNoRhs = Int128(1) << 124;

}  // namespace

Domain::Domain(const Problem& problem, Reasons* reasons)
    : is_integer_(&problem.is_integer),
      reasons_(reasons),
      box_(problem.columns, {-kNoBound, kNoBound}),
      watchers_(problem.columns),
      changes_(problem.columns),
      is_changed_(problem.columns) {
    for (Index j = 0; j < problem.columns; ++j) {
        for (const Side side : {kLower, kUpper}) {
            const auto& given = problem.bounds[j].toward(sign_of(side));
            if (given && bit_length(*given) <= kBoundBits)
                tighten({j, side, given->get_si()}, problem.line(j, side));
            else if (given && sgn(*given) != sign_of(side))
                overflow();
        }
    }
    make_root();
}

void Domain::make_root() {
    root_box_ = box_, root_time_ = now();
    for (Index row = 0; row < rows_.size(); ++row) measure(row);
}

void Domain::add(SharedInequality inequality, Role role) {
    inequalities_.push_back(std::move(inequality));
    rows_.push_back({0, 0, 0, false, role, 1});
    conflicts_ += role == Role::conflict;
    watch(Index(rows_.size() - 1));
    enqueue_if_tight(Index(rows_.size() - 1));
}

void Domain::watch(Index row) {
    for (const Term& term : inequalities_[row]->terms)
        watchers_[term.column][term.roomy()].push_back({row, std::abs(term.value)});
    measure(row);
}

void Domain::measure(Index index) {
    const Inequality& inequality = *inequalities_[index];
    Row& row = rows_[index];
    row.capacity = row.unbounded = 0;
    try {
        row.room = (Wide(inequality.rhs) - cutoff_.least(inequality.objective_weight)).raw;
        if (bit_length(Wide(row.room)) > kRhsBits + 1) overflow();
    } catch (const Overflow&) {
        row.room = kNoRhs;
    }
    for (const Term& term : inequality.terms) {
        const Value least = bound(term.column, term.roomy());
        is_finite(least) ? void(row.room -= Int128(term.value) * least) : void(++row.unbounded);
        const Value range = root_box_[term.column][kUpper] - root_box_[term.column][kLower];
        if (is_integer()[term.column] || row.role == Role::constraint)
            row.capacity = std::max(row.capacity, Int128(std::abs(term.value)) * range);
    }
    work += 6 * inequality.terms.size();
}

void Domain::forget_idle_conflicts() {
    skip_propagation();
    for (auto& both : watchers_) both[kLower].clear(), both[kUpper].clear();
    Index kept = 0;
    for (Index row = 0; row < rows_.size(); ++row) {
        if (rows_[row].role == Role::conflict && !(rows_[row].uses /= 2)) {
            --conflicts_;
            continue;
        }
        rows_[kept] = rows_[row], inequalities_[kept].swap(inequalities_[row]);
        watch(kept++);
    }
    rows_.resize(kept), inequalities_.resize(kept);
}

void Domain::set_cutoff(const Cutoff& cutoff) {
    if (std::exchange(cutoff_, cutoff) == cutoff) return;
    for (Index row = 0; row < rows_.size(); ++row)
        if (inequalities_[row]->objective_weight) measure(row);
}

void Domain::enqueue_if_tight(Index index) {
    Row& row = rows_[index];
    if (row.is_queued || (row.unbounded ? row.unbounded > 1 : row.room >= row.capacity)) return;
    row.is_queued = true;
    queue_.push_back(index);
}

inline void Domain::shift_rows(Index column, Side side, Value from, Value to, bool enqueues) {
    box_[column][side] = to;
    if (!std::exchange(is_changed_[column], true)) changed_.push_back(column);
    const Value gain = sign_of(side) * ((is_finite(to) ? to : 0) - (is_finite(from) ? from : 0));
    const Index more_unbounded = Index(is_finite(from)) - Index(is_finite(to));
    for (const auto [row, size] : watchers_[column][side]) {
        rows_[row].room += Int128(size) * gain, rows_[row].unbounded += more_unbounded;
        if (enqueues) enqueue_if_tight(row);
    }
    work += 15 + 4 * watchers_[column][side].size();
}

void Domain::tighten(const Change& change, Line line) {
    const Value from = bound(change.column, change.side);
    trail_.push_back({change.column, change.side, from}), ++changes_[change.column];
    if (reasons_) reasons_->record(change, line);
    shift_rows(change.column, change.side, from, change.value, true);
}

Conclusion Domain::undo_to(Time time, Conclusion conclusion) {
    for (; now() > time; trail_.pop_back()) {
        const Change& old = trail_.back();
        --changes_[old.column];
        shift_rows(old.column, old.side, bound(old.column, old.side), old.value, false);
    }
    skip_propagation();
    return reasons_ ? reasons_->undo_to(time, conclusion) : conclusion;
}

void Domain::wake_all() {
    for (Index row = 0; row < rows_.size(); ++row) enqueue_if_tight(row);
}

void Domain::skip_propagation() {
    for (const Index row : queue_) rows_[row].is_queued = false;
    queue_.clear();
}

std::optional<Conclusion> Domain::propagate(bool uses_cutoff) {
    const Index row = find_conflict(uses_cutoff);
    if (row == kNone) return {};
    rows_[row].uses += 4;
    return reasons_ ? reasons_->refute(reasons_->as_sum(*inequalities_[row])) : Conclusion{};
}

Index Domain::find_conflict(bool uses_cutoff) {
    Index conflict = kNone;
    // Bounds on general integers can creep for a very long time.
    const std::size_t most_visits = 8 * rows_.size() + 32;
    for (std::size_t next = 0; next < queue_.size() && next < most_visits && conflict == kNone; ++next) {
        const Index row = queue_[next];
        if (uses_cutoff || !inequalities_[row]->objective_weight)
            !rows_[row].unbounded&& rows_[row].room < 0 ? void(conflict = row) : propagate_row(row);
        rows_[row].is_queued = false;
    }
    skip_propagation();
    return conflict;
}

// A term of this size may use up `room`, counted from the other bound, or from 0 if that is infinite.
void Domain::restrict(Index column, Side side, Int128 size, Int128 room) {
    const Value start = bound(column, opposite(side)), old = bound(column, side);
    if (!is_integer()[column]) room += size - 1;
    Int128 steps = 0;
    if (room < 0 || room >= size)
        steps = room >> 63 || size >> 63 ? floor_quotient<Wide>(room, size).raw : Value(room) / Value(size);
    const Int128 limit = (is_finite(start) ? start : 0) + sign_of(side) * steps;
    if (limit <= -kLargestBound || limit >= kLargestBound || sign_of(side) * (limit - old) >= 0) return;
    // Small gains on a wide range are not worth the rows that they wake.
    const Value range = std::abs(old - start), gain = std::abs(old - Value(limit));
    if (is_finite(old) && is_finite(start) && (is_integer()[column] ? 1000 : 5) * Int128(gain) < range)
        return;
    // On an unbounded column they could creep for ever.
    if (is_finite(old) && !is_finite(start) && (!is_integer()[column] || changes_[column] > kMostCreeping))
        return;
    tighten({column, side, Value(limit)});
}

void Domain::propagate_row(Index index) {
    const Inequality& inequality = *inequalities_[index];
    Row& row = rows_[index];
    const Time first = now();
    const Int128 room = row.room;
    const bool has_unbounded = row.unbounded, bounds_continuous = row.role == Role::constraint;
    for (const Term& term : inequality.terms) {
        const auto [lower, upper] = box_[term.column];
        const Value size = std::abs(term.value);
        if (has_unbounded ? is_finite(term.value > 0 ? lower : upper)
                          : Int128(size) * (upper - lower) <= room)
            continue;
        if (bounds_continuous || is_integer()[term.column])
            restrict(term.column, opposite(term.roomy()), size, room);
    }
    work += 10 + 2 * inequality.terms.size();
    if (now() == first) return;
    ++row.uses;
    if (reasons_) reasons_->explain(first, inequalities_[index]);
}

void Domain::tighten_by(const Sum<Wide>& sum, Int128 room) {
    const Time first = now();
    for (const auto& [column, entry] : sum.terms) {
        const Value range = box_[column][kUpper] - box_[column][kLower];
        if (range && is_integer()[column] && (range > 1 || magnitude(entry) > UInt128(room)))
            restrict(column, Side(entry > 0), Int128(magnitude(entry)), room);
    }
    work += 3 * sum.terms.size();
    if (reasons_ && now() > first) reasons_->explain(first, sum);
}

}  // namespace lgoint::mip::search
