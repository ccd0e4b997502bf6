#include "hulls/irreducible.hpp"

namespace lgoint::hulls {
namespace {

constexpr std::int64_t kFirstCredit = 1'000'000, kCreditPerNode = 50, kCreditPerStep = 50'000;

Dense<Word> of_width(const Rows& rows, std::size_t width) {
    if (rows.width() != width) throw std::invalid_argument("the widths differ");
    return rows.as<Word>();
}

}  // namespace

IrreduciblePoints::IrreduciblePoints(const Rows& rows, const Rows& congruences, const Big& modulus,
                                     const Bounds& widths, const Bounds& caps, bool is_for_proof)
    : size_(caps.size()),
      rows_(of_width(rows, size_ + 1)),
      congruences_(of_width(congruences, size_ + 1)),
      modulus_(std::max(convert<Word>(modulus), Word(1))),
      is_for_proof_(is_for_proof),
      finder_(rows_, congruences_, modulus_),
      values_(size_ + 1, rows_.height),
      least_rest_(size_ + 1, rows_.height),
      most_rest_(size_ + 1, rows_.height),
      point_(size_ + 1, 1),
      radii_(size_, 0),
      rooms_(rows_.height),
      next_(size_),
      last_(size_),
      credits_(size_, kFirstCredit),
      points_(0, size_ + 1) {
    const auto bound = [](const std::optional<Big>& given) {
        return given ? convert<Word>(*given) : kEndless;
    };
    for (std::size_t j = 0; j < size_; ++j)
        widths_.push_back(bound(widths.at(j))), caps_.push_back(bound(caps[j]));
    for (std::size_t i = 0; i < rows_.height; ++i) {
        values_[0][i] = rows_[i][0];
        for (std::size_t j = size_; j--;) {
            const Word rate = rows_[i][j + 1], rest = most_rest_[j + 1][i];
            const bool is_endless = rest == kEndless || (rate > 0 && caps_[j] == kEndless);
            least_rest_[j][i] = least_rest_[j + 1][i] + std::min(rate, Word(0)) * caps_[j];
            most_rest_[j][i] = is_endless ? kEndless : rest + std::max(rate, Word(0)) * caps_[j];
        }
    }
    if (congruences_.height) {
        Big divisor, inverse;
        mpz_gcdext(divisor.get_mpz_t(), inverse.get_mpz_t(), nullptr,
                   convert<Big>(congruences_[0][size_]).get_mpz_t(), convert<Big>(modulus_).get_mpz_t());
        assign(divisor_, divisor), assign(inverse_, inverse);
    }
    open(0);
}

bool IrreduciblePoints::run(std::optional<std::size_t> node_limit, Watch& watch) {
    while (depth_) {
        const std::size_t j = depth_ - 1;
        if (next_[j] > last_[j] || next_[j] == kEndless) {
            radii_[j] = 0, --depth_;
            continue;
        }
        visit(j);
        if (++nodes_ % 64) continue;
        watch.set_progress(points_.height, 0);
        watch.charge(64 * (30 + 4 * rows_.height) + std::exchange(finder_.work, 0));
        watch.tick();
        if (node_limit ? nodes_ > *node_limit : watch.meter.done >= watch.meter.turn_end) return false;
    }
    return true;
}

Rows IrreduciblePoints::steps() const {
    Dense<Word> steps(0, size_);
    for (const auto& step : steps_) steps.append(step.data());
    return steps;
}

// Finds the values of a coordinate for which each row can still be met.
void IrreduciblePoints::open(std::size_t j) {
    if (j == size_) return points_.append(point_.data());
    next_[j] = 0, last_[j] = caps_[j];
    for (std::size_t i = 0; i < rows_.height; ++i) {
        if (most_rest_[j + 1][i] == kEndless) continue;
        const Word spare = values_[j][i] + most_rest_[j + 1][i], rate = rows_[i][j + 1];
        if (rate > 0 && spare < 0) next_[j] = std::max(next_[j], -floor_quotient(spare, rate));
        if (rate < 0) last_[j] = std::min(last_[j], floor_quotient(spare, -rate));
        if (rate == 0 && spare < 0) return;
    }
    depth_ = j + 1;
    skip_to_lattice(j);
}

void IrreduciblePoints::visit(std::size_t j) {
    fix(j);
    const bool is_last = j + 1 == size_, is_point = is_last && is_on_lattice();
    if (is_reducible(j, is_point)) {
        if (is_for_proof_) steps_.insert(finder_.step);
        next_[j] = last_fit(j);
    } else if (is_point || !is_last) {
        open(j + 1);
    }
    if (next_[j] != kEndless) next_[j] += 1, skip_to_lattice(j);
}

// The checker of a proof tries each value, so it needs the steps that end a run of them early.
void IrreduciblePoints::skip_to_lattice(std::size_t j) {
    if (j + 1 < size_ || is_for_proof_ || !congruences_.height) return;
    point_[size_] = next_[j];
    const Word residue = dot(congruences_[0], point_.data(), size_ + 1) % modulus_;
    point_[size_] = next_[j] += modulo(-residue / divisor_ * inverse_, modulus_ / divisor_);
    if (!is_on_lattice()) next_[j] = kEndless;
}

void IrreduciblePoints::fix(std::size_t j) {
    const Word value = point_[j + 1] = next_[j];
    radii_[j] = std::min(value, widths_[j] - value);
    for (std::size_t i = 0; i < rows_.height; ++i) {
        values_[j + 1][i] = values_[j][i] + rows_[i][j + 1] * value;
        // A slack is a multiple of the modulus, so its bound may be rounded up.
        rooms_[i] = std::max(Word(0), values_[j + 1][i] + least_rest_[j + 1][i] + modulus_ - 1);
    }
}

bool IrreduciblePoints::is_on_lattice() const {
    for (std::size_t i = 0; i < congruences_.height; ++i)
        if (dot(congruences_[i], point_.data(), size_ + 1) % modulus_ != 0) return false;
    return true;
}

// Each depth pays for its searches with the steps that they find, so futile ones become rare.
bool IrreduciblePoints::is_reducible(std::size_t j, bool is_point) {
    if (finder_.along_an_axis(radii_, rooms_)) return true;
    if (is_point) return finder_.by_collision(radii_, rooms_);
    credits_[j] += kCreditPerNode;
    if (credits_[j] < 0 || point_[j + 1] == 0) return false;
    const std::size_t before = finder_.work;
    const bool is_found = finder_.by_collision(radii_, rooms_);
    credits_[j] += kCreditPerStep * is_found - std::int64_t(finder_.work - before);
    return is_found;
}

// The largest value of the coordinate for which the step still fits.
Word IrreduciblePoints::last_fit(std::size_t j) const {
    const auto& step = finder_.step;
    Word last = widths_[j] == kEndless ? kEndless : widths_[j] - abs(step[j]);
    for (std::size_t i = 0; i < rows_.height; ++i) {
        if (rows_[i][j + 1] >= 0) continue;
        const Word need = abs(dot(rows_[i] + 1, step.data(), size_));
        if (need > 0) last = std::min(last, point_[j + 1] + (rooms_[i] - need) / -rows_[i][j + 1]);
    }
    return last;
}

}  // namespace lgoint::hulls
